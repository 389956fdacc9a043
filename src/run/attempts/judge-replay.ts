// The verdict on a replay whose every command has succeeded.

import type { Recording } from "../../flow/recording.ts";
import type { Observation } from "../../flow/witness.ts";
import { shellWord } from "../../process/shell.ts";
import { type Finding, judgeProof, judgeTelling, stepNumbered } from "../../proof/judge.ts";
import { findGaps } from "../../proof/rule.ts";
import {
  compareWitness,
  type Difference,
  formatDifference,
  recordedObservations,
} from "../../proof/witness.ts";
import { FEWER } from "../../proof/writes.ts";
import type { Attempt } from "./attempt.ts";

/** A format 1 recording has passed. Under `--update`, it becomes format 2 if it also meets that rule. */
async function judgeUpgrade(attempt: Attempt): Promise<Finding> {
  const { run, suite } = attempt;
  const steps = run.mask.value(suite.read?.().present ?? []);
  const isRenumbered =
    steps.length !== attempt.steps.length || steps.some(({ text }, at) => text !== attempt.steps[at]?.text);
  // A repair may rightly use a control that the step calls by its old name.
  const [gap] = findGaps(steps, attempt.proof(), {
    level: run.plan.proof,
    isReplay: attempt.repairs.length > 0,
  });
  if (gap || isRenumbered) {
    const why = isRenumbered ? "Its suite is now read as other steps." : gap?.message;
    const remedy = `To prove it anew: proofrun run ${shellWord(suite.name)} --rerecord`;
    return { status: "PASS", warnings: [`Its recording stays in format 1. ${why} ${remedy}`] };
  }
  await attempt.observe();
  attempt.isOutdated = true;
  return { status: "PASS" };
}

/** A write that is missing may only be late, so it is waited for as long as others still come. */
async function differencesFrom(attempt: Attempt, recorded: Observation[] | undefined): Promise<Difference[]> {
  for (let expected = 0; ; ) {
    const observed = await attempt.observe(recorded && expected);
    if (!observed || !recorded) return [];
    const differences = compareWitness(recorded, observed, attempt.run.plan.witness.ignore);
    const sent = observed.filter(({ kind, deferred }) => kind === "writes" || deferred).length;
    if (sent < expected || sent > recorded.length * 2 || !differences.some(({ reason }) => reason === FEWER))
      return differences;
    expected = sent + 1;
  }
}

async function judgeWitness(attempt: Attempt, { witnessed, steps }: Recording): Promise<Finding> {
  const { witness, updates } = attempt.run.plan;
  if (witness.mode === "off" || !(witnessed || updates)) return { status: "PASS" };
  const differences = await differencesFrom(attempt, witnessed ? recordedObservations(steps) : undefined);
  attempt.isOutdated ||= updates && attempt.observed !== undefined && (differences.length > 0 || !witnessed);

  const first =
    updates || witness.mode === "warn" ? undefined : differences.find(({ isWarning }) => !isWarning);
  const others = differences
    .filter((each) => each !== first)
    .map((each) => `${updates ? "Accepted. " : ""}${formatDifference(each)}`);
  const warnings = others.length > 0 ? others : undefined;
  if (!first) return { status: "PASS", warnings };
  const { step, reason, expected, actual } = first;
  return {
    status: "FAILED",
    reason: `Its checks pass, but ${reason}.\nIf the app was meant to change, accept that: proofrun run ${shellWord(attempt.suite.name)} --update`,
    failed_step: stepNumbered(attempt.steps, step),
    expected: `${expected}, as in the proof`,
    actual,
    warnings,
  };
}

export async function judgeReplay(attempt: Attempt): Promise<Finding> {
  const { steps, suite, repairs, run } = attempt;
  const journal = attempt.proof();
  // A recording is a file that anyone can edit, so it has to meet the rule each time, too.
  const proof = judgeProof(steps, journal, attempt.rule, "The recording does not prove the suite.");
  if (attempt.isFormatOne || !suite.current)
    return proof.status === "PASS" && run.plan.updates ? judgeUpgrade(attempt) : proof;

  const untold = run.plan.proof === "lenient" ? undefined : judgeTelling(steps, journal, repairs);
  if (untold && !(run.plan.updates && proof.status === "PASS")) return untold;
  if (proof.status !== "PASS") return proof;
  attempt.isOutdated = untold !== undefined;
  return judgeWitness(attempt, suite.current.recording);
}
