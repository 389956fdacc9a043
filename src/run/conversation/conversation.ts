// `suite next` and `suite finish`: one run, carried across many short processes.

import { existsSync, rmSync } from "node:fs";
import { isAbsolute } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { badInput } from "../../errors/failure.ts";
import { driverProgram } from "../../executor/executor.ts";
import { proofrunCommand } from "../../files/pack.ts";
import { displayPath } from "../../files/places.ts";
import { writeJson } from "../../files/write.ts";
import type { FlowReader } from "../../flow/written.ts";
import type { Finding } from "../../proof/judge.ts";
import { nearestScenario } from "../../scenario/scenario.ts";
import type { Claim, Summary, Verdict } from "../../workspace/schemas.ts";
import { AgentChoice } from "../attempts/agent-choice.ts";
import { Attempt, errorFinding, openingSchema } from "../attempts/attempt.ts";
import { briefing } from "../attempts/briefing.ts";
import { readClaim } from "../attempts/claim.ts";
import { confirmRecordings } from "../attempts/confirm.ts";
import { openOnApp } from "../attempts/probe-app.ts";
import { DIVERGED, replay } from "../attempts/replay.ts";
import { decideWithRetries } from "../attempts/retries.ts";
import { noteData, prepareData } from "../attempts/starting-data.ts";
import { conclude } from "../lifecycle/conclude.ts";
import type { Surroundings } from "../lifecycle/reporter.ts";
import { Run } from "../lifecycle/run.ts";
import { nextSuite } from "../lifecycle/schedule.ts";
import { beginRun, requireSecrets, setUp } from "../lifecycle/set-up.ts";
import type { RunOptions } from "../planning/options.ts";
import { makePlan, type PlannedSuite } from "../planning/plan.ts";
import { forgetOpenRun, type OpenRun, readOpenRun, saveOpenRun } from "./open-run.ts";

/** A suite that the caller has to prove or repair now. */
export interface Assignment {
  attempt: Attempt;
  briefing: string;
}

export type Finished = { missing: string[] } | Assignment | { verdict: Verdict; summary?: Summary };

const hashOf = ({ hash, current }: PlannedSuite): string => `${hash} ${Bun.hash(current?.file.text ?? "")}`;

function differs(asked: object, begun: object): boolean {
  const before = new Map(Object.entries(begun));
  return Object.entries(asked).some(([key, value]) => {
    if (key === "settings") return differs(value, before.get(key));
    return value !== undefined && !isDeepStrictEqual(value, before.get(key));
  });
}

export class Conversation {
  constructor(
    readonly project: string,
    /** What the run was begun with, from which each later process plans it again. */
    readonly options: RunOptions,
    readonly run: Run,
    public open: OpenRun["open"],
  ) {}

  /** Takes up the project's open run. `asked` may repeat how it was begun, but not differ. */
  static resume(
    project: string,
    asked: Partial<RunOptions>,
    readFlow: FlowReader,
    around: Surroundings,
  ): Conversation {
    const note = readOpenRun(project);
    if (!note) throw badInput("No run is open in this project. Begin one with: proofrun suite next");
    if (differs(asked, note.options)) {
      throw badInput(
        `A run of ${displayPath(note.options.scenario)} is open, with other options. Go on with a plain \`proofrun suite next\`, or end it: proofrun suite abort`,
      );
    }
    const run = new Run(makePlan(note.options, readFlow), note.state, around);
    return new Conversation(project, note.options, run, note.open);
  }

  /** Begins a run and does its set-up. Returns the summary instead if that fails. */
  static async begin(
    project: string,
    options: RunOptions,
    readFlow: FlowReader,
    around: Surroundings,
  ): Promise<Conversation | Summary> {
    const run = beginRun(makePlan(options, readFlow), { agent: "conversation", isOneProcess: false }, around);
    const failure = await setUp(run);
    if (failure !== undefined) return conclude(run, failure);
    const conversation = new Conversation(project, options, run, undefined);
    conversation.#save();
    return conversation;
  }

