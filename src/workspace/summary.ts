import type { Status, Summary, Verdict } from "./schemas.ts";

const WORST_FIRST: Status[] = ["ERROR", "FAILED", "UNPROVEN", "SKIPPED", "PASS"];
/** Clean-up is not what the user waits for to learn the result. */
const UNCOUNTED_STAGES = ["post_test_scripts", "post_run_hooks"];

export const toMillisecond = (seconds: number): number => Math.round(seconds * 1000) / 1000;

/** Sorts the worse verdict first. */
export const bySeverity = (a: Pick<Verdict, "status">, b: Pick<Verdict, "status">): number =>
  WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status);

type Parts = Omit<Summary, "format_version" | "status" | "selected_suites" | "total_duration">;

/** A run has the worst status of its suites, or ERROR if something stopped it as a whole. */
export function summarize({ run_id, run_dir, scenario_name, ...parts }: Parts): Summary {
  const counted = Object.entries(parts.stage_durations).filter(([name]) => !UNCOUNTED_STAGES.includes(name));
  return {
    format_version: 1,
    run_id,
    run_dir,
    scenario_name,
    status: parts.reason === null ? (parts.suites.toSorted(bySeverity)[0]?.status ?? "PASS") : "ERROR",
    selected_suites: parts.suites.map(({ name }) => name),
    total_duration: toMillisecond(counted.reduce((sum, [, seconds]) => sum + seconds, 0)),
    ...parts,
  };
}
