// What every command of every driver goes through, whether an agent typed it or a file holds it:
// variables, steps, `--optional`, the rules of a repair, and the journal.
import { badInput, messageOf } from "../../errors/failure.ts";
import type { RequestOf, ResultOf } from "../../flow/driver-protocol.ts";
import { appendEntry, type JournalEntry, type Problem } from "../../flow/journal.ts";
import { demandsAbsence } from "../table.ts";
import type { AnyCall } from "./call.ts";
import { entryOf } from "./entry.ts";
import { type Arguments, mapFields, mapTexts } from "./invocation.ts";
import type { Reply } from "./wire.ts";

/** How a command ended. Nothing in it is masked. */
export interface Outcome {
  reply: Reply;
  problem?: Problem;
  /** It is optional, and its element was not there. */
  skipped?: boolean;
  /** What was thrown. */
  error?: unknown;
}

/** Refuses what an agent may not do now. A way round that no user has would turn a missing button into a pass. */
function admit({ session, surface, invocation: { command, args } }: AnyCall, step: number): void {
  const { step: current, suite, isInRepair } = session;
  mapTexts(command, args, (text) => {
    session.admit?.(text);
    return text;
  });
  if (suite && step > suite.step_count)
    throw badInput(`--step ${step}: the suite has steps 1 to ${suite.step_count}.`);
  if (!isInRepair) return;
  if (step !== current) throw badInput(`Only step ${current} is being repaired. Leave --step out.`);
  if (command.kind === "action" && !command.isGesture) {
    throw badInput(
      `A repair may use only what a user can do on the ${surface}, and "${command.name}" is not that. If there is no such way, report the failure.`,
    );
  }
}

function expandedArguments(call: AnyCall): Arguments {
  const { command, args } = call.invocation;
  const expand = (text: string): string =>
    call.session.variables.expand(text, demandsAbsence(args) || undefined);
  return mapFields(command, args, (text, { key, holds }) => {
    if (command.verbatim?.includes(key)) return text;
    return holds === "target" ? call.targetToRun(text, expand) : expand(text);
  });
}

async function attempt(call: AnyCall, step: number): Promise<Outcome> {
  const { session, signal } = call;
  const { command, options, isLive } = call.invocation;
  signal.throwIfAborted();
  try {
    if (isLive) admit(call, step);
    session.step = step;
    if (session.suite && session.unrecorded && command.kind !== "read") {
      appendEntry(session.suite.journal, session.unrecorded);
      session.unrecorded = undefined;
    }
    const handler = async (): Promise<Reply> => (await command.run(call, expandedArguments(call))) ?? {};
    return { reply: await call.aroundHandler(handler) };
  } catch (error) {
    // A command that was cut short says nothing of the app, so it is not journaled.
    if (signal.aborted && error === signal.reason) throw error;
    if (call.done) session.unrecorded = entryOf(call, { instead: call.done });
    if (options.optional && call.meansAbsence(error)) return { reply: {}, skipped: true, error };
    return { reply: {}, problem: call.diagnose(error), error };
  }
}

/** A replay's every command is journaled. Of an agent's, those that are part of a proof, or lost what is driven. */
function journal(call: AnyCall, outcome: Outcome): JournalEntry {
  const { command, isLive } = call.invocation;
  const { suite } = call.session;
  const cause = outcome.problem?.cause;
  const entry = entryOf(call, outcome);
  const isPartOfProof = command.kind !== "read" && !call.isNeedless && cause !== "usage";
  if (suite && (!isLive || isPartOfProof || cause === "environment")) appendEntry(suite.journal, entry);
  return entry;
}

/** Runs a command under `step`, and journals it if the session serves a suite. */
export async function execute(call: AnyCall, step = call.session.step): Promise<Outcome> {
  const outcome = await attempt(call, step);
  if (call.session.suite) journal(call, outcome);
  return outcome;
}

/** Runs one command of a recording or a flow. The answer is its entry, and the value that a capture kept. */
export async function perform(call: AnyCall, request: RequestOf<"perform">): Promise<ResultOf<"perform">> {
  const { session } = call;
  session.unrecorded = undefined;
  session.variables.lent = request.values ?? {};
  const entry = journal(call, await attempt(call, request.step));
  session.isInRepair = entry.problem?.cause === "divergence";
  const isCapture = entry.kind === "capture" && !entry.problem;
  return isCapture ? { ...entry, value: session.variables.captured.get(String(entry.command.name)) } : entry;
}

/** The action is done and journaled, whether or not the screen can be read after it. */
const aftermathOf = (call: AnyCall): Promise<string[]> =>
  call.aftermath().catch((error: unknown) => [`(The screen could not be read: ${messageOf(error)})`]);

/** Runs a command for the kit's own client. An action's reply shows what it led to. */
export async function callLive(call: AnyCall, step = call.session.step): Promise<Reply> {
  const { mask } = call.session;
  const { kind } = call.invocation.command;
  const outcome = await attempt(call, step);
  const { problem, summary } = journal(call, outcome);
  if (problem) return { problem };
  const reply = outcome.skipped ? { text: `skipped, as it is not there: ${summary}` } : outcome.reply;
  if (kind === "read") return mask.value(reply);
  const content = [...(reply.content ?? []), ...(kind === "action" ? await aftermathOf(call) : [])];
  return mask.value({ text: reply.text ?? `ok: ${summary}`, content });
}
