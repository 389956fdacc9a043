import { z } from "zod";
import { badInput } from "../../src/errors/failure.ts";
import { defineRead } from "./define.ts";

export const status = defineRead({
  name: "status",
  summary: "Say whether a browser is running, where it is and what it is doing",
  args: z.object({}),
  example: "status",
  urgent: true,
  whileDialog: true,
  async run({ session }) {
    const data = {
      running: true,
      pid: process.pid,
      browser: session.current?.page.context().browser()?.version(),
      url: session.current?.page.url(),
      tabs: session.tabs.length,
      busy: session.busyWith,
      suite: session.suite?.suite,
      step: session.suite && session.step,
      memory_mb: Math.round(process.memoryUsage.rss() / 1e6),
    };
    const lines = Object.entries(data).filter(([key, value]) => key !== "running" && value !== undefined);
    return { text: ["running", ...lines.map(([key, value]) => `${key}: ${value}`)].join("\n"), data };
  },
});

export const stop = defineRead({
  name: "stop",
  summary: "Close the session's browser and end its daemon",
  args: z.object({}),
  example: "stop",
  urgent: true,
  whileDialog: true,
  async run({ session }) {
    if (session.suite) {
      throw badInput(
        "This browser belongs to a suite, and closes when the suite ends. Run: proofrun suite finish",
      );
    }
    await session.host.close();
    return { text: "stopped" };
  },
});
