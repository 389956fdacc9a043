// What a passed attempt leaves for the next run: a recording, or the repair of one.
import { basename, join } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { writeAtomic } from "../../files/write.ts";
import { replaceCommands, stepsFrom, writeRecording } from "../../flow/recording.ts";
import { deedsOf } from "../../proof/repair.ts";
import type { Finding } from "../lifecycle/run.ts";
import type { Attempt } from "./attempt.ts";

function keepRecording(attempt: Attempt): Partial<Finding> {
  const { suite, run } = attempt;
  writeRecording(suite.recordingPath, {
    format_version: 1,
    executor: run.plan.executor.name,
    suite: basename(suite.path),
    suite_hash: suite.hash,
    leeway: run.plan.executor.driver.leeway,
    steps: stepsFrom(attempt.journal(), attempt.steps),
  });
  return { recording: suite.recordingPath };
}

function keepRepair(attempt: Attempt, before: string): Partial<Finding> {
  const { suite, run, paths, repairs } = attempt;
  const journal = attempt.journal();
  const after = replaceCommands(
    before,
    repairs.map((repair) => ({
      ...repair,
      commands: deedsOf(repair, journal).map(({ command }) => command),
    })),
  );
  const name = basename(suite.recordingPath);
  const options = { context: 2, headerOptions: FILE_HEADERS_ONLY };
  const diff = createTwoFilesPatch(name, name, before, after, undefined, undefined, options);
  const flow = join(paths.evidence, "healed.flow.yaml");
  writeAtomic(flow, after);
  const healing = {
    steps: [...new Set(repairs.map(({ step }) => step))],
    diff,
    flow,
    replaces: suite.recordingPath,
  };
  if (!run.plan.options.update) return { healing };
  writeAtomic(suite.recordingPath, after);
  return { healing, recording: suite.recordingPath };
}

/** Writes what an agent has proven or repaired, and returns what the verdict says of it. */
export function keepProof(attempt: Attempt): Partial<Finding> {
  const { current } = attempt.suite;
  if (!current) return keepRecording(attempt);
  return attempt.repairs.length > 0 ? keepRepair(attempt, current.file.text) : {};
}
