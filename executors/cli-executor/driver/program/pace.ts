// When a program is ready for input, and when it has had its say. No program tells us, so these are
// judged from its output, its terminal's modes and what its processes are doing.
import { activityOf } from "./activity.ts";
import type { Program } from "./program.ts";

/** How long a program may sleep in silence before that is taken to be all that it is going to do. */
const PATIENCE_MS = 1500;
/** Readline libraries wait up to half a second for what may follow Escape. */
const ESCAPE_MS = 600;
const FIRST_MOMENTS_MS = 1000;
/** Long enough for a program to be woken by what was sent, or for us to hear what it wrote. */
const BEAT_MS = 30;

const since = (time: number): number => performance.now() - time;

export const silenceOf = ({ outputAt = 0, stirredAt }: Program): number =>
  since(Math.max(outputAt, stirredAt));

export const hasAnswered = ({ outputAt = 0, stirredAt }: Program): boolean => outputAt > stirredAt;

const readsKeys = ({ channel, outputAt }: Program): boolean =>
  outputAt !== undefined && channel.terminal?.isRaw() === true;

/** A key that follows Escape too closely is read as one key with Alt. */
function isDecidingOnEscape(program: Program): boolean {
  const { lastInput, stirredAt } = program;
  if (lastInput?.text !== "\x1b" || !lastInput.wasRaw || since(stirredAt) > ESCAPE_MS) return false;
  return !(lastInput.wasQuiet && hasAnswered(program) && silenceOf(program) > 4 * BEAT_MS);
}

/** A program that sets its terminal up discards what was typed before. */
export function isReadyForInput(program: Program): boolean {
  const { channel, lastInput, stirredAt } = program;
  if (!channel.terminal || program.hasExited) return true;
  if (isDecidingOnEscape(program)) return false;
  // A key that has had no answer may not have been read yet, and the next would be read along with it.
  if (lastInput?.wasRaw && !hasAnswered(program) && since(stirredAt) < 4 * BEAT_MS) return false;
  const activity = activityOf(channel.pid);
  const isLate = since(stirredAt) > PATIENCE_MS;
  if (activity === "busy") return isLate && (lastInput !== undefined || readsKeys(program));
  if (activity === "reading" || isLate) return true;
  if (readsKeys(program)) return lastInput !== undefined || silenceOf(program) > 2 * BEAT_MS;
  // After a line to a shell, the program that it starts may be setting up in its turn.
  return lastInput?.wasRaw === false && since(stirredAt) > 2 * BEAT_MS;
}

/** A signal that comes before its handler is in place ends the program instead. */
export function isReadyForSignal(program: Program): boolean {
  const { hasExited, outputAt, lastInput, stirredAt, channel } = program;
  if (hasExited || since(stirredAt) > (lastInput || outputAt ? FIRST_MOMENTS_MS : 3 * PATIENCE_MS))
    return true;
  if (silenceOf(program) < BEAT_MS || activityOf(channel.pid) === "busy") return false;
  return outputAt !== undefined || since(stirredAt) > PATIENCE_MS / 5;
}

/** Whether it has done with its last input. `patience` is for one that sleeps, and may have more to say. */
export function isQuiet(program: Program, patience = PATIENCE_MS): boolean {
  if (program.isOver) return true;
  const silence = silenceOf(program);
  if (silence < BEAT_MS) return false;
  if (program.hasExited) return silence > patience;
  const activity = activityOf(program.channel.pid);
  if (activity === "busy") return false;
  // Input that has had no answer may not have reached it yet.
  if (activity === "reading") return hasAnswered(program) || silence > 5 * BEAT_MS;
  return silence > (readsKeys(program) ? patience / 3 : patience);
}

/** Whether it has shown what came of an action, as far as is worth waiting for. */
export const hasSettled = (program: Program): boolean =>
  isQuiet(program, hasAnswered(program) ? 6 * BEAT_MS : PATIENCE_MS / 2);

/** Whether it has outlived the time in which a bad flag, a taken port or a signal ends a program. */
export function hasSurvived(program: Program, { isImpatient }: { isImpatient: boolean }): boolean {
  const age = since(program.stirredAt);
  if (age < 3 * BEAT_MS) return false;
  const activity = activityOf(program.channel.pid);
  if (activity === "reading") return true;
  return age > FIRST_MOMENTS_MS && (activity === "idle" || isImpatient || age > 5 * FIRST_MOMENTS_MS);
}
