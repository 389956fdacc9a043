// An agent's claim, in `result.json`: how it is handed in, and read.

import { existsSync } from "node:fs";
import { z } from "zod";
import { messageOf } from "../../errors/failure.ts";
import { readText } from "../../files/read.ts";
import { writeJson } from "../../files/write.ts";
import { readJournal } from "../../flow/journal.ts";
import { PROOF_LEVELS } from "../../flow/witness.ts";
import { repairGaps, repairSchema } from "../../proof/repair.ts";
import { findGaps } from "../../proof/rule.ts";
import { RunFolder, readStored } from "../../workspace/run-folder.ts";
import { type Claim, claimSchema, flowStepsSchema } from "../../workspace/schemas.ts";

/** Tells `suite finish` that it is called by an agent of the runner's, and for which suite. */
export const SUITE_DIR_VARIABLE = "PROOFRUN_SUITE_DIR";
/** Set when that agent is to repair one step, and not to prove the whole suite. */
export const REPAIR_VARIABLE = "PROOFRUN_REPAIR";
/** The scenario's `proof:`, so that the agent learns what the runner will ask. */
export const PROOF_VARIABLE = "PROOFRUN_PROOF";

/**
 * `suite finish` as an agent that the runner launched calls it. It writes the claim, the one file
 * that such an agent may write, and returns what the proof lacks. The verdict stays the runner's.
 */
export function handIn(suiteFolder: string, claim: Claim, dryRun: boolean): string[] {
  const paths = RunFolder.suiteAt(suiteFolder);
  if (!dryRun) writeJson(paths.claim, claim);
  if (claim.status !== "PASS") return [];
  const journal = readJournal(paths.journal);
  const level = PROOF_LEVELS.find((each) => each === process.env[PROOF_VARIABLE]) ?? "normal";
  const repair = process.env[REPAIR_VARIABLE];
  if (repair) return repairGaps(repairSchema.parse(JSON.parse(repair)), journal);
  const steps = readStored(paths.steps, flowStepsSchema).steps.map(({ number, text, action, ...step }) => ({
    ...{ number, text, action },
    ...{ isExpectation: step.expectation, isContext: step.context, outcome: step.expects },
  }));
  return findGaps(steps, journal, { level }).map((gap) => gap.message);
}

/** Reads `result.json`. Returns what is wrong with it, when something is. */
export function readClaim(path: string): Claim | { fault: string } {
  if (!existsSync(path))
    return { fault: "The agent ended without giving a result (it wrote no result.json)." };
  try {
    return claimSchema.parse(JSON.parse(readText(path)));
  } catch (error) {
    const cause =
      error instanceof z.ZodError ? 'it must have "status": "PASS" or "FAILED"' : messageOf(error);
    return { fault: `The agent's result.json cannot be read: ${cause}` };
  }
}
