// What the browser adds to the driver kit's way of running a command: dialogs, stuck pages, the reply, the trail.

import { execute as executeCall } from "../../src/driver/kit/execute.ts";
import { type Arguments, summarize } from "../../src/driver/kit/invocation.ts";
import { failed } from "../../src/errors/failure.ts";
import { writeAtomic } from "../../src/files/write.ts";
import type { Problem } from "../../src/flow/journal.ts";
import { untilAborted, within } from "../../src/process/time-limit.ts";
import { plural } from "../../src/text/display.ts";
import { browserProblem, isGone } from "../browser/browser-error.ts";
import type { Call, Caller } from "../call/call.ts";
import { awaitEffects, pageChanges } from "../call/changes.ts";
import { isRef } from "../call/match.ts";
import { byteCap } from "../cli/options.ts";
import type { Invocation } from "../cli/parse.ts";
import type { Reply } from "../commands/define.ts";
import { formatJson } from "../data/json.ts";
import { nameDialog } from "../session/dialogs.ts";
import { countsOf } from "../session/moment.ts";
import type { Session } from "../session/session.ts";
import { PAGE_LOAD_MS } from "../session/traffic.ts";
import { showWindow } from "../session/window.ts";
import { formatDescription, mapTexts, parseDescription } from "../tree/description.ts";
import { ProvingCall } from "./proving-call.ts";
import { leaveTrail, whereabouts } from "./trail-moves.ts";

export interface Outcome {
  reply: Reply;
  problem?: Problem;
  /** The page was dead before the command got through to it, and the command may be run again. */
  foundDead?: boolean;
  /** For `--debug`. */
  stack?: string;
}

const HOW_TO_ANSWER = "Answer it: browse dialog accept [TEXT], or browse dialog dismiss";
/** How often a command that is taking long checks that the page still answers. */
const WATCH_MS = 5000;

/** Adds to an action's reply what it changed on the page. */
async function withChanges(call: CommandCall, reply: Reply): Promise<Reply> {
  const { command, options } = call.invocation;
  const { session } = call;
  if (command.kind !== "action" || command.offPage || call.abandoned) return reply;
  await awaitEffects(call);
  if (!call.showsChanges || call.abandoned) return reply;
  const room = byteCap(options, true);
  const changes = (await session.current?.unlessItCloses(pageChanges(session, call.before, room))) ?? [];
  const flashes = session.flashes.linesBeside(session.current?.lastView?.tree);
  const page = [...session.logs.takeNews(), ...flashes, ...changes];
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
    if (performance.now() - tab.traffic.lastProgress < WATCH_MS) continue;
    const answer = tab.page.evaluate("1").catch(() => 1);
    if ((await within(WATCH_MS / 2, Promise.race([answer, done]))) !== undefined) continue;
    await within(WATCH_MS, tab.interruptScript());
    throw failed("The page was stuck in a script, which has been ended. Run: browse snapshot");
  }
}

function beginAction(call: CommandCall): void {
  const { session, isRecording, invocation } = call;
  session.dialogs.recent.clear();
  const isLook = invocation.command.deed?.manner === "look";
  if (!isLook) session.flashes.begin(() => call.before?.tree);
  if (invocation.command.isGesture && !isLook && invocation.command.name !== "mail open")
    session.mail?.noteGesture();
  if (!isLook && session.stretch.isChecked) session.stretch = countsOf(session);
  const tree = session.current?.lastView?.tree;
  if (isRecording && tree) session.earlierPages.add(tree);
}

async function attempt(call: CommandCall, handler: () => Promise<Reply>): Promise<Reply> {
  const { session } = call;
  const { command, options } = call.invocation;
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
  const work = handler().then((reply) => withChanges(call, reply));
  const reply = await session.dialogs.race(watched(call, work), isFrozen);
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
function openChapter({ suite, current, mask, step }: Session, { command, args }: Invocation): () => void {
  const tracing = suite?.trace && command.kind !== "read" ? current?.page.context().tracing : undefined;
  tracing?.group(mask.text(`Step ${step}: ${summarize(command, args)}`)).catch(() => undefined);
  return () => tracing?.groupEnd().catch(() => undefined);
}

/** The call of a command that was asked for, as against one that a command makes for a part of its work. */
export class CommandCall extends ProvingCall {
  override readonly surface = "page";

  override get recordedOptions(): Arguments {
    const { timeout, optional } = this.options;
    return { timeout, optional: optional || undefined };
  }

  override targetToRun(target: string, expand: (text: string) => string): string {
    const description = parseDescription(target);
    return description ? formatDescription(mapTexts(description, expand)) : expand(target);
  }

  override textToRecord(text: string): string {
    return this.isRecording ? this.session.generalize(text) : text;
  }

  override diagnose(error: unknown): Problem {
    const problem = browserProblem(error);
    const isCheck = this.invocation.command.kind === "check";
    return isCheck && problem.cause === "divergence" ? { ...problem, cause: "check" } : problem;
  }

  override meansAbsence(error: unknown): boolean {
    return browserProblem(error).cause === "divergence" && !isRef(String(this.written.target));
  }

  override async aroundHandler(handler: () => Promise<Reply>): Promise<Reply> {
    const { session, invocation, options } = this;
    const { name, urgent } = invocation.command;
    if (!urgent) session.busyWith = name;
    const endChapter = openChapter(session, invocation);
    const before = whereabouts(session);
    try {
      const reply = await untilAborted(this.signal, attempt(this, handler));
      await this.conclude();
      if (invocation.command.kind === "check") session.stretch.isChecked = true;
      if (session.trail) leaveTrail(this, invocation, before);
      return options.output === undefined ? reply : saveReply(this, reply, options.output);
    } finally {
      this.abandoned = true;
      if ((this.isRecording || session.witness) && this.before) session.earlierPages.add(this.before.tree);
      endChapter();
      if (!urgent) session.busyWith = undefined;
    }
  }
}

/** Runs one command in its session, and journals it: in the suite's file, or in the session's own trail. */
export async function execute(session: Session, invocation: Invocation, caller: Caller): Promise<Outcome> {
  const { command, args, options } = invocation;
  const call = new CommandCall(session, invocation, caller);
  const tab = session.current;
  const { reply, problem, skipped, error } = await executeCall(call, options.step);
  const wasSilent = tab !== undefined && tab.lastHeard < call.started;
  return {
    reply: skipped ? { text: `skipped: ${args.target} is not there, and is optional` } : reply,
    problem,
    foundDead: isGone(error) && wasSilent && (!call.acted || command.isRepeatable),
    stack: error instanceof Error ? error.stack : undefined,
  };
}
