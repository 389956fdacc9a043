// What every command goes through, whether an agent typed it or a recording holds it.

import { demandsAbsence, fieldsOf } from "../../src/driver/table.ts";
import { badInput, failed } from "../../src/errors/failure.ts";
import { writeAtomic } from "../../src/files/write.ts";
import { appendEntry, type JournalEntry, type Problem } from "../../src/flow/journal.ts";
import { within } from "../../src/process/time-limit.ts";
import { plural } from "../../src/text/display.ts";
import { browserProblem, isGone } from "../browser/browser-error.ts";
import { Call, type Caller } from "../call/call.ts";
import { awaitEffects, pageChanges } from "../call/changes.ts";
import { entryFor } from "../call/entry.ts";
import { isRef } from "../call/match.ts";
import { ACTION_BYTES } from "../cli/options.ts";
import { formatCommand, type Invocation } from "../cli/parse.ts";
import type { Reply } from "../commands/define.ts";
import { formatJson } from "../data/json.ts";
import { nameDialog } from "../session/dialogs.ts";
import type { Session } from "../session/session.ts";
import { PAGE_LOAD_MS } from "../session/settle.ts";
import { showWindow } from "../session/window.ts";
import { formatDescription, mapTexts, parseDescription } from "../tree/description.ts";
import { leaveTrail, whereabouts } from "./trail-moves.ts";

export interface Outcome {
  reply: Reply;
  problem?: Problem;
  entry?: JournalEntry;
  /** The page was dead before the command got through to it, and the command may be run again. */
  foundDead?: boolean;
  /** For `--debug`. */
  stack?: string;
}

const HOW_TO_ANSWER = "Answer it: browse dialog accept [TEXT], or browse dialog dismiss";
/** How often a command that is taking long checks that the page still answers. */
const WATCH_MS = 5000;

function expandArguments(session: Session, { command, args }: Invocation): Record<string, unknown> {
  const expand = (text: string): string => session.variables.expand(text, demandsAbsence(args) || undefined);
  const expandTarget = (target: string): string => {
    const description = parseDescription(target);
    return description ? formatDescription(mapTexts(description, expand)) : expand(target);
  };
  const expanded = { ...args };
  for (const { key, holds } of fieldsOf(command.args)) {
    const value = args[key];
    if (holds === undefined || value === undefined) continue;
    const change = holds === "target" ? expandTarget : expand;
    expanded[key] = Array.isArray(value) ? value.map(change) : change(String(value));
  }
  return expanded;
}

async function perform(call: Call, invocation: Invocation): Promise<Reply> {
  const { command, options } = invocation;
  const { session } = call;
  const reply = (await command.run(call, expandArguments(session, invocation))) ?? {};
  if (command.kind !== "action" || command.offPage || call.abandoned) return reply;
  await awaitEffects(call);
  if (!call.showsChanges || call.abandoned) return reply;
  const room = options.max_bytes ?? ACTION_BYTES;
  const changes = (await session.current?.unlessItCloses(pageChanges(session, call.before, room))) ?? [];
  const page = [...session.logs.takeNews(), ...changes];
  return page.length > 0 || reply.data !== undefined
    ? { ...reply, page }
    : { text: `${reply.text}; nothing changed on the page` };
}

/** Waits for `work`, and ends the page's script if that is what keeps it from finishing. */
async function watched<T>(call: Call, work: Promise<T>): Promise<T> {
  const done = work.then((value) => ({ value }));
  for (let wait = call.timeout + WATCH_MS; ; wait = WATCH_MS) {
    const finished = await within(wait, done);
    if (finished) return finished.value;
    const tab = call.session.current;
    if (call.abandoned) return work;
    const elapsed = performance.now() - call.started;
    // A page that is loading holds back its answers too, and is only slow.
    const isLoading = tab?.traffic.open(0).some((flight) => flight.isPageLoad);
    if (!tab || (isLoading && elapsed < call.timeout + 2 * PAGE_LOAD_MS)) continue;
    const answer = tab.page.evaluate("1").catch(() => 1);
    if ((await within(WATCH_MS / 2, Promise.race([answer, done]))) !== undefined) continue;
    await within(WATCH_MS, tab.interruptScript());
    throw failed("The page was stuck in a script, which has been ended. Run: browse snapshot");
  }
}

/** A way round that no user has would turn a missing button into a pass. */
function refuseShortcuts({ step }: Session, { command, options }: Invocation): void {
  if ((options.step ?? step) !== step)
    throw badInput(`Only step ${step} is being repaired. Leave --step out.`);
  if (command.kind !== "action" || command.isGesture) return;
  throw badInput(
    `A repair may use only what a user can do on the page, and "${command.name}" is not that. If there is no such way, report the failure.`,
  );
}

