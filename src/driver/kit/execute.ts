// What every command of every driver goes through, whether an agent typed it or a file holds it:
// variables, steps, `--optional`, the rules of a repair, and the journal.

import { badInput, messageOf } from "../../errors/failure.ts";
import type { RequestOf, ResultOf } from "../../flow/driver-protocol.ts";
import type { JournalEntry, Problem } from "../../flow/journal.ts";
import { demandsAbsence } from "../table.ts";
import type { AnyCall } from "./call.ts";
import { entryOf } from "./entry.ts";
import { type Arguments, mapFields, mapTexts } from "./invocation.ts";
import {
  cautionAfter,
  examineCheck,
  keepEntry,
  objectionOf,
  Refused,
  refusalOf,
  refuseIfBarred,
} from "./proving.ts";
import type { Reply } from "./wire.ts";

/** How a command ended. Nothing in it is masked. */
export interface Outcome {
  reply: Reply;
  problem?: Problem;
  /** It is optional, and its element was not there. */
  skipped?: boolean;
  /** What was thrown. */
  error?: unknown;
  /** The proof rule objects to what turned out to have been done. The journal has it as done. */
  tooLate?: Problem;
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

/** The command's handler, or what a mutation makes of it. */
async function handle(call: AnyCall, isMutated: boolean): Promise<Reply> {
  const {
    session,
    invocation: { command },
  } = call;
  const mutation = isMutated ? session.suite?.mutation : undefined;
  const run = async (): Promise<Reply> => (await command.run(call, expandedArguments(call))) ?? {};
  if (command.kind === "action" && session.suite?.proof) await call.foresee?.();
  if (command.kind === "action" && !call.vetsItself) refuseIfBarred(call);
  if (mutation?.kind === "dead-gesture") {
    await call.playDead?.();
    session.isMutated = true;
    return {};
  }
  const reply = await run();
  if (mutation?.kind === "wrong-figure") {
    session.isMutated = (await call.falsify?.(session.variables.expand(mutation.figure))) === true;
    call.invocation.options.timeout = 0;
    await run();
  }
  if (command.kind === "check") {
    await examineCheck(call);
    refuseIfBarred(call);
  }
  return reply;
}

function objectionAfter(call: AnyCall): Problem | undefined {
  const objection = call.invocation.command.kind === "action" ? objectionOf(call) : undefined;
  if (!objection) return undefined;
  const { problem } = refusalOf(call, objection);
  return { ...problem, message: `${problem.message} It has been done, so this attempt can no longer pass.` };
}

async function attempt(call: AnyCall, step: number, isMutated = false): Promise<Outcome> {
  const { session, signal } = call;
  const { command, options, isLive } = call.invocation;
  signal.throwIfAborted();
  try {
    if (isLive) admit(call, step);
    session.step = step;
    if (session.suite && session.unrecorded && command.kind !== "read") {
      keepEntry(session, session.unrecorded);
      session.unrecorded = undefined;
    }
    const reply = await call.aroundHandler(() => handle(call, isMutated));
    return { reply, tooLate: objectionAfter(call) };
  } catch (error) {
    // A command that was cut short says nothing of the app, so it is not journaled.
    if (signal.aborted && error === signal.reason) throw error;
    if (call.done) session.unrecorded = entryOf(call, { instead: call.done });
    if (error instanceof Refused) return { reply: {}, problem: error.problem };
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
  const isPartOfProof = command.kind !== "read" && !call.isNeedless && (cause !== "usage" || entry.refused);
  if (suite && (!isLive || isPartOfProof || cause === "environment"))
    keepEntry(call.session, entry, call.past);
  return entry;
}

/** The outcome as an agent is told it, once it is in the journal. */
function asTold(call: AnyCall, outcome: Outcome): Outcome {
  const { reply, problem = outcome.tooLate } = outcome;
  const caution = problem ? undefined : cautionAfter(call);
  return {
    ...outcome,
    problem,
    reply: caution ? { ...reply, text: `${reply.text ?? "ok"}\n${caution}` } : reply,
  };
}

/** Runs a command under `step`, and journals it if the session serves a suite. */
export async function execute(call: AnyCall, step = call.session.step): Promise<Outcome> {
  const outcome = await attempt(call, step);
  if (call.session.suite) journal(call, outcome);
  return asTold(call, outcome);
}

/** Runs one command of a recording or a flow. The answer is its entry, and the value that a capture kept. */
export async function perform(call: AnyCall, request: RequestOf<"perform">): Promise<ResultOf<"perform">> {
  const { session } = call;
  session.unrecorded = undefined;
  session.variables.lent = request.values ?? {};
  call.findings.marked = request.telling;
  const entry = journal(call, await attempt(call, request.step, request.mutate));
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
  const attempted = await attempt(call, step);
  const { problem, summary } = journal(call, attempted);
  const outcome = asTold(call, attempted);
  if (outcome.problem) return { problem: problem ?? mask.value(outcome.problem) };
  const reply = outcome.skipped ? { text: `skipped, as it is not there: ${summary}` } : outcome.reply;
  if (kind === "read") return mask.value(reply);
  const content = [...(reply.content ?? []), ...(kind === "action" ? await aftermathOf(call) : [])];
  return mask.value({ text: reply.text ?? `ok: ${summary}`, content });
}
