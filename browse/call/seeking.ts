// Finds a row that a long list has not drawn yet.
import { entryOf } from "../../src/driver/kit/entry.ts";
import { keepEntry } from "../../src/driver/kit/proving.ts";
import { Setback } from "../../src/driver/setback.ts";
import { shellWord } from "../../src/process/shell.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import { parseDescription } from "../tree/description.ts";
import type { Call } from "./call.ts";

export const SEEK_MS = 60_000;

/** The words by which a list is searched for `target`: those of its row, if it names one. */
export function wordsToSeek(target: string): string[] {
  const description = parseDescription(target);
  if (!description) return /^text="?(.+?)"?$/.exec(target)?.slice(1) ?? [];
  const row = description.within.find(({ role, name }) => role === "row" && name);
  return [(row ?? description).name ?? []].flat();
}

async function searchFrames({ session }: Call, words: string[], virtualOnly: boolean, limitMs: number) {
  const answers = [];
  for (const frame of (await session.look()).frames.values()) {
    answers.push(await unlessLeft(ask(frame, "seekWords", { words, virtualOnly, limitMs })));
    if (answers.at(-1)?.isFound) break;
  }
  return answers;
}

/** Scrolls until the page shows the words of `target`. Returns whether it does. */
export async function seek(call: Call, target: string, virtualOnly: boolean): Promise<boolean> {
  const words = wordsToSeek(target);
  return (
    words.length > 0 &&
    (await searchFrames(call, words, virtualOnly, SEEK_MS)).some((answer) => answer?.isFound)
  );
}

/** Adds to an agent's failed check that what it looks for may only be undrawn. */
export async function withListHint(call: Call, error: unknown, target: string): Promise<unknown> {
  if (!(error instanceof Setback) || call.isReplay || call.invocation.command.kind !== "check") return error;
  if (!(await searchFrames(call, [], true, 0)).some((answer) => answer?.hasVirtual)) return error;
  const message = `${error.problem.message}\nA list here draws only the rows in view. To search it: browse scroll ${shellWord(target)}`;
  return new Setback({ ...error.problem, message });
}

/** Puts the search into the recording as a `scroll`, so that a replay need not wait for the row first. */
export function recordSeeking(call: Call, key: string): void {
  if (!call.isRecording) return;
  const target = call.session.generalize(String(call.written[key]));
  const { format_version, step, duration } = entryOf(call);
  const deed = call.session.suite?.proof && { manner: "look" as const };
  const command = { action: "scroll", target };
  keepEntry(call.session, {
    format_version,
    step,
    kind: "action",
    command,
    summary: `scroll ${target}`,
    deed,
    duration,
  });
}
