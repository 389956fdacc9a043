import { journalEntry } from "../../src/driver/entry.ts";
import { fieldsOf } from "../../src/driver/table.ts";
import type { FlowCommand } from "../../src/flow/command.ts";
import type { JournalEntry, Problem } from "../../src/flow/journal.ts";
import { formatCommand, type Invocation } from "../cli/parse.ts";
import type { Call } from "./call.ts";

/** The command as a recording keeps it: lasting names for its targets, and no value that changes. */
function recordedCommand(call: Call, { command, args, options }: Invocation): FlowCommand {
  const { variables } = call.session;
  const recorded: FlowCommand = { action: command.name };
  for (const { key, holds } of fieldsOf(command.args)) {
    const value = key in call.recorded ? call.recorded[key] : args[key];
    if (value === undefined || value === false) continue;
    const generalize = (text: unknown): unknown =>
      holds && call.isRecording ? variables.generalize(String(text)) : text;
    recorded[key] = Array.isArray(value) ? value.map(generalize) : generalize(value);
  }
  if (options.timeout !== undefined) recorded.timeout = options.timeout;
  if (options.optional) recorded.optional = true;
  return recorded;
}

/** The journal's line for a finished call, or undefined for one that is no part of a proof. */
export function entryFor(
  call: Call,
  invocation: Invocation,
  problem: Problem | undefined,
  skipped: boolean,
): JournalEntry | undefined {
  const { session } = call;
  const { command } = invocation;
  const isPartOfProof = command.kind !== "read" && !call.unrecorded && problem?.cause !== "usage";
  if (!isPartOfProof && !call.caller.replay && problem?.cause !== "environment") return undefined;
  const { action, ...recorded } = recordedCommand(call, invocation);
  const args = session.mask.value(recorded);
  const summary = formatCommand(command, args);
  return journalEntry(call, { kind: command.kind, command: { action, ...args }, summary, problem, skipped });
}