  #save(): void {
    const { options, run, open } = this;
    saveOpenRun(this.project, { options, state: run.state, open });
  }

  async conclude(stoppedBy?: string): Promise<Summary> {
    forgetOpenRun(this.project);
    return conclude(this.run, stoppedBy, confirmRecordings);
  }

  /** The open attempt, if its session is alive and its suite still reads the same. */
  async #openAttempt(): Promise<Attempt | undefined> {
    const { run, open } = this;
    const suite = run.plan.suites.find(({ name }) => name === open?.suite);
    if (!open || !suite || hashOf(suite) !== open.hash) return undefined;
    const { alive } = await run.driver.ask("probe", { session: open.session });
    return alive ? new Attempt(run, suite, open) : undefined;
  }

  /** Leaves the attempt to the caller. */
  async #assign(attempt: Attempt): Promise<Assignment> {
    const { scenario, executor } = this.run.plan;
    const isNearest = nearestScenario(process.cwd()) === scenario.path;
    const { subcommand, session_flag } = executor.driver;
    const proofrun = proofrunCommand();
    const driver = subcommand && !isAbsolute(proofrun) ? [proofrun, subcommand] : [driverProgram(executor)];
    const text = briefing(attempt, {
      driver: [...driver, session_flag, attempt.session],
      finish: [proofrun, "suite", "finish", ...(isNearest ? [] : ["--scenario", scenario.path])],
    });
    this.open = { ...openingSchema.parse(attempt), suite: attempt.suite.name, hash: hashOf(attempt.suite) };
    this.#save();
    await this.run.release();
    return { attempt, briefing: text };
  }

  async #decide(attempt: Attempt, finding: Finding): Promise<Verdict> {
    const verdict = this.run.decide(attempt.suite, await attempt.close(finding));
    noteData(this.run, attempt.suite, verdict);
    this.run.addToStage("suites", verdict.duration);
    this.open = undefined;
    this.#save();
    return verdict;
  }

  /** Takes a suite as far as it goes with no agent. Undefined means that it needs one now. */
  async #start(attempt: Attempt): Promise<Finding | undefined> {
    const { name, current, steps } = attempt.suite;
    if (current) this.run.reporter.suiteStarted(name, "replaying", steps.length);
    await openOnApp(attempt, { keep: true });
    return current && this.#replay(attempt);
  }

  async #replay(attempt: Attempt): Promise<Finding | undefined> {
    const outcome = await replay(attempt).catch(errorFinding);
    return outcome === DIVERGED ? undefined : outcome;
  }

  /** Replays what it can, up to the first suite that needs an agent or to the end of the run. */
  async next({ restart = false } = {}): Promise<Assignment | Summary> {
    const { run } = this;
    if (restart) await this.#closeSession();
    const waiting = await this.#openAttempt();
    if (waiting) return this.#assign(waiting);
    if (this.open) {
      run.reporter.warn(`"${this.open.suite}" starts over: its text changed, or its session ended.`);
      await this.#closeSession();
    }
    requireSecrets(run.plan.scenario.secrets);
    for (let suite = nextSuite(run); suite; suite = nextSuite(run)) {
      if (suite.flow) {
        await run.timed("suites", () => decideWithRetries(run, new AgentChoice(run.plan.settings))(suite));
        continue;
      }
      const unprepared = await run.timed("suites", () => prepareData(run, suite, run.state.unique));
      if (unprepared) {
        run.decide(suite, unprepared);
        continue;
      }
      const attempt = new Attempt(run, suite);
      const finding = await this.#start(attempt).catch(errorFinding);
      if (!finding) return this.#assign(attempt);
      await this.#decide(attempt, finding);
    }
    return this.conclude();
  }

  async #closeSession(): Promise<void> {
    const { run, open } = this;
    this.open = undefined;
    if (open && (await run.driver.ask("probe", { session: open.session })).alive) {
      await run.driver.ask("close", { session: open.session, failed: false });
    }
  }

  /** Judges the open suite. While proof is missing, or on a dry run, the suite stays open. */
  async finish(given: Claim | undefined, dryRun: boolean): Promise<Finished> {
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
      const judged = attempt.judge(claim);
      if (dryRun || judged?.missing) return { missing: judged?.missing ?? [] };
      const finding = judged ?? (await this.#replay(attempt));
      if (!finding) {
        rmSync(attempt.paths.claim, { force: true });
        return await this.#assign(attempt);
      }
      writeJson(attempt.paths.claim, run.mask.value(claim));
      const verdict = await this.#decide(attempt, finding);
      const isOver = run.plan.suites.every(({ name }) => run.verdictOf(name));
      const summary = isOver ? await this.conclude() : undefined;
      return { verdict: run.verdictOf(verdict.name) ?? verdict, summary };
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
