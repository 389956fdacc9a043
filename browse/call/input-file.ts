import { existsSync, statSync } from "node:fs";
import { relative, resolve } from "node:path";
import { badInput } from "../../src/errors/failure.ts";
import { isInside } from "../../src/files/places.ts";
import { projectRoot } from "../../src/files/project-root.ts";
import type { Call } from "./call.ts";

/**
 * A file that a command reads, given as the argument `key`. A suite names files from its project,
 * while its agent works in another folder, so both are tried. It is recorded from the project.
 */
export function inputFile(call: Call, key: string, given: string, { fenced = true } = {}): string {
  const { session, caller } = call;
  const folders = session.suite ? [caller.cwd, session.project] : [caller.cwd];
  const path = folders.map((folder) => resolve(folder, given)).find((each) => existsSync(each));
  if (!path) throw badInput(`${resolve(caller.cwd, given)} does not exist.`);
  if (fenced) session.host.fence.checkPath(path);
  if (!statSync(path).isFile()) throw badInput(`${path} is not a file.`);
  if (!call.isRecording) return path;
  if (!isInside(projectRoot(session.project), path)) {
    throw badInput(
      `${path} is outside the project, so a replay would not find it. Use a file that is committed.`,
    );
  }
  const kept = relative(session.project, path);
  call.recorded[key] = Array.isArray(call.written[key])
    ? [...new Set([...[call.recorded[key] ?? []].flat(), kept])]
    : kept;
  return path;
}
