import { existsSync } from "node:fs";
import { z } from "zod";
import { codeOf } from "../../errors/failure.ts";
import type { Driver } from "../../executor/driver.ts";
import { Drivers } from "../../executor/drivers.ts";
import { findExecutors, loadExecutor } from "../../executor/executor.ts";
import { writeJson } from "../../files/write.ts";
import { processIdSchema } from "../../process/identity.ts";
import { OutputLog } from "../../process/output-log.ts";
import { secondsSince } from "../../process/time-limit.ts";
import type { Finding } from "../../proof/judge.ts";
import { Mask } from "../../secrets/mask.ts";
import { type Environment, MODEL_KEYS, without } from "../../secrets/model-keys.ts";
import { RunFolder } from "../../workspace/run-folder.ts";
import type { Stages, Verdict } from "../../workspace/schemas.ts";
import { toMillisecond } from "../../workspace/summary.ts";
import type { Plan, PlannedSuite } from "../planning/plan.ts";
import { asEnvironment, FREE_PORT } from "../planning/variables.ts";
import { Inheritance } from "./inheritance.ts";
import { catcherSchema, mailEnvironment, mailVariables } from "./mail.ts";
import type { Reporter, Surroundings } from "./reporter.ts";
import { AppServer } from "./web-server.ts";

/** What must be kept to take a run up again in another process. */
export const runStateSchema = z.object({
  dir: z.string(),
  unique: z.string(),
  stages: z.record(z.string(), z.number()),
  /** The executor's runtime inputs. */
  inputs: z.record(z.string(), z.string()),
  /** The free port that was picked for the web server. */
  port: z.int().optional(),
  server: processIdSchema.optional(),
  catcher: catcherSchema.optional(),
});
export type RunState = z.infer<typeof runStateSchema>;

/** One run of a plan: its folder, its driver, its variables and its verdicts. */
export class Run {
  readonly folder: RunFolder;
  readonly secrets: Record<string, string>;
  readonly mask: Mask;
  readonly reporter: Reporter;
  readonly signal: AbortSignal;
  readonly findStartCommand: Surroundings["findStartCommand"];
  readonly server: AppServer;
  readonly catcher: AppServer;
  readonly inheritance: Inheritance;
  readonly #drivers: Drivers;
  readonly #logs: OutputLog[] = [];
  readonly #verdicts = new Map<string, Verdict | undefined>();

  constructor(
    readonly plan: Plan,
    readonly state: RunState,
    { reporter, signal, findStartCommand }: Surroundings,
    /** The run that this one is a part of, whose drivers, server and inheritance it uses. */
    outer?: Run,
  ) {
    this.folder = new RunFolder(state.dir);
    const given = plan.scenario.secrets.map((name) => [name, process.env[name] ?? ""] as const);
    this.secrets = Object.fromEntries(given.filter(([, value]) => value !== ""));
    const keys = MODEL_KEYS.map((name) => [name, process.env[name] ?? ""] as const);
    this.mask = new Mask({
      ...Object.fromEntries(keys.filter(([, key]) => key.length >= 8)),
      ...this.secrets,
    });
    this.#drivers = outer ? outer.#drivers : new Drivers(this.folder.path);
    this.#drivers.withhold(plan.scenario.secrets);
    this.reporter = reporter;
    this.signal = signal;
    this.findStartCommand = findStartCommand;
    this.server = outer?.server ?? new AppServer({ reporter, signal }, state);
    this.catcher = outer?.catcher ?? new AppServer({ reporter, signal }, state.catcher ?? {}, "mail catcher");
    this.inheritance =
      outer?.inheritance ?? new Inheritance(plan.suites, plan.executor.name, this.folder.states);
    for (const { name } of plan.suites) this.#verdicts.set(name, this.folder.verdictOf(name));
    reporter.planned(plan.suites.map(({ name }) => name).filter((name) => !this.verdictOf(name)));
  }

  /** Fills in what only the run knows: its free port, and where its mail goes. */
  withPort(text: string): string {
    const { port, catcher } = this.state;
    const mail = mailVariables(this.plan.scenario, catcher);
    const filled = text.replace(
      /\$\{(\w+)\}/g,
      (reference, name: string) => (Object.hasOwn(mail, name) && mail[name]) || reference,
    );
    return port === undefined ? filled : filled.replaceAll(FREE_PORT, String(port));
  }

  get variables(): Record<string, string> {
    const planned = Object.entries(this.plan.variables).map(([name, value]) => [name, this.withPort(value)]);
    const mail = mailVariables(this.plan.scenario, this.state.catcher);
    return { unique: this.state.unique, ...mail, ...Object.fromEntries(planned), ...this.state.inputs };
  }

  /** For scripts and the app. They get a model's key only if the scenario lists that as a secret. */
  get environment(): Environment {
    return {
      ...without(process.env, MODEL_KEYS),
      ...this.secrets,
      ...mailEnvironment(this.state.catcher),
      ...asEnvironment(this.variables),
      PROOFRUN_RUN_DIR: this.folder.path,
    };
  }

  driverOf(name: string): Driver {
    const { scenario, executor } = this.plan;
    return this.#drivers.of(
      name === executor.name ? executor : loadExecutor(name, findExecutors(scenario.folder)),
    );
  }

  /** That of the Markdown suites. */
  get driver(): Driver {
    return this.driverOf(this.plan.executor.name);
  }

  /** A log that goes on collecting until the run lets go of it. */
  openLog(name: string): OutputLog {
    const log = new OutputLog(this.folder.log(name), this.mask);
    this.#logs.push(log);
    return log;
  }

  addToStage(stage: string, seconds: number): void {
    this.state.stages[stage] = toMillisecond((this.state.stages[stage] ?? 0) + seconds);
  }

  #noteStage(stage: string | null): void {
    const stages: Stages = { format_version: 1, stage, stage_durations: this.state.stages };
    try {
      if (existsSync(this.folder.path)) writeJson(this.folder.stages, stages);
    } catch (error) {
      // It is only for onlookers, so a full disk must not keep the clean-up from running.
      if (codeOf(error) === undefined) throw error;
    }
  }

  async timed<T>(stage: string, work: () => Promise<T>): Promise<T> {
    const start = Date.now();
    this.#noteStage(stage);
    try {
      return await work();
    } finally {
      this.addToStage(stage, secondsSince(start));
      this.#noteStage(null);
    }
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

  async closeDrivers(): Promise<void> {
    await this.#drivers[Symbol.asyncDispose]();
  }

  /** Lets go of the driver, the server and the logs. A session that was opened to be kept lives on. */
  async release(): Promise<void> {
    await this.closeDrivers();
    this.server.letGo();
    this.catcher.letGo();
    for (const log of this.#logs.splice(0)) log.close();
  }
}
