// A project with an executor of its own, which needs no browser. Tests of the engine are quick with it.
import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { parse, stringify } from "yaml";
import { makeProject } from "../project.ts";
import { SAY_PASS } from "./suites.ts";

export const SUM_EXECUTOR = `format_version: 1
description: Adds
driver: { command: ./sum, session_env: SUM_SESSION, session_flag: --session }
`;
export const SUM_SCENARIO = `scenario_name: sums
defaults: { executor_type: sum-executor }
suites:
  - { name: sum, path: sum.md }
`;
export const SUM_PROOF = `sum 1 add 2; sum 2 expect 2; ${SAY_PASS}`;
export const SUM_FAILURE = `sum 1 add 3; sum 2 expect 2; echo '{"status": "FAILED"}' > result.json`;

/** `suites` maps a name to the rest of its entry. `executor` and `scenario` are added to those two files. */
export function sumProject({ suites, executor, scenario, skill = "Add.", files } = {}) {
  const names = Object.keys(suites ?? { sum: {} });
  const entries = names.map((name) => ({ name, path: `${name}.md`, ...suites?.[name] }));
  const project = makeProject({
    "proofrun.yaml":
      suites || scenario ? stringify({ ...parse(SUM_SCENARIO), suites: entries, ...scenario }) : SUM_SCENARIO,
    ...Object.fromEntries(names.map((name) => [`${name}.md`, '1. Add 2.\n2. Then the sum is "2".\n'])),
    "executors/sum-executor/executor.yaml": stringify({ ...parse(SUM_EXECUTOR), ...executor }),
    "executors/sum-executor/skill/SKILL.md.tmpl": skill,
    "executors/sum-executor/sum": `#!/bin/sh\nexec '${process.execPath}' '${join(import.meta.dir, "../fixtures/sum-driver.ts")}' "$@"`,
    ...files,
  });
  chmodSync(join(project.dir, "executors/sum-executor/sum"), 0o755);
  // Scripts, hooks and agents each work in a folder of their own.
  project.env.PROJECT = project.dir;
  return {
    ...project,
    has: (path) => existsSync(join(project.dir, path)),
    run: (args = [], agent = SUM_PROOF, options?) =>
      project.proofrun(["run", "--json", "--agent-command", agent, ...args], options),
  };
}
