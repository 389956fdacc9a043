// `confirm: true`: a new recording is saved only once it has replayed. That takes a run of its own, with the
// set-up scripts, a fresh server and a fresh `${unique}`, since that is what the next run will be.

import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../errors/failure.ts";
import { displayPath } from "../../files/places.ts";
import { writeAtomic } from "../../files/write.ts";
import { readRecording } from "../../flow/recording.ts";
import { shellWord } from "../../process/shell.ts";
import type { Finding } from "../../proof/judge.ts";
import { withNeeds } from "../../scenario/select.ts";
import { plural } from "../../text/display.ts";
import type { SuiteResult, Summary } from "../../workspace/schemas.ts";
import { seeThrough } from "../lifecycle/conclude.ts";
import { SILENT, type Surroundings } from "../lifecycle/reporter.ts";
import type { Run } from "../lifecycle/run.ts";
import { inParallel } from "../lifecycle/schedule.ts";
import { beginRun } from "../lifecycle/set-up.ts";
import type { Plan, PlannedSuite } from "../planning/plan.ts";
import { AgentChoice } from "./agent-choice.ts";
import { decideWithRetries, type OnAttempt } from "./retries.ts";
import { AWAITS_CONFIRMATION, unconfirmedPath } from "./save-recording.ts";

/** Replays `suites` in a run that keeps to `runBase`, calls no agent and runs no hooks. */
export async function replayApart(
  plan: Plan,
  suites: PlannedSuite[],
  runBase: string,
  around: Surroundings,
  onAttempt?: OnAttempt,
): Promise<Summary> {
  const apart: Plan = {
    ...plan,
    ...{ suites, runBase, shard: undefined, isFrozen: true, updates: false },
    settings: { ...plan.settings, retries: 0 },
    executor: { ...plan.executor, post_run_hooks: [] },
  };
  const run = beginRun(apart, { agent: null, isOneProcess: true }, around);
  return seeThrough(run, () =>
    inParallel(run, 1, decideWithRetries(run, new AgentChoice(apart.settings), onAttempt)),
  );
}

function unsaved(
  path: string,
  suite: PlannedSuite,
  replayed: SuiteResult | undefined,
  stoppedBy: string | null,
): Partial<Finding> {
  const keep = `To keep it all the same: cp ${shellWord(path)} ${shellWord(displayPath(suite.recordingPath))}`;
  if (!replayed || replayed.status === "SKIPPED") {
    const why = stoppedBy ?? replayed?.reason ?? "The run was stopped.";
    return {
      status: "UNPROVEN",
      reason: `Its recording could not be replayed, so it was not saved. ${why}\n${keep}`,
    };
  }
  const { failed_step, command, expected, actual, screenshot, trace, output, errors } = replayed;
  const [why] = replayed.reason?.split("\nIf the app was meant") ?? [];
  return {
    status: replayed.status === "ERROR" ? "ERROR" : "UNPROVEN",
    reason: `The proof did not replay, so it was not saved. ${why}\nA suite has to work twice: use \${unique} for what it creates, or reset the data in a set-up script.\n${keep}`,
    ...{ failed_step, command, expected, actual, screenshot, trace, output, errors },
  };
}

/** Saves the run's new recordings that replay, and takes the PASS from those that do not. */
export async function confirmRecordings(run: Run, stoppedBy: string | undefined): Promise<void> {
  const { plan, folder } = run;
  const pathOf = ({ name }: PlannedSuite): string => unconfirmedPath(folder.suite(name));
  const waiting = plan.suites.filter(
    (suite) => run.verdictOf(suite.name)?.status === "PASS" && existsSync(pathOf(suite)),
  );
  if (waiting.length === 0) return;

  const suites = withNeeds(plan.suites, waiting).map((suite) => {
    // A need may have been proven or healed in this run, too.
    const path = waiting.includes(suite) ? pathOf(suite) : run.verdictOf(suite.name)?.healing?.flow;
    return path ? { ...suite, current: readRecording(path) } : suite;
  });
  const replayed = await run.timed("confirm", async (): Promise<Pick<Summary, "suites" | "reason">> => {
    if (stoppedBy !== undefined) return { suites: [], reason: stoppedBy };
    run.reporter.busy(`Replaying ${plural(waiting.length, "new recording")} once, before saving`);
    return replayApart(plan, suites, join(folder.path, "confirm"), {
      reporter: SILENT,
      signal: run.signal,
    }).catch((error: unknown) => ({
      suites: [],
      reason: messageOf(error),
    }));
  });
  for (const suite of waiting) {
    const result = replayed.suites.find(({ name }) => name === suite.name);
    const isConfirmed = result?.status === "PASS";
    if (isConfirmed) {
      writeAtomic(suite.recordingPath, readFileSync(pathOf(suite)));
      rmSync(pathOf(suite));
    }
    const outcome = isConfirmed
      ? { recording: suite.recordingPath }
      : unsaved(pathOf(suite), suite, result, replayed.reason);
    const verdict = run.verdictOf(suite.name);
    const warnings = verdict?.warnings?.filter((warning) => warning !== AWAITS_CONFIRMATION);
    run.decide(suite, {
      status: "PASS",
      ...verdict,
      warnings: warnings?.length ? warnings : undefined,
      ...outcome,
    });
  }
}