function beginAction({ session, isRecording }: Call): void {
  session.dialogs.recent.clear();
  const tree = session.current?.lastView?.tree;
  if (isRecording && tree) session.earlierPages.add(tree);
}

async function attempt(call: Call, invocation: Invocation): Promise<Reply> {
  const { session } = call;
  const { command, options } = invocation;
  if (session.isInRepair) refuseShortcuts(session, invocation);
  if (options.step !== undefined) {
    const count = session.suite?.step_count ?? Infinity;
    if (options.step > count) throw badInput(`--step ${options.step}: the suite has steps 1 to ${count}.`);
    session.step = options.step;
  }
  if (session.isHandedOver && command.kind === "action" && command.name !== "resume") {
    throw failed("A person has the browser. When they are done, run: browse resume");
  }
  if (options.headed) await showWindow(session);
  if (session.dialogs.open && !command.whileDialog) {
    const toCheck = command.kind === "check" ? " To check its words: browse expect dialog TEXT." : "";
    throw failed(`A ${nameDialog(session.dialogs.open)} is open.${toCheck} ${HOW_TO_ANSWER}`);
  }
  if (command.kind === "action" && !command.whileDialog && command.name !== "wait") beginAction(call);
  // A command that waits for a dialog is not cut short by its coming.
  const isFrozen = (): boolean => !command.whileDialog || call.acted;
  const reply = await session.dialogs.race(watched(call, perform(call, invocation)), isFrozen);
  if (reply !== "dialog") return reply;
  const dialog = session.dialogs.open ? nameDialog(session.dialogs.open) : "dialog";
  if (!call.acted) throw failed(`A ${dialog} opened before this could be done. ${HOW_TO_ANSWER}`);
  return { text: `${command.name} opened a dialog. ${HOW_TO_ANSWER}`, page: [`dialog: ${dialog}, open`] };
}

function saveReply(call: Call, { page, text = "", data, dataset }: Reply, file: string): Reply {
  const lines = page ?? text.split("\n");
  const path = call.path(file);
  if (dataset) {
    writeAtomic(path, `${formatJson(call.session.mask.value(data))}\n`);
    return { text: `wrote ${plural([data].flat().length, "row")} to ${path}`, data: path };
  }
  writeAtomic(path, call.session.mask.text(`${lines.join("\n")}\n`));
  return { text: `wrote ${plural(lines.length, "line")} to ${path}`, data: path };
}

/** Groups what a command does under its own words in the suite's trace. Nothing waits on that. */
function openChapter(
  { suite, current, mask, step }: Session,
  { command, args, options }: Invocation,
): () => void {
  const tracing = suite?.trace && command.kind !== "read" ? current?.page.context().tracing : undefined;
  tracing
    ?.group(mask.text(`Step ${options.step ?? step}: ${formatCommand(command, args)}`))
    .catch(() => undefined);
  return () => tracing?.groupEnd().catch(() => undefined);
}

/** Runs one command in its session, and journals it: in the suite's file, or in the session's own trail. */
export async function execute(session: Session, invocation: Invocation, caller: Caller): Promise<Outcome> {
  const { command, args, options } = invocation;
  const call = new Call(session, caller, args, options);
  const outcome: Outcome = { reply: {} };
  let skipped = false;
  if (!command.urgent) session.busyWith = command.name;
  const endChapter = openChapter(session, invocation);
  const before = whereabouts(session);
  const tab = session.current;
  try {
    const reply = await attempt(call, invocation);
    if (session.trail) leaveTrail(call, invocation, before);
    outcome.reply = options.output === undefined ? reply : saveReply(call, reply, options.output);
  } catch (error) {
    const problem = browserProblem(error);
    skipped = options.optional === true && problem.cause === "divergence" && !isRef(String(args.target));
    if (skipped) outcome.reply = { text: `skipped: ${args.target} is not there, and is optional` };
    else outcome.problem = problem;
    if (command.kind === "check" && problem.cause === "divergence") problem.cause = "check";
    const wasSilent = tab !== undefined && tab.lastHeard < call.started;
    outcome.foundDead = isGone(error) && wasSilent && (!call.acted || command.isRepeatable);
    outcome.stack = error instanceof Error ? error.stack : undefined;
  } finally {
    call.abandoned = true;
    if (call.isRecording && call.before) session.earlierPages.add(call.before.tree);
    endChapter();
    if (!command.urgent) session.busyWith = undefined;
  }
  if (session.suite) outcome.entry = entryFor(call, invocation, outcome.problem, skipped);
  if (session.suite && outcome.entry) appendEntry(session.suite.journal, outcome.entry);
  return outcome;
}
