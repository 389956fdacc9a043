import { existsSync, mkdirSync } from "node:fs";
import { join, parse } from "node:path";
import { projectOutput } from "../../src/files/places.ts";
import type { Session } from "./session.ts";

/** A path for a new file of the session: in a suite's evidence, or else under `.proofrun/<kind>`. */
export function freePath({ suite, project }: Session, kind: string, fileName: string): string {
  const folder = suite ? suite.evidence_dir : projectOutput(project, kind);
  mkdirSync(folder, { recursive: true });
  const { name, ext } = parse(fileName);
  for (let copy = 1; ; copy++) {
    const path = join(folder, copy === 1 ? name + ext : `${name}-${copy}${ext}`);
    if (!existsSync(path)) return path;
  }
}
