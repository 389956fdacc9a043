// Which suite may start, and which need not.
import { displayPath } from "../../files/places.ts";
import { shellWord } from "../../process/shell.ts";
import type { Finding } from "../../proof/judge.ts";
import { isTemplate } from "../../scenario/suite.ts";
import type { PlannedSuite } from "../planning/plan.ts";
import type { Run } from "./run.ts";

/** The finding on a suite that is not to be started, once all its needs have their verdicts. */
function foregone(run: Run, suite: PlannedSuite): Finding | undefined {
  const unmet = suite.needs.find((need) => run.verdictOf(need)?.status !== "PASS");
  if (unmet !== undefined) return { status: "SKIPPED", reason: `It needs "${unmet}", which did not pass.` };
  if (suite.flow) return undefined;
  if (isTemplate(suite))
    return {
      status: "UNPROVEN",
      reason: `${displayPath(suite.path)} is still the template. Write its steps.`,
    };
  if (suite.current || !run.plan.isFrozen) return undefined;
  const why =
    suite.recorded === "stale"
      ? `${displayPath(suite.path)} has changed since it was recorded`
      : "It has no recording";
  return {
    status: "UNPROVEN",
    reason: `${why}, and --frozen calls no agent. Run: proofrun run ${shellWord(suite.name)}`,
  };
}

/** The first suite that can start now and is not among `busy`. Those that never will get their verdicts. */
export function nextSuite(
  run: Run,
  busy: { has(suite: PlannedSuite): boolean } = new Set(),
): PlannedSuite | undefined {
  if (run.signal.aborted) return undefined;
  for (const suite of run.plan.suites) {
    if (run.verdictOf(suite.name) || busy.has(suite) || !suite.needs.every((need) => run.verdictOf(need)))
      continue;
    const finding = foregone(run, suite);
    if (!finding) return suite;
    run.decide(suite, finding);
  }
  return undefined;
}

/** Has `decide` give each suite its verdict, up to `jobs` at a time. */
export async function inParallel(
  run: Run,
  jobs: number,
  decide: (suite: PlannedSuite) => Promise<void>,
): Promise<void> {
  const busy = new Map<PlannedSuite, Promise<unknown>>();
  try {
    for (;;) {
      const suite = busy.size < jobs ? nextSuite(run, busy) : undefined;
      if (suite)
        busy.set(
          suite,
          decide(suite).then(() => busy.delete(suite)),
        );
      else if (busy.size > 0) await Promise.race(busy.values());
      else return;
    }
  } finally {
    await Promise.allSettled(busy.values());
  }
}
