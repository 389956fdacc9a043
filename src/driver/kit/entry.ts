import type { JournalEntry, Problem } from "../../flow/journal.ts";
import { journalEntry } from "../entry.ts";
import type { Call } from "./call.ts";
import { mapTexts, summarize } from "./invocation.ts";

interface Outcome {
  problem?: Problem;
  skipped?: boolean;
  /** Arguments in place of those that were given. */
  instead?: Record<string, unknown>;
}

/** The journal's line for a finished call: descriptions for refs, and names for values that change. */
export function entryOf(call: Call, { problem, skipped = false, instead }: Outcome = {}): JournalEntry {
  const { session, invocation, recorded } = call;
  const { command, options } = invocation;
  const given = { ...invocation.args, ...options, ...recorded, ...instead };
  const args = session.mask.value(mapTexts(command, given, (text) => session.generalize(text)));
  return journalEntry(call, {
    kind: command.kind,
    command: { action: command.name, ...args },
    summary: summarize(command, args),
    problem,
    skipped,
  });
}
