import { rmSync } from "node:fs";
import { basename } from "node:path";
import { badEnvironment } from "../errors/failure.ts";
import { writeJson } from "../files/write.ts";
import { uniqueValue } from "../flow/unique.ts";
import { headOf } from "../process/git.ts";
import { Mask } from "../secrets/mask.ts";
import { type Environment, MODEL_KEYS, without } from "../secrets/model-keys.ts";
import { RunFolder } from "../workspace/run-folder.ts";
import type { RunMeta, Status, Summary, Verdict } from "../workspace/schemas.ts";
import { Driver } from "./driver.ts";
import { driverProgram } from "./executor.ts";
import { type Plan, type PlannedSuite, withRerecordHint } from "./plan.ts";
import type { Reporter } from "./reporter.ts";
import { runScript, type ScriptResult } from "./scripts.ts";

/** The status of a run is the first of these that any suite has. */
const WORST_FIRST: Status[] = ["ERROR", "FAILED", "UNPROVEN", "SKIPPED", "PASS"];
/** Clean-up is not what the user waits for to learn the result. */
const UNCOUNTED_STAGE = "post_test_scripts";

const INTERRUPTED = "The run was interrupted.";

export const secondsSince = (start: number): number => Math.round(Date.now() - start) / 1000;

/** What must be kept to take a run up again in another process. */
export interface RunState {
  dir: string;
  unique: string;
  stages: Record<string, number>;
}

export interface Surroundings {
  reporter: Reporter;
  signal: AbortSignal;
}

interface Beginning extends Pick<RunMeta, "agent" | "pid"> {
  /** How long the plan took to make, in seconds. */
  planning: number;
}

/** A verdict, less what every verdict has. */
export type Finding = Pick<Verdict, "status"> & Partial<Omit<Verdict, "format_version" | "name">>;

/** One run of a plan: its folder, its driver and the stages around the suites. */
export class Run {
  readonly folder: RunFolder;
  readonly secrets: Record<string, string>;
  readonly mask: Mask;
  readonly reporter: Reporter;
  readonly signal: AbortSignal;
  #driver: Driver | undefined;
  readonly #scripts: ScriptResult[] = [];
  readonly #verdicts = new Map<string, Verdict | undefined>();

  constructor(
    readonly plan: Plan,
    readonly state: RunState,
    { reporter, signal }: Surroundings,
  ) {
    this.folder = new RunFolder(state.dir);
    const given = plan.scenario.secrets.map((name) => [name, process.env[name] ?? ""] as const);
    this.secrets = Object.fromEntries(given.filter(([, value]) => value !== ""));
    const keys = MODEL_KEYS.map((name) => [name, process.env[name] ?? ""] as const);
    this.mask = new Mask({
      ...Object.fromEntries(keys.filter(([, key]) => key.length >= 8)),
      ...this.secrets,
    });
    this.reporter = reporter;
    this.signal = signal;
    for (const { name } of plan.suites) this.#verdicts.set(name, this.folder.verdictOf(name));
    reporter.planned(plan.suites.map(({ name }) => name).filter((name) => !this.verdictOf(name)));
  }

  /** Refuses a run that could not get anywhere, before it leaves any trace. */
  static checkReady(plan: Plan): void {
    driverProgram(plan.executor);
    const missing = plan.scenario.secrets.filter((name) => !process.env[name]);
    if (missing.length > 0) {
      throw badEnvironment(
        `The scenario needs ${missing.join(", ")} in the environment. Set it, and run again.`,
      );
    }
  }

  /** Makes the run's folder, once the driver has found no fault in the recordings. */
  static async begin(plan: Plan, { planning, ...who }: Beginning, surroundings: Surroundings): Promise<Run> {
    Run.checkReady(plan);
    const { scenario, suites } = plan;
    const folder = RunFolder.create(plan.runBase, scenario.scenario_name);
    const run = new Run(
      plan,
      { dir: folder.path, unique: uniqueValue(), stages: { plan: planning } },
      surroundings,
    );
    try {
      await run.timed("preflight", () => run.#checkRecordings());
    } catch (error) {
      await run.release();
      rmSync(folder.path, { recursive: true });
      throw error;
    }
    writeJson(folder.meta, {
      format_version: 1,
      run_id: folder.id,
      scenario_name: scenario.scenario_name,
      scenario_path: scenario.path,
      started_at: new Date().toISOString(),
      dag_nodes: suites.map((suite) => suite.name),
      dag_edges: suites.flatMap((suite) => suite.needs.map((need) => ({ from: need, to: suite.name }))),
      executor: plan.executor.name,
      git_commit: headOf(scenario.folder),
      ...who,
    } satisfies RunMeta);
    return run;
  }

  get variables(): Record<string, string> {
    return { unique: this.state.unique, ...this.plan.variables };
  }

  /** The driver, started when first needed and again if it was lost. Secrets reach it by message. */
  get driver(): Driver {
    if (!this.#driver || this.#driver.hasEnded) {
      const env = without(process.env, [...MODEL_KEYS, ...this.plan.scenario.secrets]);
      const key = Bun.hash(this.folder.path).toString(36).slice(0, 6);
      this.#driver = new Driver(driverProgram(this.plan.executor), key, env);
    }
    return this.#driver;
  }

  addToStage(stage: string, seconds: number): void {
    this.state.stages[stage] = Math.round(((this.state.stages[stage] ?? 0) + seconds) * 1000) / 1000;
  }

  async timed<T>(stage: string, work: () => Promise<T>): Promise<T> {
    const start = Date.now();
    try {
      return await work();
    } finally {
      this.addToStage(stage, secondsSince(start));
    }
  }

  /** Has the driver look over each recording, so that a typo stops the run before anything is clicked. */
  async #checkRecordings(): Promise<void> {
    for (const { name, current } of this.plan.suites) {
      if (!current) continue;
      const { steps } = current.recording;
      const places = steps.flatMap((step, at) =>
        step.commands.map((_, index) => ["steps", at, "commands", index]),
      );
      const { bad } = await this.driver.ask("check", { commands: steps.flatMap((step) => step.commands) });
      if (bad) throw withRerecordHint(current.file.errorAt(places[bad.index] ?? [], bad.message), name);
    }
  }

