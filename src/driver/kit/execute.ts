// What all commands share: variables, steps, `--optional`, the rules of a repair, and the journal.
import { badInput, messageOf } from "../../errors/failure.ts";
import type { RequestOf, ResultOf } from "../../flow/driver-protocol.ts";
import { appendEntry, type JournalEntry } from "../../flow/journal.ts";
import { performed } from "../entry.ts";
import { problemOf } from "../setback.ts";
import { demandsAbsence } from "../table.ts";
import { Absent, type Call } from "./call.ts";
import { entryOf } from "./entry.ts";
import { mapTexts } from "./invocation.ts";
import type { Reply } from "./wire.ts";

async function execute(call: Call): Promise<{ reply: Reply; entry: JournalEntry }> {
  const { session, invocation } = call;
  const { command, args, options } = invocation;
  const expand = (text: string, key: string): string =>
    command.verbatim?.includes(key)
      ? text
      : session.variables.expand(text, demandsAbsence(args) || undefined);
  try {
    const reply = (await command.run(call, mapTexts(command, args, expand))) ?? {};
    return { reply, entry: entryOf(call) };
  } catch (error) {
    // A command that was cut short says nothing of the app, so it is not journaled.
    if (error === call.signal.reason) throw error;
    if (call.done) session.unrecorded = entryOf(call, { instead: call.done });
    const skipped = options.optional === true && error instanceof Absent;
    const entry = entryOf(call, { problem: skipped ? undefined : problemOf(error), skipped });
    return { reply: skipped ? { text: `skipped, as it is not there: ${entry.summary}` } : {}, entry };
  }
}

/** Runs one command of a recording or a flow. */
export async function perform(call: Call, request: RequestOf<"perform">): Promise<ResultOf<"perform">> {
  const { session } = call;
  session.step = request.step;
  session.unrecorded = undefined;
  session.variables.lent = request.values ?? {};
  const { entry } = await execute(call);
  session.isInRepair = entry.problem?.cause === "divergence";
  appendEntry(session.suite.journal, entry);
  return performed(entry, session.variables);
}

function admit({ session, invocation: { command, args } }: Call, step: number): void {
  const { step: current, suite, isInRepair } = session;
  mapTexts(command, args, (text) => {
    session.admit?.(text);
    return text;
  });
  if (step > suite.step_count)
    throw badInput(`--step ${step}: the suite has steps 1 to ${suite.step_count}.`);
  if (!isInRepair) return;
  if (step !== current) throw badInput(`Only step ${current} is being repaired. Leave --step out.`);
  if (command.kind === "action" && !command.isGesture) {
    throw badInput(
      `A repair may use only what a user can do on the screen, and "${command.name}" is not that. If there is no such way, report the failure.`,
    );
  }
}

/** The action is done and journaled, whether or not the screen can be read after it. */
const aftermathOf = (call: Call): Promise<string[]> =>
  call.aftermath().catch((error: unknown) => [`(The screen could not be read: ${messageOf(error)})`]);

/** Runs an agent's command. An action's reply shows what it led to. */
export async function callLive(call: Call, step = call.session.step): Promise<Reply> {
  const { session, invocation } = call;
  const { kind } = invocation.command;
  try {
    admit(call, step);
  } catch (error) {
    return { problem: problemOf(error) };
  }
  session.step = step;
  if (session.unrecorded && kind !== "read") {
    appendEntry(session.suite.journal, session.unrecorded);
    session.unrecorded = undefined;
  }
  const { reply, entry } = await execute(call);
  const { problem, summary } = entry;
  const isPartOfProof = kind !== "read" && problem?.cause !== "usage";
  if (isPartOfProof || problem?.cause === "environment") appendEntry(session.suite.journal, entry);
  if (problem) return { problem };
  if (kind === "read") return session.mask.value(reply);
  const content = [...(reply.content ?? []), ...(kind === "action" ? await aftermathOf(call) : [])];
  return session.mask.value({ text: reply.text ?? `ok: ${summary}`, content });
}
