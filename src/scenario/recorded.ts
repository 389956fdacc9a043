// A suite together with its recording, which decides by which steps it goes.

import { existsSync } from "node:fs";
import { caught } from "../errors/caught.ts";
import { Failure } from "../errors/failure.ts";
import { type Recording, readRecording, recordingPath } from "../flow/recording.ts";
import { firstReading } from "./first-reading.ts";
import type { SuiteEntry } from "./schema.ts";
import type { LocatedStep, Step } from "./steps.ts";
import { hashOf, type SuiteDocument, SuiteFile } from "./suite.ts";

export type Source = Pick<SuiteEntry, "path" | "case">;

export interface HeldSuite extends SuiteDocument {
  /** How its text is read today. They are its `steps` too, unless its recording holds others. */
  present: LocatedStep[];
}

const isNumberedBy = (recording: Recording, steps: Step[]): boolean =>
  new Set(recording.steps.map(({ number }) => number)).size === steps.length &&
  recording.steps.every(({ number, text }) => steps[number - 1]?.text === text);

/** The suite as `recording` holds it, if that is of its present text. */
export function readAsRecorded(
  file: SuiteFile,
  id: string | undefined,
  recording: Recording | undefined,
): HeldSuite {
  const today = caught(() => file.read(id));
  const isRead = !(today instanceof Failure);
  const isOfText = id === undefined && recording?.suite_hash === (isRead ? today.hash : hashOf(file.text));
  if (isOfText && (recording.format_version === 1 || !isRead || !isNumberedBy(recording, today.steps))) {
    const steps = firstReading(file.text);
    const known = isRead ? today : { text: file.text, hash: recording.suite_hash, steps: [] };
    if (steps.length > 0 && (recording.format_version === 1 || isNumberedBy(recording, steps)))
      return { ...known, steps, present: known.steps };
  }
  if (!isRead) throw today;
  return { ...today, present: today.steps };
}

export interface Recorded extends Pick<SuiteDocument, "text" | "hash"> {
  /** One that has been proven is parsed only when this is first called, since a plan of thousands needs no steps. */
  read(): HeldSuite;
  recordingPath: string;
  /** The recording, or why it cannot be read. Undefined if there is none. */
  found?: ReturnType<typeof readRecording> | Failure;
  /** It is of the suite's present text. */
  isCurrent: boolean;
}

export function readRecorded(source: Source, executor: string, { setAside = false } = {}): Recorded {
  const path = recordingPath(source.path, executor, source.case);
  const found = existsSync(path) ? caught(() => readRecording(path)) : undefined;
  const recording = setAside || found instanceof Failure ? undefined : found?.recording;
  const file = SuiteFile.open(source.path);
  let held: HeldSuite | undefined;
  const read = (): HeldSuite => (held ??= readAsRecorded(file, source.case, recording));
  const isProven = source.case === undefined && recording?.suite_hash === hashOf(file.text);
  const { text, hash } = isProven ? { text: file.text, hash: recording.suite_hash } : read();
  return { text, hash, read, recordingPath: path, found, isCurrent: recording?.suite_hash === hash };
}
