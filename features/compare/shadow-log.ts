import { appendFileSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { badInput, messageOf } from "../../src/errors/failure.ts";
import type { CaseResult } from "./run.ts";

/** Opens the log before anything runs. Returns what adds a line for a case that was not a match. */
export function openShadowLog(
  path: string,
  commands: { a: string; b: string },
): (result: CaseResult) => void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    appendFileSync(path, "");
  } catch (error) {
    throw badInput(`--shadow-log ${path} cannot be written: ${messageOf(error)}`);
  }
  return (result) => {
    if (result.status === "PASS" || result.status === "SKIPPED") return;
    const entry = { format_version: 1, time: new Date().toISOString(), commands, ...result };
    appendFileSync(path, `${JSON.stringify(entry)}\n`);
  };
}
