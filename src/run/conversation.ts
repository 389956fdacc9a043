// `suite next` and `suite finish`: one run, carried across many short processes.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { badInput } from "../errors/failure.ts";
import { displayPath, projectOutput } from "../files/places.ts";
import { writeJson } from "../files/write.ts";
import { nearestScenario } from "../scenario/scenario.ts";
import { readStored } from "../workspace/run-folder.ts";
import type { Claim, Summary, Verdict } from "../workspace/schemas.ts";
import { Attempt } from "./attempt.ts";
import { briefing, FINISH } from "./briefing.ts";
import { driverProgram } from "./executor.ts";
import { judgeClaim, readClaim } from "./judge.ts";
import { makePlan, type PlannedSuite, type RunOptions, runOptionsSchema } from "./plan.ts";
import { Run, type Surroundings, secondsSince } from "./run.ts";
import { advance, errorFinding } from "./suites.ts";

const openRunSchema = z.object({
  format_version: z.literal(1),
  options: runOptionsSchema,
  state: z.object({ dir: z.string(), unique: z.string(), stages: z.record(z.string(), z.number()) }),
  /** The suite that is waiting for its proof. */
  open: z
    .object({
      suite: z.string(),
      hash: z.string(),
      session: z.string(),
      started: z.number(),
      captured: z.array(z.string()),
    })
    .optional(),
});
type OpenRun = z.infer<typeof openRunSchema>;

/** A suite that the caller has to carry out now. */
export interface Assignment {
  attempt: Attempt;
  briefing: string;
}

/** One run can be open for each project. It is noted beside the project's other output. */
const notePath = (project: string): string => join(project, ".proofrun", "open-run.json");

function readNote(project: string): OpenRun | undefined {
  if (!existsSync(notePath(project))) return undefined;
  const note = readStored(notePath(project), openRunSchema);
  return existsSync(note.state.dir) ? note : undefined;
}

export class Conversation {
  constructor(
    readonly project: string,
    readonly run: Run,
    public open: OpenRun["open"],
  ) {}

  static isOpen(project: string): boolean {
    return readNote(project) !== undefined;
  }

  /** Takes up the project's open run. `asked` may repeat how it was begun, but not differ. */
  static resume(project: string, asked: Partial<RunOptions>, surroundings: Surroundings): Conversation {
    const note = readNote(project);
    if (!note) throw badInput("No run is open in this project. Begin one with: proofrun suite next");
    const keys = Object.keys(asked) as (keyof RunOptions)[];
    if (keys.some((key) => asked[key] !== undefined && !isDeepStrictEqual(asked[key], note.options[key]))) {
      throw badInput(
        `A run of ${displayPath(note.options.scenario)} is open, with other options. Go on with a plain \`proofrun suite next\`, or end it: proofrun suite abort`,
      );
    }
    return new Conversation(project, new Run(makePlan(note.options), note.state, surroundings), note.open);
  }

  /** Begins a run and does its set-up. Returns the summary instead if that fails. */
  static async begin(
    project: string,
    options: RunOptions,
    surroundings: Surroundings,
  ): Promise<Conversation | Summary> {
    const start = Date.now();
    const plan = makePlan(options);
    const run = await Run.begin(
      plan,
      { agent: "conversation", pid: null, planning: secondsSince(start) },
      surroundings,
    );
    const conversation = new Conversation(project, run, undefined);
    const failure = await run.runScripts("pre_test_scripts");
    if (failure !== undefined) return run.conclude(failure);
    conversation.#save();
    return conversation;
  }

