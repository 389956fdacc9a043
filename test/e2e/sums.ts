import { chmodSync } from "node:fs";
import { join } from "node:path";
import { makeProject } from "../project.ts";
import { SAY_PASS } from "./suites.ts";

const DRIVER = "executors/sum-executor/sum";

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

/** A project whose executor needs no browser. */
export function sumProject(files = {}) {
  const project = makeProject({
    "proofrun.yaml": SUM_SCENARIO,
    "sum.md": '1. Add 2.\n2. Then the sum is "2".\n',
    "executors/sum-executor/executor.yaml": SUM_EXECUTOR,
    "executors/sum-executor/skill/SKILL.md.tmpl": "Call <%= it.driver %> add N.",
    [DRIVER]: `#!/bin/sh\nexec '${process.execPath}' '${join(import.meta.dir, "../fixtures/sum-driver.ts")}' "$@"`,
    ...files,
  });
  chmodSync(join(project.dir, DRIVER), 0o755);
  return project;
}
