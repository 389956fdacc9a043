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
  const { mask, variables, step } = call.session;
  const { command } = call.invocation;
  const args = recordedArguments(call);
  // A suite may quote a value or its variable's name, and the proof rule must find either.
  const spellings = (texts: string[]): string[] | undefined => {
    const all = new Set([...texts, ...texts.map((text) => variables.generalize(text))]);
    return all.size > 0 ? mask.value([...all]) : undefined;
  };
  return {
    format_version: 1,
    step,
    kind: command.kind === "read" ? "note" : command.kind,
    command: { action: command.name, ...args },
    summary: summarize(command, args),
    problem: problem && { ...mask.value(problem), cause: problem.cause },
    skipped: skipped || undefined,
    expects: spellings(call.expects),
    expects_absent: spellings(call.expectsAbsent),
    duration: Math.round(performance.now() - call.started) / 1000,
  };
}
