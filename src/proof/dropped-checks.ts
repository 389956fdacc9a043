// An agent whose check fails may have misread the page, or may be bending the check to fit a bug.
// Code cannot tell which, so the verdict shows those checks to whoever reads the new proof.
import type { JournalEntry } from "../flow/journal.ts";
import type { Verdict } from "../workspace/schemas.ts";

/** Whether the same check passed later, with nothing done in between. */
function wasOnlyEarly(failed: JournalEntry, later: JournalEntry[]): boolean {
  const next = later.find(
    ({ kind, summary, problem }) => !problem && (kind === "action" || summary === failed.summary),
  );
  return next?.kind === "check";
}

export function droppedChecks(journal: JournalEntry[]): Verdict["dropped_checks"] {
  const dropped = journal.flatMap((entry, at) => {
    const { kind, step: number, summary: command, problem } = entry;
    if (kind !== "check" || problem?.actual === undefined || wasOnlyEarly(entry, journal.slice(at + 1)))
      return [];
    return [[`${number} ${command}`, { number, command, actual: problem.actual }] as const];
  });
  return dropped.length > 0 ? [...new Map(dropped).values()] : undefined;
}
