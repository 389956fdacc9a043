// Whether a step's writes differ from those of its proof. They are counted, and their paths do not matter.
// But a queue or a pause may move one into another step, or make it look like the app's own, so a count
// that is off must also be off for its route.
import type { Observation } from "../flow/witness.ts";

/** A write's line ends in its status, and a program's in its exit code. */
export const routeOf = (line: string): string => line.split(" ").slice(0, 2).join(" ");
export const endOf = (line: string): string => line.split(" ").at(-1) ?? "";

export const wentWell = (write: string): boolean => /^([123]\d\d|sent)$/.test(endOf(write));
export const crashed = (write: string): boolean => /^(5\d\d|failed)$/.test(endOf(write));

export const FEWER = "it sent fewer writes to the app";

/** One run's writes: those that its gestures sent, and the app's own. */
interface Writes {
  sent: Observation[];
  own: Observation[];
}

const writesOf = (all: Observation[]): Writes => ({
  sent: all.filter(({ kind }) => kind === "writes"),
  own: all.filter(({ kind }) => kind === "background"),
});

const onRoute = (all: Observation[], { line }: Observation): Observation[] =>
  all.filter((each) => routeOf(each.line) === routeOf(line));
const inStep = (all: Observation[], step: number): Observation[] => all.filter((each) => each.step === step);
const count = (all: Observation[], isSo: (line: string) => boolean): number =>
  all.filter(({ line }) => isSo(line)).length;

/**
 * An app that keeps its state in sync merges what comes close together, so how often it sends that
 * depends on how fast the user is. Such are a PUT that it also sends by itself, and a draft that it deletes again.
 */
function isSync(write: Observation, then: Writes, now: Writes): boolean {
  const own = [...then.own, ...now.own];
  if (/^(PUT|PATCH) /.test(write.line) && onRoute(own, write).length > 0) return true;
  const nameOf = ({ line }: Observation): string => routeOf(line).split("/").at(-1) ?? "";
  const isDraft = /draft|te?mp/i.test(nameOf(write));
  const same = [...then.sent, ...now.sent, ...own].filter(
    (each) => nameOf(each) === nameOf(write) && (isDraft || each.step === write.step),
  );
  return ["PUT ", "DELETE "].every((method) => same.some(({ line }) => line.startsWith(method)));
}

function failure(step: number, then: Writes, now: Writes): string | undefined {
  const recorded = inStep(then.sent, step);
  const late = inStep(now.own, step).filter((each) => each.deferred && onRoute(recorded, each).length > 0);
  const isWorse = (isBad: (line: string) => boolean): boolean =>
    count([...inStep(now.sent, step), ...late], isBad) > count(recorded, isBad) &&
    count([...now.sent, ...late], isBad) > count(then.sent, isBad);
  if (isWorse(crashed)) return "a write to the app crashed";
  return isWorse((line) => !wentWell(line)) && count(recorded, wentWell) > 0
    ? "a write to the app was refused"
    : undefined;
}

function isFewer(step: number, then: Writes, now: Writes): boolean {
  const fromHere = (all: Observation[]): Observation[] => all.filter((each) => each.step >= step);
  const since = fromHere([...now.sent, ...now.own]);
  const counts = (each: Observation): boolean => !isSync(each, then, now);
  const all = inStep(then.sent, step);
  const recorded = all.filter(counts);
  const late = inStep(now.own, step).filter(
    (each) => each.deferred && (onRoute(all, each).length > 0 || onRoute(then.own, each).length === 0),
  );
  const sent = [...inStep(now.sent, step), ...late];
  if (recorded.length === 0)
    return all.length > 0 && sent.length === 0 && all.every((each) => onRoute(since, each).length === 0);
  const isShort = (each: Observation): boolean =>
    onRoute(since, each).length < onRoute(fromHere(then.sent), each).length;
  return sent.filter(counts).length < recorded.length && recorded.some(isShort);
}

function isMore(step: number, then: Writes, now: Writes): boolean {
  const counted = (all: Observation[]): Observation[] =>
    inStep(all, step).filter((each) => !isSync(each, then, now));
  const recorded = counted(then.sent);
  const isRecorded = (each: Observation): boolean => onRoute(recorded, each).length > 0;
  const isDoubled = (each: Observation): boolean =>
    onRoute(inStep(now.sent, step), each).some((other) => other !== each && other.action === each.action);
  // A write after a pause is an autosave, unless its gesture sends a write of the step twice.
  const isSurplus = (each: Observation): boolean =>
    (!each.deferred || (isRecorded(each) && isDoubled(each))) &&
    onRoute([...then.own, ...now.own], each).length === 0 &&
    onRoute(now.sent, each).length > onRoute(then.sent, each).length;
  const sent = counted(now.sent).filter((each) => isSurplus(each) || isRecorded(each));
  return sent.length > recorded.length && sent.some(isSurplus);
}

/** How they differ, worded to follow "but". */
export function writesDiffer(step: number, before: Observation[], after: Observation[]): string | undefined {
  const [then, now] = [writesOf(before), writesOf(after)];
  const failed = failure(step, then, now);
  if (failed) return failed;
  if (isFewer(step, then, now)) return FEWER;
  return isMore(step, then, now) ? "it sent more writes to the app" : undefined;
}
