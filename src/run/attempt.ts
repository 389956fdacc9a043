import { mkdirSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { messageOf } from "../errors/failure.ts";
import { writeAtomic } from "../files/write.ts";
import { type JournalEntry, readJournal } from "../flow/journal.ts";
import { stepsFrom, writeRecording } from "../flow/recording.ts";
import type { Step } from "../scenario/steps.ts";
import type { SuitePaths } from "../workspace/run-folder.ts";
import type { Verdict } from "../workspace/schemas.ts";
import type { PlannedSuite } from "./plan.ts";
import { type Finding, type Run, secondsSince } from "./run.ts";

/** What a session's opening leaves to be remembered. */
interface Opening {
  session: string;
  started: number;
  /** The names of the values that earlier suites kept for this one. */
  captured: string[];
}

/** One go at a suite, from the opening of its session to its verdict. */
export class Attempt {
  readonly paths: SuitePaths;
  readonly session: string;
  readonly started: number;
  readonly captured: string[];

  constructor(
    readonly run: Run,
    readonly suite: PlannedSuite,
    { session, started, captured }: Opening,
  ) {
    this.session = session;
    this.started = started;
    this.captured = captured;
    this.paths = run.folder.suite(suite.name);
  }

  /** Makes the suite's folder, and opens a session that starts where its needs ended. */
  static async open(run: Run, suite: PlannedSuite, { keep = false } = {}): Promise<Attempt> {
    const started = Date.now();
    const paths = run.folder.suite(suite.name);
    rmSync(paths.folder, { recursive: true, force: true });
    mkdirSync(paths.evidence, { recursive: true });
    writeAtomic(paths.copy, run.mask.text(suite.text));
    writeAtomic(paths.journal, "");
    const needs = run.plan.suites.filter(({ name }) => suite.needs.includes(name));
    const opened = await run.driver.ask("open", {
      suite: suite.name,
      text: suite.text,
      step_count: suite.steps.length,
      project_dir: run.plan.scenario.folder,
      evidence_dir: paths.evidence,
      journal: paths.journal,
      variables: run.variables,
      secrets: run.secrets,
      inherit: needs.map(({ name }) => run.folder.suite(name).state),
      keep,
    });
    return new Attempt(run, suite, { ...opened, started });
  }

  /** The steps as the journal can speak of them: a secret that the suite spells out is masked in both. */
  get steps(): Step[] {
    return this.run.mask.value(this.suite.steps);
  }

  journal(): JournalEntry[] {
    return readJournal(this.paths.journal);
  }

  #record(): string {
    const { suite, run } = this;
    writeRecording(suite.recordingPath, {
      format_version: 1,
      executor: run.plan.executor.name,
      suite: basename(suite.path),
      suite_hash: suite.hash,
      steps: stepsFrom(this.journal(), this.steps),
    });
    return suite.recordingPath;
  }

  /** Closes the session and gives the verdict. What an agent has proven is recorded. */
  async end(finding: Finding): Promise<Verdict> {
    const { run, suite, session } = this;
    const passed = finding.status === "PASS";
    const isNeeded = run.plan.suites.some(({ needs }) => needs.includes(suite.name));
    const checks = this.journal().filter((entry) => entry.kind === "check" && !entry.problem).length;
    let outcome: Finding = { ...finding, checks };
    try {
      if (passed && finding.mode === "agent") outcome.recording = this.#record();
      const save_state = passed && isNeeded ? this.paths.state : undefined;
      const failed = !passed && !run.signal.aborted;
      outcome.screenshot = (await run.driver.ask("close", { session, save_state, failed })).screenshot;
    } catch (error) {
      // A verdict against the suite stands without its screenshot. A pass cannot be handed on.
      if (passed) outcome = { ...outcome, status: "ERROR", reason: messageOf(error) };
    }
    return run.decide(suite, { ...outcome, duration: secondsSince(this.started) });
  }
}
