import { writeJson } from "../../files/write.ts";
import { readJournal } from "../../flow/journal.ts";
import { repairGaps, repairSchema } from "../../proof/repair.ts";
import { findGaps } from "../../proof/rule.ts";
import { readSuite } from "../../scenario/suite.ts";
import { RunFolder } from "../../workspace/run-folder.ts";
import type { Claim } from "../../workspace/schemas.ts";

/** Tells `suite finish` that it is called by an agent of the runner's, and for which suite. */
export const SUITE_DIR_VARIABLE = "PROOFRUN_SUITE_DIR";
/** Set when that agent is to repair one step, and not to prove the whole suite. */
export const REPAIR_VARIABLE = "PROOFRUN_REPAIR";

/**
 * `suite finish` as an agent that the runner launched calls it. It writes the claim, the one file
 * that such an agent may write, and returns what the proof lacks. The verdict stays the runner's.
 */
export function handIn(suiteFolder: string, claim: Claim, dryRun: boolean): string[] {
  const paths = RunFolder.suiteAt(suiteFolder);
  if (!dryRun) writeJson(paths.claim, claim);
  if (claim.status !== "PASS") return [];
  const journal = readJournal(paths.journal);
  const repair = process.env[REPAIR_VARIABLE];
  if (repair) return repairGaps(repairSchema.parse(JSON.parse(repair)), journal);
  return findGaps(readSuite(paths.copy).steps, journal).map((gap) => gap.message);
}
