// From a journal, and an agent's claim if there is one, to a finding.

import type { JournalEntry } from "../flow/journal.ts";
import type { Step } from "../scenario/steps.ts";
import type { Claim, Verdict } from "../workspace/schemas.ts";
import { lastGestureOf, lostTelling } from "./clauses/telling.ts";
import { divergenceOf, type Repair, repairGaps } from "./repair.ts";
import { findGaps, type Rule } from "./rule.ts";

/** A verdict, less what every verdict has. */
export type Finding = Pick<Verdict, "status"> & Partial<Omit<Verdict, "format_version" | "name">>;

export function stepNumbered(steps: Step[], number: number | undefined): Verdict["failed_step"] {
  const step = steps.find((each) => each.number === number);
  return step ? { number: step.number, text: step.text } : null;
}

/** The finding on a command that did not succeed. */
export function failureAt(steps: Step[], { step, summary, problem }: JournalEntry): Finding {
  return {
    status: problem?.cause === "environment" ? "ERROR" : "FAILED",
    reason: problem?.message,
    failed_step: stepNumbered(steps, step),
    command: summary,
    expected: problem?.expected,
    actual: problem?.actual,
  };
}

/** PASS if the journal proves the steps, else UNPROVEN with what it lacks. */
export function judgeProof(steps: Step[], journal: JournalEntry[], rule: Rule, preamble: string): Finding {
  const gaps = findGaps(steps, journal, rule);
  const [first] = gaps;
  if (!first) return { status: "PASS" };
  const lastCheck = journal.findLast((entry) => entry.step === first.step && entry.kind === "check");
  const missing = gaps.map((gap) => gap.message);
  return {
    ...(lastCheck?.problem && failureAt(steps, lastCheck)),
    status: "UNPROVEN",
    reason: `${preamble} ${missing.join(" ")}`,
    failed_step: stepNumbered(steps, first.step),
    missing,
  };
}

/** The finding on a replay whose checks pass, if those that the recording marks no longer show what a gesture did. */
export function judgeTelling(steps: Step[], journal: JournalEntry[], repairs: Repair[]): Finding | undefined {
  const run = lostTelling(
    steps,
    journal,
    repairs.map(({ step }) => step),
  );
  const [check] = run?.checks ?? [];
  if (!run || !check) return undefined;
  return {
    status: "FAILED",
    reason: `The check already held before ${lastGestureOf(run)}, so nothing shows that this had any effect. In the proof it did not hold until then.\nEither that no longer works, or data from an earlier run is still there: put it back with a \`reset\` script, or use \${unique}.`,
    failed_step: stepNumbered(steps, check.step),
    command: check.summary,
    expected: "it becomes true",
    actual: "it was true already",
  };
}

function claimedStep(steps: Step[], { failed_step: given }: Claim): number | undefined {
  if (typeof given === "number") return given;
  if (typeof given !== "string") return given?.number;
  const number = /^\W*(?:step\W*)?(\d+)/i.exec(given)?.[1];
  return number ? Number(number) : steps.find((step) => given !== "" && step.text.includes(given))?.number;
}

/** With the browser gone, whatever the agent concluded says nothing about the app. */
const isLoss = (entry: JournalEntry): boolean => entry.problem?.cause === "environment";

const statusOf = (claim: Claim): Finding["status"] => (claim.status === "BLOCKED" ? "ERROR" : "FAILED");

export function judgeClaim(steps: Step[], journal: JournalEntry[], claim: Claim, rule: Rule): Finding {
  const lost = journal.find(isLoss);
  if (lost) return failureAt(steps, lost);
  if (claim.status === "PASS") return judgeProof(steps, journal, rule, "The agent said PASS without proof.");
  const number = claimedStep(steps, claim);
  const failure = journal.findLast(
    (entry) =>
      entry.problem && entry.problem.cause !== "usage" && (number === undefined || entry.step === number),
  );
  return {
    ...(failure && failureAt(steps, failure)),
    status: statusOf(claim),
    reason: claim.reason || failure?.problem?.message || "The agent reported a failure, and gave no reason.",
    failed_step: stepNumbered(steps, number ?? failure?.step),
  };
}

/** What stands against an agent's repair. If nothing does, the recorded checks decide. */
export function judgeRepair(
  steps: Step[],
  journal: JournalEntry[],
  repair: Repair,
  claim: Claim,
): Finding | undefined {
  const lost = journal.find(isLoss);
  if (lost) return failureAt(steps, lost);
  const failure = failureAt(steps, divergenceOf(repair, journal));
  if (claim.status !== "PASS") {
    const reason = `${failure.reason}\nThe agent found no other way: ${claim.reason || "it gave no reason."}`;
    return { ...failure, status: statusOf(claim), reason };
  }
  const missing = repairGaps(repair, journal);
  if (missing.length === 0) return undefined;
  const reason = `${failure.reason}\nThe agent said that it had repaired this. ${missing.join(" ")}`;
  return { ...failure, status: "UNPROVEN", reason, missing };
}