  #save(): void {
    const { run, open } = this;
    projectOutput(this.project, "");
    writeJson(
      notePath(this.project),
      { format_version: 1, options: run.plan.options, state: run.state, open } satisfies OpenRun,
      0o600,
    );
  }

  async #pause(): Promise<void> {
    this.#save();
    await this.run.release();
  }

  async conclude(stoppedBy?: string): Promise<Summary> {
    rmSync(notePath(this.project), { force: true });
    return this.run.conclude(stoppedBy);
  }

  /** The open attempt, if its session is alive and its suite still reads the same. */
  async #openAttempt(): Promise<Attempt | undefined> {
    const { run, open } = this;
    const suite = run.plan.suites.find(({ name, hash }) => name === open?.suite && hash === open.hash);
    if (!open || !suite || !(await run.driver.ask("probe", { session: open.session })).alive)
      return undefined;
    return new Attempt(run, suite, open);
  }

  async #assign(suite: PlannedSuite): Promise<Attempt | undefined> {
    const { run } = this;
    const attempt = await Attempt.open(run, suite, { keep: true }).catch(errorFinding);
    if (!(attempt instanceof Attempt)) {
      run.decide(suite, { ...attempt, mode: "agent" });
      return undefined;
    }
    const { session, started, captured } = attempt;
    this.open = { suite: suite.name, hash: suite.hash, session, started, captured };
    return attempt;
  }

  #brief(attempt: Attempt): string {
    const { scenario, executor } = this.run.plan;
    const isNearest = nearestScenario(process.cwd()) === scenario.path;
    return briefing(attempt, {
      driver: [driverProgram(executor), executor.driver.session_flag, attempt.session],
      finish: isNearest ? FINISH : [...FINISH, "--scenario", scenario.path],
    });
  }

  /** Replays what it can, up to the first suite that needs an agent or to the end of the run. */
  async next(): Promise<Assignment | Summary> {
    const { run } = this;
    let attempt = await this.#openAttempt();
    if (this.open && !attempt) {
      run.reporter.warn(`"${this.open.suite}" starts over: its text changed, or its session ended.`);
      await this.#closeSession();
    }
    if (!attempt) Run.checkReady(run.plan);
    while (!attempt) {
      const suite = await run.timed("suites", () => advance(run));
      if (!suite) return this.conclude();
      attempt = await this.#assign(suite);
    }
    const assignment = { attempt, briefing: this.#brief(attempt) };
    await this.#pause();
    return assignment;
  }

  async #closeSession(): Promise<void> {
    const { run, open } = this;
    this.open = undefined;
    if (open && (await run.driver.ask("probe", { session: open.session })).alive) {
      await run.driver.ask("close", { session: open.session, failed: false });
    }
  }

  /** Judges the open suite. While proof is missing, or on a dry run, the suite stays open. */
  async finish(
    given: Claim | undefined,
    dryRun: boolean,
  ): Promise<{ missing: string[] } | { verdict: Verdict; summary?: Summary }> {
    const { run } = this;
    try {
      const attempt = await this.#openAttempt();
      if (!attempt) {
        const why = this.open ? `"${this.open.suite}" changed, or its session ended` : "No suite is open";
        throw badInput(`${why}. Run: proofrun suite next`);
      }
      const written = existsSync(attempt.paths.claim) ? readClaim(attempt.paths.claim) : undefined;
      const claim = given ?? written ?? { status: "PASS" };
      if ("fault" in claim) throw badInput(claim.fault);
      const finding = judgeClaim(attempt.steps, attempt.journal(), claim);
      if (dryRun || finding.missing) return { missing: finding.missing ?? [] };
      writeJson(attempt.paths.claim, run.mask.value(claim));
      const verdict = await attempt.end({ ...finding, mode: "agent" });
      run.addToStage("suites", verdict.duration);
      this.open = undefined;
      if (run.plan.suites.every(({ name }) => run.verdictOf(name)))
        return { verdict, summary: await this.conclude() };
      this.#save();
      return { verdict };
    } finally {
      await run.release();
    }
  }

  /** Gives the run up, and cleans up after it. */
  async abort(): Promise<Summary> {
    await this.#closeSession();
    return this.conclude("The run was aborted.");
  }
}
