import { journalEntry } from "../../../../src/driver/entry.ts";
import { fieldsOf } from "../../../../src/driver/table.ts";
import type { JournalEntry, Problem } from "../../../../src/flow/journal.ts";
import type { Call } from "./call.ts";
import { summarize } from "./invocation.ts";

/** The arguments as a recording keeps them: descriptions for refs, and names for values that change. */
function recordedArguments({ invocation, recorded, session }: Call): Record<string, unknown> {
  const lasting = (text: unknown): string => session.variables.generalize(String(text));
  const args = { ...invocation.args, ...invocation.options, ...recorded } as Record<string, unknown>;
  for (const { key, holds } of fieldsOf(invocation.command.args)) {
    const value = args[key];
    if (holds !== "text" || value === undefined) continue;
    args[key] = Array.isArray(value) ? value.map(lasting) : lasting(value);
  }
  return session.mask.value(args);
}

/** The journal's line for a finished call. */
export function entryOf(call: Call, problem: Problem | undefined, skipped: boolean): JournalEntry {
  const { command } = call.invocation;
  const args = recordedArguments(call);
  const summary = summarize(command, args);
  return journalEntry(call, {
    kind: command.kind,
    command: { action: command.name, ...args },
    summary,
    problem,
    skipped,
  });
}
