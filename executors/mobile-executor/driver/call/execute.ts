// What all commands share: variables, steps, `--optional`, the rules of a repair, and the journal.
import { problemOf } from "../../../../src/driver/setback.ts";
import { fieldsOf } from "../../../../src/driver/table.ts";
import { badInput, messageOf } from "../../../../src/errors/failure.ts";
import type { RequestOf } from "../../../../src/flow/driver-protocol.ts";
import { appendEntry, type JournalEntry } from "../../../../src/flow/journal.ts";
import type { Command } from "../commands/define.ts";
import type { CallRequest, Reply } from "../line/wire.ts";
import { Absent, Call } from "./call.ts";
import { entryOf } from "./entry.ts";
import { parseCommand } from "./invocation.ts";
import type { Session } from "./session.ts";

function expanded({ invocation: { command, args }, session }: Call): Record<string, unknown> {
  const expand = (text: unknown): string => session.variables.expand(String(text));
  const texts = fieldsOf(command.args).filter(({ key, holds }) => holds === "text" && key in args);
  const filled = texts.map(({ key }) => [
    key,
    Array.isArray(args[key]) ? args[key].map(expand) : expand(args[key]),
  ]);
  return { ...args, ...Object.fromEntries(filled) };
}

async function execute(call: Call): Promise<{ reply: Reply; entry: JournalEntry }> {
  const { command, options } = call.invocation;
  try {
    const reply = (await command.run(call, expanded(call))) ?? {};
    return { reply, entry: entryOf(call, undefined, false) };
  } catch (error) {
    const isSkipped = options.optional === true && error instanceof Absent;
    const entry = entryOf(call, isSkipped ? undefined : problemOf(error), isSkipped);
    return { reply: isSkipped ? { text: `skipped, as it is not there: ${entry.summary}` } : {}, entry };
  }
}

/** Replays one command of a recording. */
export async function perform(
  session: Session,
  { step, command }: RequestOf<"perform">,
): Promise<JournalEntry> {
  session.step = step;
  const { entry } = await execute(new Call(session, parseCommand(command)));
  session.isInRepair = entry.problem?.cause === "divergence";
  appendEntry(session.suite.journal, entry);
  return entry;
}

function admit({ step: current, suite, isInRepair }: Session, command: Command, step: number): void {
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
const screenAfter = (session: Session): Promise<string[]> =>
  session.snapshot().catch((error: unknown) => [`(The screen could not be read: ${messageOf(error)})`]);

/** Runs an agent's command. An action's reply shows the screen that it led to. */
export async function callLive(session: Session, request: CallRequest): Promise<Reply> {
  const invocation = parseCommand(request.command, { allowRefs: true });
  const { kind } = invocation.command;
  const step = request.step ?? session.step;
  try {
    admit(session, invocation.command, step);
  } catch (error) {
    return { problem: problemOf(error) };
  }
  session.step = step;
  const { reply, entry } = await execute(new Call(session, invocation));
  const { problem, summary } = entry;
  const isPartOfProof = kind !== "read" && problem?.cause !== "usage";
  if (isPartOfProof || problem?.cause === "environment") appendEntry(session.suite.journal, entry);
  if (problem) return { problem };
  if (kind === "read") return session.mask.value(reply);
  const content = [...(reply.content ?? []), ...(kind === "action" ? await screenAfter(session) : [])];
  return session.mask.value({ text: reply.text ?? `ok: ${summary}`, content });
}