  /** The app gets the secrets. It gets a model's key only if the scenario lists that as one of them. */
  #scriptEnvironment(): Environment {
    const named = Object.entries(this.variables).map(([name, value]) => [
      `PROOFRUN_VAR_${name.toUpperCase()}`,
      value,
    ]);
    return {
      ...without(process.env, MODEL_KEYS),
      ...this.secrets,
      ...Object.fromEntries(named),
      PROOFRUN_RUN_DIR: this.folder.path,
    };
  }

  /** Set-up stops at its first failure, which is returned. Clean-up only warns, and is never cut short. */
  runScripts(stage: "pre_test_scripts" | "post_test_scripts"): Promise<string | undefined> {
    const { scenario, executor, options } = this.plan;
    const isSetUp = stage === "pre_test_scripts";
    const scripts = options.skipScripts ? [] : scenario[stage];
    return this.timed(stage, async () => {
      for (const [index, { path, executor_type = executor.name }] of scripts.entries()) {
        if (executor_type !== executor.name || (isSetUp && this.signal.aborted)) continue;
        this.reporter.busy(`Running ${basename(path)}`);
        const result = await runScript({
          path,
          cwd: scenario.folder,
          env: this.#scriptEnvironment(),
          log: this.folder.log(`${isSetUp ? "pre" : "post"}-${index + 1}-${basename(path)}`),
          mask: this.mask,
          signal: isSetUp ? this.signal : undefined,
        });
        this.#scripts.push(result);
        if (result.failure && isSetUp) return `The set-up script ${result.failure}`;
        if (result.failure) this.reporter.warn(`The clean-up script ${result.failure}`);
      }
      return undefined;
    });
  }

  /** Resolves as `work` does, unless the run is interrupted first. */
  unlessInterrupted<T>(work: Promise<T>): Promise<T> {
    const { promise, resolve, reject } = Promise.withResolvers<T>();
    const interrupt = (): void => reject(badEnvironment(INTERRUPTED));
    if (this.signal.aborted) interrupt();
    this.signal.addEventListener("abort", interrupt);
    work.then(resolve, reject).finally(() => this.signal.removeEventListener("abort", interrupt));
    return promise;
  }

  verdictOf(name: string): Verdict | undefined {
    return this.#verdicts.get(name);
  }

  /** Gives a suite its verdict, for good. */
  decide({ name }: PlannedSuite, finding: Finding): Verdict {
    const { status, mode = null, ...details } = finding;
    const verdict: Verdict = {
      ...{ format_version: 1, name, status, mode, reason: null, failed_step: null, duration: 0 },
      ...this.mask.value(details),
    };
    writeJson(this.folder.suite(name).verdict, verdict);
    this.#verdicts.set(name, verdict);
    this.reporter.suiteEnded(verdict);
    return verdict;
  }

  /** Lets go of the driver and the scripts' logs. A session that was opened to be kept lives on. */
  async release(): Promise<void> {
    await this.#driver?.close();
    for (const script of this.#scripts.splice(0)) script.closeLog();
  }

  /** Ends the run: skips what is left, cleans up and writes the summary. */
  async conclude(stoppedBy?: string): Promise<Summary> {
    const reason = this.signal.aborted ? INTERRUPTED : stoppedBy;
    const verdicts = this.plan.suites.map(
      (suite) =>
        this.verdictOf(suite.name) ??
        this.decide(suite, { status: "SKIPPED", reason: "The run was stopped." }),
    );
    await this.#driver?.close();
    await this.runScripts("post_test_scripts");
    await this.release();
    const counted = Object.entries(this.state.stages).filter(([stage]) => stage !== UNCOUNTED_STAGE);
    const worst = WORST_FIRST.find((status) => verdicts.some((verdict) => verdict.status === status));
    const summary: Summary = {
      format_version: 1,
      run_id: this.folder.id,
      run_dir: this.folder.path,
      scenario_name: this.plan.scenario.scenario_name,
      status: reason === undefined ? (worst ?? "PASS") : "ERROR",
      reason: reason === undefined ? null : this.mask.text(reason),
      selected_suites: this.plan.suites.map((suite) => suite.name),
      total_duration: Math.round(counted.reduce((sum, [, seconds]) => sum + seconds, 0) * 1000) / 1000,
      stage_durations: this.state.stages,
      suites: verdicts.map(({ format_version: _, ...verdict }) => verdict),
    };
    writeJson(this.folder.summary, summary);
    return summary;
  }
}
