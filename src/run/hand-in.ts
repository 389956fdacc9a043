import { writeJson } from "../files/write.ts";
import { readJournal } from "../flow/journal.ts";
import { readSuite } from "../scenario/suite.ts";
import { RunFolder } from "../workspace/run-folder.ts";
import type { Claim } from "../workspace/schemas.ts";
import { findGaps } from "./proof.ts";

/**
 * `suite finish` as an agent that the runner launched calls it. It writes the claim, the one file
 * that such an agent may write, and returns what the proof lacks. The verdict stays the runner's.
 */
export function handIn(suiteFolder: string, claim: Claim, dryRun: boolean): string[] {
  const paths = RunFolder.suiteAt(suiteFolder);
  if (!dryRun) writeJson(paths.claim, claim);
  if (claim.status !== "PASS") return [];
  return findGaps(readSuite(paths.copy).steps, readJournal(paths.journal)).map((gap) => gap.message);
}
