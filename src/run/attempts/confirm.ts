// `confirm: true`: a new recording is saved only once it has replayed. That takes a run of its own, with the
// set-up scripts, a fresh server and a fresh `${unique}`, since that is what the next run will be.

import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../errors/failure.ts";
import { displayPath } from "../../files/places.ts";
import { writeAtomic } from "../../files/write.ts";
import { shellWord } from "../../process/shell.ts";
import type { Finding } from "../../proof/judge.ts";
import { allNeedsOf, withNeeds } from "../../scenario/select.ts";
import { plural } from "../../text/display.ts";
import type { SuiteResult, Summary } from "../../workspace/schemas.ts";
import { seeThrough } from "../lifecycle/conclude.ts";
import { SILENT, type Surroundings } from "../lifecycle/reporter.ts";
import type { Run } from "../lifecycle/run.ts";
import { inParallel } from "../lifecycle/schedule.ts";
import { beginRun } from "../lifecycle/set-up.ts";
import { type Plan, type PlannedSuite, replayPlan } from "../planning/plan.ts";
import { AgentChoice } from "./agent-choice.ts";
import { decideWithRetries, type OnAttempt } from "./retries.ts";
import { AWAITS_CONFIRMATION, asLastPassed, unconfirmedPath } from "./save-recording.ts";

export const WORK_TWICE =
  "A suite has to work twice. If it met what an earlier try left behind, put ${unique} in the name of what it creates, or put the data back before each try: add `reset: scripts/reset.sh` to its entry or to the scenario.";

/** Why a replay failed, less the advice to accept the change, which suits no recording that is on trial. */
export const whyItFailed = (result: SuiteResult | undefined): string | undefined =>
  result?.reason?.split("\nIf the app was meant")[0];

/** Replays `suites` in a run that keeps to `runBase`, calls no agent and runs no hooks. */
export async function replayApart(
  plan: Plan,
  suites: PlannedSuite[],
  runBase: string,
  around: Surroundings,
  onAttempt?: OnAttempt,
): Promise<Summary> {
  const apart: Plan = { ...replayPlan(plan, suites), runBase };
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
  const isError = replayed.status === "ERROR";
  const advice = isError ? keep : `${WORK_TWICE}\n${keep}`;
  return {
    status: isError ? "ERROR" : "UNPROVEN",
    reason: `The proof did not replay, so it was not saved. ${whyItFailed(replayed)}\n${advice}`,
    ...{ failed_step, command, expected, actual, screenshot, trace, output, errors },
  };
}

/** The suite's result, or the ERROR of the need for which it was skipped. */
function resultFor(suite: PlannedSuite, plan: Plan, results: SuiteResult[]): SuiteResult | undefined {
  const own = results.find(({ name }) => name === suite.name);
  if (own?.status !== "SKIPPED") return own;
  const needs = allNeedsOf(plan.suites, suite).map(({ name }) => name);
  const need = results.find(({ name, status }) => status === "ERROR" && needs.includes(name));
  return need ? { ...own, status: "ERROR", reason: `It needs "${need.name}": ${need.reason}` } : own;
}

/** Saves the run's new recordings that replay, and takes the PASS from those that do not. */
export async function confirmRecordings(run: Run, stoppedBy: string | undefined): Promise<void> {
  const { plan, folder } = run;
  const pathOf = ({ name }: PlannedSuite): string => unconfirmedPath(folder.suite(name));
  const waiting = plan.suites.filter(
    (suite) => run.verdictOf(suite.name)?.status === "PASS" && existsSync(pathOf(suite)),
  );
  if (waiting.length === 0) return;

  const suites = withNeeds(plan.suites, waiting).map((suite) => asLastPassed(run, suite));
  const replayed = await run.timed("confirm", async (): Promise<Pick<Summary, "suites" | "reason">> => {
    if (stoppedBy !== undefined) return { suites: [], reason: stoppedBy };
    run.reporter.busy(`Replaying ${plural(waiting.length, "new recording")} once, before saving`);
    return replayApart(plan, suites, join(folder.path, "confirm"), {
      reporter: SILENT,
      signal: run.signal,
      findStartCommand: run.findStartCommand,
    }).catch((error: unknown) => ({
      suites: [],
      reason: messageOf(error),
    }));
  });
  for (const suite of waiting) {
    const result = resultFor(suite, plan, replayed.suites);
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
