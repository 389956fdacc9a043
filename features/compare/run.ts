import { rmSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../src/errors/failure.ts";
import { temporaryFolder } from "../../src/files/scratch.ts";
import type { Status } from "../../src/workspace/schemas.ts";
import { bySeverity, toMillisecond } from "../../src/workspace/summary.ts";
import type { Case } from "./cases.ts";
import type { Content } from "./content.ts";
import { type Finding, judge } from "./judge.ts";
import type { Program } from "./program.ts";
import { type Outcome, runSide } from "./sandbox.ts";

const REPORTED_BYTES = 4000;

export interface SideResult {
  exit_code: number | null;
  signal: string | null;
  timed_out: boolean;
  stdout: string;
  stderr: string;
}

export interface CaseResult extends Pick<Case, "name" | "category" | "file" | "argv"> {
  status: Status;
  /** Why the case could not be run. */
  reason: string | null;
  findings: Finding[];
  duration: number;
  a?: SideResult;
  b?: SideResult;
  /** The folder that holds the two sandboxes. */
  kept?: string;
}

export interface Comparison {
  programs: [Program, Program];
  jobs: number;
  keep: boolean;
  signal: AbortSignal;
  onResult(result: CaseResult): void;
}

const excerpt = ({ start, size }: Content): string =>
  start.subarray(0, REPORTED_BYTES).toString() + (size > REPORTED_BYTES ? "…" : "");

const reported = (outcome: Outcome): SideResult => ({
  exit_code: outcome.ended ? null : outcome.exitCode,
  signal: outcome.killedBy ?? null,
  timed_out: outcome.ended === "timeout",
  stdout: excerpt(outcome.stdout),
  stderr: excerpt(outcome.stderr),
});

function remove(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // Some tools make their caches read-only.
    Bun.spawnSync(["chmod", "-R", "u+rwX", folder]);
    rmSync(folder, { recursive: true, force: true });
  }
}

async function decide(subject: Case, folder: string, comparison: Comparison): Promise<Partial<CaseResult>> {
  const { programs, signal } = comparison;
  // The two paths have one length and one last name, so neither shows in a column's width or a basename.
  const run = (program: Program): Promise<Outcome> =>
    runSide(program, subject, join(folder, program.side, "sandbox"), signal).catch((error) =>
      Promise.reject(new Error(`${program.side}: ${messageOf(error)}`)),
    );
  try {
    // One after the other, since both may want the same port or lock.
    const a = await run(programs[0]);
    const b = await run(programs[1]);
    if (signal.aborted) return {};
    const findings = await judge(subject, a, b);
    const status = findings.toSorted(bySeverity)[0]?.status ?? "PASS";
    return { status, reason: null, findings, a: reported(a), b: reported(b) };
  } catch (error) {
    return signal.aborted ? {} : { status: "ERROR", reason: messageOf(error) };
  }
}

async function runCase(subject: Case, comparison: Comparison): Promise<CaseResult> {
  const { name, category, file, argv } = subject;
  const reason = "The run was stopped.";
  const skipped: CaseResult = {
    name,
    category,
    file,
    argv,
    status: "SKIPPED",
    reason,
    findings: [],
    duration: 0,
  };
  if (comparison.signal.aborted) return skipped;
  const started = performance.now();
  const folder = temporaryFolder("compare");
  const decided = await decide(subject, folder, comparison);
  if (!comparison.keep) remove(folder);
  const duration = toMillisecond((performance.now() - started) / 1000);
  return { ...skipped, ...decided, duration, ...(comparison.keep && { kept: folder }) };
}

/** The results, in the order of the cases. */
export async function runCases(cases: Case[], comparison: Comparison): Promise<CaseResult[]> {
  const results: CaseResult[] = [];
  const waiting = cases.entries();
  const work = async (): Promise<void> => {
    for (const [index, subject] of waiting) {
      results[index] = await runCase(subject, comparison);
      comparison.onResult(results[index]);
    }
  };
  await Promise.all(Array.from({ length: Math.min(comparison.jobs, cases.length) }, work));
  return results;
}
