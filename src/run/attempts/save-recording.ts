// What a passed attempt leaves for the next run: a recording, or the repair of one.
import { basename, join } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { Executor } from "../../executor/executor.ts";
import { writeAtomic } from "../../files/write.ts";
import type { JournalEntry } from "../../flow/journal.ts";
import { type Recording, replaceCommands, writeRecording } from "../../flow/recording.ts";
import type { Finding } from "../../proof/judge.ts";
import { deedsOf, type Repair } from "../../proof/repair.ts";
import type { PlannedSuite } from "../planning/plan.ts";

export function saveRecording(
  { path, hash, recordingPath }: PlannedSuite,
  { name, driver }: Executor,
  steps: Recording["steps"],
): Partial<Finding> {
  const head = { executor: name, suite: basename(path), suite_hash: hash, leeway: driver.leeway };
  writeRecording(recordingPath, { format_version: 1, ...head, steps });
  return { recording: recordingPath };
}

/** The repaired recording always goes among the evidence, and with `inPlace` over the old one too. */
export function saveRepair(
  { path, text: before }: { path: string; text: string },
  repairs: Repair[],
  journal: JournalEntry[],
  { evidence, inPlace }: { evidence: string; inPlace: boolean },
): Partial<Finding> {
  const after = replaceCommands(
    before,
    repairs.map((repair) => ({
      ...repair,
      commands: deedsOf(repair, journal).map(({ command }) => command),
    })),
  );
  const name = basename(path);
  const options = { context: 2, headerOptions: FILE_HEADERS_ONLY };
  const diff = createTwoFilesPatch(name, name, before, after, undefined, undefined, options);
  const flow = join(evidence, "healed.flow.yaml");
  writeAtomic(flow, after);
  const healing = { steps: [...new Set(repairs.map(({ step }) => step))], diff, flow, replaces: path };
  if (!inPlace) return { healing };
  writeAtomic(path, after);
  return { healing, recording: path };
}
