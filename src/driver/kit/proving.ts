// The proof rule inside a driver: it refuses an agent's command at once, and tries each check against the past.

import { appendEntry, type JournalEntry, type Problem } from "../../flow/journal.ts";
import { isGesture } from "../../proof/clauses/entries.ts";
import { type GestureRun, isEcho, lacksTelling, meetsMark, runsOf } from "../../proof/clauses/telling.ts";
import { mayBeBroken, type Objection, objectionTo, stillUntold } from "../../proof/rule.ts";
import { findMisplaced } from "../../text/labels.ts";
import { Setback } from "../setback.ts";
import type { AnyCall } from "./call.ts";
import { entryOf } from "./entry.ts";
import type { AnySession } from "./session.ts";

/** A run with more gestures than this has its earliest left to the benefit of the doubt. */
const PASTS_KEPT = 30;

export class Refused extends Setback {
  constructor(problem: Problem) {
    super(problem, "none");
  }
}

/** Why the rule does not allow what an agent is doing, going by what is known of it so far. */
export function objectionOf(call: AnyCall): Objection | undefined {
  const { suite, entries, isInRepair } = call.session;
  if (!suite?.proof || !call.invocation.isLive || isInRepair || call.isNeedless) return undefined;
  return objectionTo(suite.proof.steps, entries, entryOf(call), suite.proof);
}

export function refusalOf(call: AnyCall, { clause, step, message }: Objection): Refused {
  const { misplaced } = call.findings;
  call.findings.refused = clause;
  const said = `${mayBeBroken(step)}\nRefused. ${message}`;
  if (!misplaced) return new Refused({ cause: "usage", message: said });
  const { label, figure, found } = misplaced;
  return new Refused({
    cause: "check",
    message: said,
    expected: `${label} ${figure}`,
    actual: `${label} ${found}`,
  });
}

export function refuseIfBarred(call: AnyCall): void {
  const objection = objectionOf(call);
  if (objection) throw refusalOf(call, objection);
}

/** How many gestures back the check last did not hold. One that may be skipped is not counted. */
async function tellsOf(call: AnyCall, { gestures }: GestureRun): Promise<number | undefined> {
  const step = call.session.suite?.proof?.steps[call.session.step - 1];
  let distance = 1;
  for (const gesture of gestures.toReversed()) {
    const kept = call.session.pasts.get(gesture);
    const past = kept === undefined ? undefined : call.recall(kept);
    const held = past === undefined ? undefined : await call.heldIn?.(past as never);
    if (held === false && distance > 1 && step && isEcho(step, gesture, entryOf(call))) return 0;
    if (held !== true) return held === false ? distance : undefined;
    if (!gesture.command.optional) distance++;
  }
  return gestures.length > 0 ? 0 : undefined;
}

/** Finds what the rule needs to know of a check that has passed. */
export async function examineCheck(call: AnyCall): Promise<void> {
  const { session, findings } = call;
  const { proof } = session.suite ?? {};
  const run = proof && runsOf(proof.steps, session.entries).at(-1);
  if (!proof || !run) return;
  const isNew = call.invocation.isLive || proof.revising;
  const { outcome, text = "" } = proof.steps[session.step - 1] ?? {};
  const step = session.variables.expand(outcome ?? text, false);
  if (isNew && call.passages) findings.misplaced = findMisplaced(step, call.expects, call.passages());

  findings.tells = await tellsOf(call, run);
  const isMet = run.checks.some((check) => (isNew || check.marked) && meetsMark(check));
  const isNeeded =
    findings.marked ||
    (isNew && lacksTelling(proof.steps, { ...run, checks: [...run.checks, entryOf(call)] }));
  if (isMet || !isNeeded || meetsMark(findings)) return;
  await call.lookAgain?.();
  findings.tells = await tellsOf(call, run);
}

/** Adds an entry to the session's journal, with the past of its gesture. */
export function keepEntry(session: AnySession, entry: JournalEntry, past?: unknown): void {
  if (!session.suite) return;
  appendEntry(session.suite.journal, entry);
  if (!session.suite.proof) return;
  session.entries.push(entry);
  if (past !== undefined && isGesture(entry)) session.pasts.set(entry, past);
  const [oldest] = session.pasts.keys();
  if (oldest && session.pasts.size > PASTS_KEPT) session.pasts.delete(oldest);
}

/** What to add to the reply of a passing check that leaves its gestures unproven. */
export function cautionAfter({ session, invocation }: AnyCall): string | undefined {
  const { proof } = session.suite ?? {};
  if (!proof || invocation.command.kind !== "check" || session.isInRepair) return undefined;
  const gap = stillUntold(proof.steps, session.entries, proof);
  return (
    gap &&
    `Not proof yet: this was true before the last action too. Also check something that the action changed. If it changed nothing, the app may be broken: report that with suite finish --failed.`
  );
}
