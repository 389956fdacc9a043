import { relative } from "node:path";
import { argvFor } from "../../src/process/job.ts";
import { shellWord } from "../../src/process/shell.ts";
import type { Project } from "../../src/run/planning/project.ts";
import type { Reset, Script } from "../../src/scenario/schema.ts";
import { resetFor } from "../../src/scenario/scripts.ts";
import type { Scripts } from "./files/scripts-file.ts";

/** The interpreter is spelt out, since a checkout may lose the executable bit. */
function commandFor(path: string, folder: string): string {
  const words = argvFor({ path }).slice(0, -1);
  return [...words, `./${relative(folder, path)}`].map(shellWord).join(" ");
}

/** The reset of the scenario or of a suite, as a shell command for the scenario's folder. */
export function resetCommandOf(
  owner: { reset?: Reset },
  { scenario, executor }: Project,
): string | undefined {
  const { path, command } = resetFor(owner, executor.name) ?? {};
  return path ? commandFor(path, scenario.folder) : command;
}

/** The scenario's set-up and clean-up scripts, as shell commands for its folder. */
export function scriptsOf({ scenario, executor }: Project): Scripts {
  const commands = (scripts: Script[]): string[] =>
    scripts
      .filter(({ executor_type = executor.name }) => executor_type === executor.name)
      .map(({ path }) => commandFor(path, scenario.folder));
  return { before: commands(scenario.pre_test_scripts), after: commands(scenario.post_test_scripts) };
}
