// The data that a try starts from: the scenario's reset, then the suite's needs, then its own reset.
import { rmSync } from "node:fs";
import { badEnvironment } from "../../errors/failure.ts";
import { INTERRUPTED } from "../../executor/driver.ts";
import type { Finding } from "../../proof/judge.ts";
import { allNeedsOf, withNeeds } from "../../scenario/select.ts";
import { explainAppDown, isAppDown } from "../lifecycle/app-down.ts";
import { SILENT } from "../lifecycle/reporter.ts";
import { runReset, SinceReset } from "../lifecycle/reset.ts";
import { Run } from "../lifecycle/run.ts";
import { type PlannedSuite, replayPlan } from "../planning/plan.ts";
import { Attempt, errorFinding } from "./attempt.ts";
import { attemptFlow } from "./flow-attempt.ts";
import { probeApp } from "./probe-app.ts";
import { DIVERGED, replay } from "./replay.ts";
import { asLastPassed } from "./save-recording.ts";

async function replayNeed(run: Run, need: PlannedSuite, unique: string): Promise<Finding> {
  await runReset(run, need, "suite");
  if (need.flow) return attemptFlow(run, need, need.flow, unique);
  const attempt = new Attempt(run, need);
  const outcome = await attempt
    .open({ unique })
    .then(() => replay(attempt))
    .catch(errorFinding);
  return attempt.close(outcome === DIVERGED ? { status: "FAILED" } : outcome);
}

/** They hand on their new logins and values. Their verdicts and evidence from their own tries stay as they are. */
async function replayNeeds(
  run: Run,
  suite: PlannedSuite,
  needs: PlannedSuite[],
  unique: string,
): Promise<void> {
  const dir = run.folder.needsOf(suite.name);
  rmSync(dir, { recursive: true, force: true });
  const suites = needs.map((need) => asLastPassed(run, need));
  const around = { reporter: SILENT, signal: run.signal, findStartCommand: run.findStartCommand };
  const inner = new Run(replayPlan(run.plan, suites), { ...run.state, dir }, around, run);
  for (const need of suites) {
    run.reporter.suiteStarted(suite.name, `replaying its need "${need.name}"`, 0);
    const finding = await replayNeed(inner, need, unique).catch(errorFinding);
    const { status, failed_step, reason } = inner.decide(need, finding);
    if (run.signal.aborted) throw badEnvironment(INTERRUPTED);
    if (status === "PASS") continue;
    const where = failed_step ? `, at step ${failed_step.number}` : "";
    throw badEnvironment(
      [
        `It needs "${need.name}", which did not pass again ${run.plan.scenario.reset ? "after the scenario's reset" : "for it (share: false)"}${where}.`,
        reason,
        `The result of that replay: ${inner.folder.suite(need.name).verdict}`,
      ].join("\n"),
    );
  }
}

/** Where the app holds just what the first of the needs made, there is nothing to wipe or to make again. */
async function restoreNeeds(run: Run, suite: PlannedSuite, unique: string): Promise<void> {
  const needs = allNeedsOf(run.plan.suites, suite);
  const held = new SinceReset(run).take();
  const kept = held?.every((name, at) => name === needs[at]?.name) ? held : undefined;
  if (!kept) await runReset(run, suite, "scenario");
  const missing = needs.slice(kept?.length ?? 0);
  if (missing.length > 0) await replayNeeds(run, suite, missing, unique);
}

/** A login that is not shared is made again for each try. What builds on one serves the first suite that needs it. */
async function renewUnshared(run: Run, suite: PlannedSuite, unique: string): Promise<void> {
  const { suites } = run.plan;
  const isUnshared = (need: PlannedSuite): boolean =>
    withNeeds(suites, [need]).some(({ share }) => share === false);
  if (!suites.some(({ share }) => share === false)) return;
  const direct = suites.filter((need) => suite.needs.includes(need.name) && isUnshared(need));
  const taken = direct.filter(({ name, share }) => !run.inheritance.take(name) || share === false);
  if (taken.length > 0) await replayNeeds(run, suite, withNeeds(suites, taken).filter(isUnshared), unique);
}

/** A reset that goes through the app fails when that is down. */
async function withLikelyCause(run: Run, suite: PlannedSuite, finding: Finding): Promise<Finding> {
  if (isAppDown(finding) || run.signal.aborted) return finding;
  // The reset's own failure is the news, even if the driver cannot be asked.
  const report = await probeApp(run, suite).catch(() => undefined);
  return report ? { ...finding, reason: `${finding.reason}\n${await explainAppDown(run, report)}` } : finding;
}

/** Comes before each try. Returns the try's ERROR if its data could not be brought about. */
export async function prepareData(
  run: Run,
  suite: PlannedSuite,
  unique: string,
): Promise<Finding | undefined> {
  if (suite.flow?.isDisabled) return undefined;
  try {
    await (run.plan.scenario.reset ? restoreNeeds : renewUnshared)(run, suite, unique);
    await runReset(run, suite, "suite");
    return undefined;
  } catch (error) {
    return withLikelyCause(run, suite, errorFinding(error));
  }
}

/** Comes after a suite's last try, so that a suite which needs it can go on from its data. */
export function noteData(run: Run, suite: PlannedSuite, { status }: Finding): void {
  if (!run.plan.scenario.reset || status !== "PASS") return;
  new SinceReset(run).note([...allNeedsOf(run.plan.suites, suite), suite].map(({ name }) => name));
}
