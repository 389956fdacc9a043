// What a passed attempt leaves for the next run: a recording, or a change to one.

import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { parse } from "yaml";
import type { Executor } from "../../executor/executor.ts";
import { writeAtomic } from "../../files/write.ts";
import type { JournalEntry } from "../../flow/journal.ts";
import {
  type Recording,
  readRecording,
  recordingSchema,
  replaceCommands,
  reviseRecording,
  stepsFrom,
} from "../../flow/recording.ts";
import type { Observation, ProofEnvironment } from "../../flow/witness.ts";
import { tellingMarks } from "../../proof/clauses/telling.ts";
import type { Finding } from "../../proof/judge.ts";
import { deedsOf, type Repair } from "../../proof/repair.ts";
import { witnessOf } from "../../proof/witness.ts";
import type { Step } from "../../scenario/steps.ts";
import type { SuitePaths } from "../../workspace/run-folder.ts";
import type { Run } from "../lifecycle/run.ts";
import type { PlannedSuite } from "../planning/plan.ts";

export const AWAITS_CONFIRMATION = "Its recording will be saved at the end of the run, once it has replayed.";

/** Where a new recording waits under `confirm: true`. */
export const unconfirmedPath = ({ evidence }: SuitePaths): string => join(evidence, "unconfirmed.flow.yaml");

/** The suite with the recording of how it passed in this run, which may have proven, healed or updated it. */
export function asLastPassed(run: Run, suite: PlannedSuite): PlannedSuite {
  const { recording, healing } = run.verdictOf(suite.name) ?? {};
  const unconfirmed = unconfirmedPath(run.folder.suite(suite.name));
  const path = existsSync(unconfirmed) ? unconfirmed : (recording ?? healing?.flow);
  return path ? { ...suite, current: readRecording(path) } : suite;
}

interface Proven {
  steps: Step[];
  journal: JournalEntry[];
  environment?: ProofEnvironment;
  observations?: Observation[];
}

export function recordingOf(
  { path, hash, case: id }: PlannedSuite,
  { name, driver }: Executor,
  proven: Proven,
): Recording {
  const { steps, journal, environment, observations } = proven;
  const blocks = stepsFrom(journal, steps, tellingMarks(steps, journal)).map((block, at, all) => {
    const isFirst = all.findIndex(({ number }) => number === block.number) === at;
    return { ...block, witness: isFirst && observations ? witnessOf(observations, block.number) : undefined };
  });
  const head = { executor: name, suite: basename(path), case: id, suite_hash: hash, leeway: driver.leeway };
  return { format_version: 2, ...head, environment, witnessed: observations && true, steps: blocks };
}

interface Change {
  repairs: Repair[];
  journal: JournalEntry[];
  /** The recording of this replay, if its marks are to be taken over. */
  fresh?: Recording;
  /** Its witness and its environment are not. */
  keepsWitness: boolean;
}

function revised(text: string, { fresh, keepsWitness }: Change): string {
  if (!fresh) return text;
  const old = recordingSchema.parse(parse(text, { merge: true }));
  const replayed = fresh.steps.flatMap(({ commands }) => commands);
  const steps = old.steps.map((block, at) => {
    const commands = block.commands.map(({ telling: _, ...written }) => {
      // The journal has a mask where the recording has a password that a person wrote into it.
      const now = Object.entries(replayed.shift() ?? {}).filter(
        ([, value]) => !String(value).includes("[secret:"),
      );
      return { ...written, ...Object.fromEntries(now) };
    });
    const isFirst = old.steps.findIndex(({ number }) => number === block.number) === at;
    const seen = isFirst ? fresh.steps.find(({ number }) => number === block.number)?.witness : undefined;
    return { ...block, commands, witness: keepsWitness || !fresh.witnessed ? block.witness : seen };
  });
  const { format_version, environment, witnessed } = fresh;
  const head = keepsWitness
    ? {}
    : { format_version, environment: old.environment ?? environment, witnessed: witnessed ?? old.witnessed };
  return reviseRecording(text, { ...old, ...head, steps });
}

/** A repaired recording always goes among the evidence. With `inPlace`, any change goes over the old one. */
export function saveChanges(
  { path, text: before }: { path: string; text: string },
  change: Change,
  { evidence, inPlace }: { evidence: string; inPlace: boolean },
): Partial<Finding> {
  const { repairs, journal } = change;
  const replacements = repairs.map((repair) => ({
    ...repair,
    commands: deedsOf(repair, journal).map(({ command }) => command),
  }));
  const after = revised(replaceCommands(before, replacements), change);
  if (inPlace) writeAtomic(path, after);
  const saved = inPlace ? { recording: path } : {};
  if (repairs.length === 0) return saved;

  const name = basename(path);
  const options = { context: 2, headerOptions: FILE_HEADERS_ONLY };
  const diff = createTwoFilesPatch(name, name, before, after, undefined, undefined, options);
  const flow = join(evidence, "healed.flow.yaml");
  writeAtomic(flow, after);
  return {
    healing: { steps: [...new Set(repairs.map(({ step }) => step))], diff, flow, replaces: path },
    ...saved,
  };
}
