// The live tier: each case puts a skill to a real model, at the user's cost. `bun run test:evals` checks
// the key, selects the cases and names the run; without that, this file spends nothing and fails.
import { afterAll, expect, test } from "bun:test";
import { accessFrom } from "../../scripts/evals/access.ts";
import { caseNamed } from "../../scripts/evals/cases/index.ts";
import { JUDGE_MS, LiveRun } from "../../scripts/evals/live.ts";
import { readRun } from "../../scripts/evals/store.ts";

const SET_UP_AND_GRADING_MS = 300_000;

const id = process.env.PROOFRUN_EVAL_RUN;
if (!id) throw new Error("These tests call a real model. Start them with: bun run test:evals");

const interruption = new AbortController();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => interruption.abort());

const run = readRun(id);
const live = new LiveRun(run, accessFrom(process.env, run.agent), interruption.signal);
afterAll(() => live[Symbol.dispose]());

for (const evalCase of run.cases.map(({ name }) => caseNamed(name))) {
  test(
    evalCase.name,
    async () => {
      const { status, reason } = await live.carryOut(evalCase);
      expect(status, reason).toBe("PASS");
    },
    evalCase.minutes * 60_000 + JUDGE_MS + SET_UP_AND_GRADING_MS,
  );
}
