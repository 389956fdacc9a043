import { diffArrays } from "diff";
import { shorten } from "../../src/text/display.ts";

/** Past this many changed lines the page is a new one, and a diff says no more than a snapshot. */
const MAX_EDITS = 150;
const MAX_REMOVED_SHOWN = 8;

const leadingRef = (line: string): string | undefined => /^\s*(@e\d+) /.exec(line)?.[1];

/**
 * What changed between two snapshots: `+` for a new line, `~` for a new state or place of a known element,
 * `-` for a line that is gone. Undefined when the new snapshot would be shorter than that.
 */
export function delta(before: string[], after: string[]): string[] | undefined {
  const changes = diffArrays(before, after, { maxEditLength: MAX_EDITS });
  if (!changes) return undefined;
  const added = changes.flatMap((change) => (change.added ? change.value : []));
  const removed = changes.flatMap((change) => (change.removed ? change.value : []));
  const refsBefore = new Set(removed.map(leadingRef));
  const refsAfter = new Set(added.map(leadingRef));
  const isIn = (refs: Set<string | undefined>, line: string): boolean =>
    leadingRef(line) !== undefined && refs.has(leadingRef(line));

  const gone = removed.filter((line) => !isIn(refsAfter, line));
  const lines = gone.slice(0, MAX_REMOVED_SHOWN).map((line) => `- ${shorten(line.trim(), 80)}`);
  if (gone.length > MAX_REMOVED_SHOWN) lines.push(`- and ${gone.length - MAX_REMOVED_SHOWN} more lines`);
  for (const line of added) {
    if (!isIn(refsBefore, line)) lines.push(`+ ${line.trim()}`);
    else lines.push(`~ ${line.trim()}${removed.includes(line) ? " (moved)" : ""}`);
  }
  const isMostlyNew = lines.length > 10 && lines.join().length > after.join().length;
  return isMostlyNew ? undefined : lines;
}
