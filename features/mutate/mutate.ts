// Would this suite notice? Each mutant is a run of its own, set up as any other, in which one thing is broken.

import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { asFailure } from "../../src/errors/caught.ts";
import { badEnvironment, Exit, failed, messageOf } from "../../src/errors/failure.ts";
import { INTERRUPTED } from "../../src/executor/driver.ts";
import { temporaryFolder } from "../../src/files/scratch.ts";
import type { Mutation } from "../../src/flow/witness.ts";
import type { Finding } from "../../src/proof/judge.ts";
import { AgentChoice } from "../../src/run/attempts/agent-choice.ts";
import { replayApart, WORK_TWICE, whyItFailed } from "../../src/run/attempts/confirm.ts";
import { decideWithRetries, type OnAttempt } from "../../src/run/attempts/retries.ts";
import { type LastWord, seeThrough } from "../../src/run/lifecycle/conclude.ts";
import { type Reporter, SILENT, type Surroundings } from "../../src/run/lifecycle/reporter.ts";
import { inParallel } from "../../src/run/lifecycle/schedule.ts";
import { beginRun } from "../../src/run/lifecycle/set-up.ts";
import type { Plan, PlannedSuite } from "../../src/run/planning/plan.ts";
import { withNeeds } from "../../src/scenario/select.ts";
import type { Mutant, SuiteResult, Summary } from "../../src/workspace/schemas.ts";
import { type Baseline, planMutants } from "./mutants.ts";

interface Trial {
  result: SuiteResult | undefined;
  /** What stopped the run as a whole. */
  reason: string | null;
  baseline: Baseline;
  isMutated: boolean;
}

class SuiteMutator {
  constructor(
    readonly plan: Plan,
    readonly suite: PlannedSuite,
    readonly around: Surroundings,
    readonly errorFolder: string,
  ) {}

  /** Copies a run that ended in `error` to where it lasts, and returns the reason with the paths of the copy. */
  #keepRun({ run_dir }: Summary, error: SuiteResult): string {
    cpSync(run_dir, this.errorFolder, { recursive: true });
    const need = error.name === this.suite.name ? "" : `It needs "${error.name}": `;
    return `${need}${error.reason?.replaceAll(run_dir, this.errorFolder)}`;
  }

  /** Replays the suite after its needs, and keeps nothing of a run that could be carried out. */
  async #trial(mutation: Mutation): Promise<Trial> {
    const { plan, suite, around } = this;
    const suites = withNeeds(plan.suites, [suite]).map((each) =>
      each === suite ? { ...suite, mutation } : each,
    );
    const trial = { baseline: { journal: [], observations: [] } as Baseline, isMutated: false };
    const keep: OnAttempt = async (attempt, { status }) => {
      if (attempt.suite.name !== suite.name || status === "ERROR") return;
      const observations = (await attempt.observe(mutation.kind === "none" ? undefined : 0)) ?? [];
      Object.assign(trial, {
        baseline: { journal: attempt.journal(), observations },
        isMutated: attempt.observed?.mutated === true,
      });
    };
    const folder = temporaryFolder("mutate");
    try {
      const untraced = { ...plan, settings: { ...plan.settings, trace: false } };
      const summary = await replayApart(untraced, suites, folder, { ...around, reporter: SILENT }, keep);
      if (around.signal.aborted) throw badEnvironment(INTERRUPTED);
      // The run's folder is about to go, and the reason may name a log in it.
      const error = summary.suites.find(({ status }) => status === "ERROR");
      if (error) throw badEnvironment(`It could not be scored. ${this.#keepRun(summary, error)}`);
      return { ...trial, result: summary.suites.at(-1), reason: summary.reason };
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  /** A suite that fails by itself would seem to catch everything. */
  async #control(when: string): Promise<Baseline> {
    const { result, reason, baseline } = await this.#trial({ kind: "none" });
    if (result?.status === "PASS") return baseline;
    throw failed(
      `It cannot be scored: with nothing broken, it does not pass ${when}. ${reason ?? whyItFailed(result)}\n${WORK_TWICE}`,
    );
  }

  async mutants(): Promise<Mutant[]> {
    const { suite, around } = this;
    const planned = planMutants(await this.#control("a second time"), this.plan.witness.ignore);
    const mutants: Mutant[] = [];
    for (const [at, { mutation, advice, ...mutant }] of planned.entries()) {
      around.reporter.busy(
        `${suite.name}: mutant ${at + 1} of ${planned.length}, step ${mutant.step}: ${mutant.what}`,
      );
      const { result, reason, isMutated } = await this.#trial(mutation);
      if (!result) throw badEnvironment(`A mutant could not be tried. ${reason}`);
      const caught = result.status !== "PASS";
      if (caught && !isMutated) await this.#control("after a mutant");
      // What could not be broken, such as a figure in a picture, says nothing either way.
      if (isMutated) mutants.push({ ...mutant, caught, ...(!caught && { advice }) });
    }
    if (planned.length > 0) await this.#control("after its mutants");
    return mutants;
  }
}

/** Replays the plan, and then scores each of the `chosen` suites that passed. The scores go into its run folder. */
export async function mutate(plan: Plan, chosen: string[], around: Surroundings): Promise<Summary> {
  const { reporter } = around;
  const score: LastWord = async (run, stoppedBy) => {
    const passed = plan.suites.filter(
      ({ name }) => chosen.includes(name) && run.verdictOf(name)?.status === "PASS",
    );
    for (const suite of stoppedBy === undefined ? passed : []) {
      const verdict = { status: "PASS" as const, ...run.verdictOf(suite.name) };
      if (suite.flow) {
        reporter.warn(`"${suite.name}" is a flow, and only recordings are mutated.`);
        continue;
      }
      const errorFolder = join(run.folder.path, "mutate", suite.name);
      const scoring = () => new SuiteMutator(plan, suite, around, errorFolder).mutants();
      const outcome = await run.timed("mutants", scoring).then(
        (mutants): Partial<Finding> => ({ mutants }),
        (error: unknown): Finding => ({
          status: asFailure(error).exitCode === Exit.failed ? "UNPROVEN" : "ERROR",
          reason: messageOf(error),
        }),
      );
      reporter.suiteEnded(run.decide(suite, { ...verdict, ...outcome }));
    }
  };
  const quiet: Reporter = {
    ...SILENT,
    planned: (suites) => reporter.planned(suites),
    suiteStarted: (name) => reporter.busy(`${name}: replaying with nothing broken`),
    warn: (message) => reporter.warn(message),
  };
  const run = beginRun(plan, { agent: null, isOneProcess: true }, { ...around, reporter: quiet });
  return seeThrough(
    run,
    () => inParallel(run, 1, decideWithRetries(run, new AgentChoice(plan.settings))),
    score,
  );
}
