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
  const recorded = recordedCommand(call, invocation);
  // A suite may quote a value as it is or by its name, so a check is credited with both.
  const bothWays = (texts: string[]): string[] | undefined =>
    texts.length === 0 ? undefined : [...new Set(texts.flatMap((t) => [t, session.variables.generalize(t)]))];
  const { action, ...args } = recorded;
  const told = session.mask.value({
    args,
    problem,
    expects: bothWays(call.expects),
    expects_absent: bothWays(call.expectsAbsent),
  });
  return {
    format_version: 1,
    step: session.step,
    kind: command.kind === "read" ? "note" : command.kind,
    command: { action, ...told.args },
    summary: formatCommand(command, told.args),
    problem: problem && told.problem && { ...told.problem, cause: problem.cause },
    skipped: skipped || undefined,
    expects: told.expects,
    expects_absent: told.expects_absent,
    duration: Math.round(performance.now() - call.started) / 1000,
  };
}
