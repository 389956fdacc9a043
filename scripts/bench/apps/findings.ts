// What the runs of an app say about replay.
import type { SuiteResult } from "../../../src/workspace/schemas.ts";
import { describeFailure } from "../replay/outcome.ts";

/** `invalid` says nothing about replay: the fault never fired, the run broke, or the suite fails anyway. */
export interface FaultFinding {
  kind: "caught" | "missed" | "invalid";
  detail: string;
}

export interface UpgradeFinding {
  kind: "survives" | "breaks" | "invalid";
  detail: string;
}

export interface Findings {
  /** Of each suite. A replay that does not pass is a false alarm, whatever its status. */
  replays: { suite: string; count: number; falseAlarms: string[] }[];
  upgrade: (UpgradeFinding & { suite: string })[];
  faults: (FaultFinding & { suite: string; name: string; what: string })[];
}

const NEVER_PASSED = { kind: "invalid", detail: "The suite does not pass on the sound, older app." } as const;

export function judgeReplays(rounds: SuiteResult[][]): Findings["replays"] {
  return [...Map.groupBy(rounds.flat(), ({ name }) => name)].map(([suite, results]) => ({
    suite,
    count: results.length,
    falseAlarms: results.filter(({ status }) => status !== "PASS").map(describeFailure),
  }));
}

export function judgeUpgrade(result: SuiteResult, passesOtherwise: boolean): UpgradeFinding {
  if (!passesOtherwise) return NEVER_PASSED;
  if (result.status === "PASS") return { kind: "survives", detail: "" };
  return { kind: result.status === "ERROR" ? "invalid" : "breaks", detail: describeFailure(result) };
}

/** `result` is that of the suite which the fault breaks. */
export function judgeFault(
  result: SuiteResult | undefined,
  { hasFired, passesOtherwise }: { hasFired: boolean; passesOtherwise: boolean },
): FaultFinding {
  if (!passesOtherwise) return NEVER_PASSED;
  if (!result) return { kind: "invalid", detail: "The suite was not run." };
  const detail = result.status === "PASS" ? "PASS" : describeFailure(result);
  if (!hasFired) return { kind: "invalid", detail: `The fault never fired. ${detail}` };
  if (result.status === "PASS") return { kind: "missed", detail };
  return { kind: result.status === "FAILED" ? "caught" : "invalid", detail };
}

export const missesTarget = ({ replays, faults }: Findings): boolean =>
  replays.some(({ falseAlarms }) => falseAlarms.length > 0) || faults.some(({ kind }) => kind === "missed");

export const countInvalid = ({ upgrade, faults }: Findings): number =>
  [...upgrade, ...faults].filter(({ kind }) => kind === "invalid").length;
