import type { Surroundings } from "../../src/run/lifecycle/reporter.ts";
import { FREE_PORT } from "../../src/run/planning/variables.ts";

/** Lets a run name the project's own command when it finds the app down. Only then is the project searched. */
export const withStartCommand = ({ reporter, signal }: Surroundings): Surroundings => ({
  reporter,
  signal,
  async findStartCommand(folder) {
    const { detectApp } = await import("./detect.ts");
    const { command } = detectApp(folder, {});
    // Only a run can fill in a free port.
    return command?.includes(FREE_PORT) ? undefined : command;
  },
});
