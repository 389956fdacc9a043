import { freePathIn } from "../../src/files/free-path.ts";
import { projectOutput } from "../../src/files/places.ts";
import type { Session } from "./session.ts";

/** A path for a new file of the session: in a suite's evidence, or else under `.proofrun/<kind>`. */
export function freePath({ suite, project }: Session, kind: string, fileName: string): string {
  return freePathIn(suite ? suite.evidence_dir : projectOutput(project, kind), fileName);
}
