import { mkdirSync, rmSync } from "node:fs";
import { z } from "zod";
import { asFailure } from "../../errors/caught.ts";
import { badEnvironment, messageOf } from "../../errors/failure.ts";
import { writeAtomic, writeJson } from "../../files/write.ts";
import type { DriverRequest, RequestOf, ResultOf } from "../../flow/driver-protocol.ts";
import { type JournalEntry, readJournal } from "../../flow/journal.ts";
import { type Recording, writeRecording } from "../../flow/recording.ts";
import { environmentSchema, type Observation } from "../../flow/witness.ts";
import { LONGEST_TIMER_MS, secondsSince } from "../../process/time-limit.ts";
import { droppedChecks } from "../../proof/dropped-checks.ts";
import { type Finding, judgeClaim, judgeRepair } from "../../proof/judge.ts";
import { asRepaired, repairSchema } from "../../proof/repair.ts";
import { type Rule, waiversIn } from "../../proof/rule.ts";
import { crashed } from "../../proof/writes.ts";
import { type Step, stepAsJson } from "../../scenario/steps.ts";
import type { SuitePaths } from "../../workspace/run-folder.ts";
import type { Claim, FlowSteps, Verdict } from "../../workspace/schemas.ts";
import { appDownFinding } from "../lifecycle/app-down.ts";
import type { Run } from "../lifecycle/run.ts";
import { type PlannedSuite, secondsFor, settingsFor } from "../planning/plan.ts";
import { AWAITS_CONFIRMATION, recordingOf, saveChanges, unconfirmedPath } from "./save-recording.ts";

/** For saving evidence and state, which comes after the suite's own time. */
export const CLOSE_MS = 60_000;

/** What must be kept to take an attempt up again in another process. */
export const openingSchema = z.object({
  session: z.string(),
  started: z.number(),
  /** The names of the values that earlier suites kept for this one. */
  captured: z.array(z.string()),
  repairs: z.array(repairSchema),
  witnesses: z.boolean().optional(),
  environment: environmentSchema.optional(),
});
type Opening = z.infer<typeof openingSchema>;

/** What went wrong on our side is the suite's ERROR, and the run goes on. */
export const errorFinding = (error: unknown): Finding => ({
  status: "ERROR",
  reason: asFailure(error).message,
});

/** A failure with what the driver kept of it, and any cause that the driver suspects. */
export const withEvidence = (finding: Finding, { hint, ...evidence }: ResultOf<"close">): Finding => ({
  ...finding,
  ...evidence,
  ...(hint && { reason: [finding.reason, hint].filter(Boolean).join("\n") }),
});

export const overdueAfter = (seconds: number): string =>
  `The suite did not finish within ${seconds} s and was stopped. Raise --suite-timeout or its "timeout", or split it.`;

export function openingRequest(
  run: Run,
  suite: PlannedSuite,
  executor: string,
): Omit<RequestOf<"open">, "op" | "variables" | "keep"> {
  const paths = run.folder.suite(suite.name);
  const settings = settingsFor(run.plan, executor);
  return {
    suite: suite.name,
    text: suite.text,
    step_count: suite.steps.length,
    project_dir: run.plan.scenario.folder,
    evidence_dir: paths.evidence,
    journal: paths.journal,
    secrets: run.secrets,
    inherit: run.inheritance.statesFor(suite, executor),
    trace: run.plan.settings.trace ?? true,
    leeway: suite.current?.recording.leeway,
    witness: run.plan.witness,
    environment: { ...suite.current?.recording.environment, ...environmentSchema.strip().parse(settings) },
    settings,
    reads_mail: run.plan.scenario.mail && true,
    mutation: suite.mutation,
  };
}

/** One go at a suite, from the opening of its session to its close. */
export class Attempt implements Opening {
  readonly paths: SuitePaths;
  session = "";
  started = Date.now();
  captured: string[] = [];
  repairs: Opening["repairs"] = [];
  witnesses: boolean | undefined;
  environment: Opening["environment"];
  /** What the driver's witness has noted, once it has been asked. */
  observed: ResultOf<"witness"> | undefined;
  /** A replay has passed in a way that its recording does not hold. */
  isOutdated = false;
  readonly #seconds: number;
  readonly #deadline: number;

  constructor(
    readonly run: Run,
    readonly suite: PlannedSuite,
    opening?: Opening,
  ) {
    Object.assign(this, opening && openingSchema.parse(opening));
    this.paths = run.folder.suite(suite.name);
    this.#seconds = secondsFor(suite, run.plan.settings.suite_timeout);
    this.#deadline = Date.now() + Math.min(this.#seconds * 1000, LONGEST_TIMER_MS);
  }

  /** Makes the suite's folder, and opens a session that starts where its needs ended. */
  async open({ keep = false, unique = this.run.state.unique } = {}): Promise<void> {
    const { run, suite, paths } = this;
    rmSync(paths.claim, { force: true });
    mkdirSync(paths.evidence, { recursive: true });
    writeAtomic(paths.copy, run.mask.text(suite.text));
    const steps = this.steps.map((step) => ({
      ...stepAsJson(step),
      cleanup: false,
      context: step.isContext,
      action: step.action,
      expects: step.outcome,
    }));
    writeJson(paths.steps, { format_version: 1, steps } satisfies FlowSteps);
    writeAtomic(paths.journal, "");
    const values = run.inheritance.valuesFor(suite);
    const variables = { ...values, ...run.variables, unique: run.plan.variables.unique ?? unique };
    const opened = await this.ask("open", {
      ...openingRequest(run, suite, run.plan.executor.name),
      variables,
      keep,
      proof: this.#proofRequest(),
    });
    this.session = opened.session;
    this.witnesses = opened.witnesses;
    this.environment = opened.environment;
    this.captured = [...new Set([...Object.keys(values), ...opened.captured])];
  }

  get isFormatOne(): boolean {
    return this.suite.current?.recording.format_version === 1;
  }

  /** A format 1 recording keeps the rule under which it was made. */
  get rule(): Rule {
    return {
      level: this.isFormatOne ? "lenient" : this.run.plan.proof,
      isReplay: this.suite.current !== undefined,
    };
  }

  #proofRequest(): RequestOf<"open">["proof"] {
    const { proof: level, updates } = this.run.plan;
    if (this.isFormatOne && !updates && !this.suite.mutation) return undefined;
    return { level, steps: this.steps, revising: this.isFormatOne };
  }

  /** Asks the driver's witness, if it has one. */
  async observe(writes?: number): Promise<Observation[] | undefined> {
    if (this.witnesses) this.observed = await this.ask("witness", { session: this.session, writes });
    return this.observed?.observations;
  }

  get mode(): NonNullable<Verdict["mode"]> {
    if (!this.suite.current) return "agent";
    return this.repairs.length > 0 ? "healed" : "replay";
  }

  get millisecondsLeft(): number {
    return Math.max(this.#deadline - Date.now(), 0);
  }

  get overdue(): string {
    return overdueAfter(this.#seconds);
  }

  /** Asks the driver, for no longer than the suite has left. */
  async ask<Op extends DriverRequest["op"]>(
    op: Op,
    request: Omit<RequestOf<Op>, "op">,
  ): Promise<ResultOf<Op>> {
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(badEnvironment(this.overdue)), this.millisecondsLeft);
    try {
      return await this.run.driver.ask(op, request, AbortSignal.any([this.run.signal, late.signal]));
    } finally {
      clearTimeout(timer);
    }
  }

  /** The steps as the journal can speak of them: a secret that the suite spells out is masked in both. */
  get steps(): Step[] {
    return this.run.mask.value(this.suite.steps);
  }

  journal(): JournalEntry[] {
    return readJournal(this.paths.journal);
  }

  /** The part of the journal that counts. */
  proof(): JournalEntry[] {
    return asRepaired(this.repairs, this.journal());
  }

  /** The finding on what an agent has done. Undefined means that it made a repair, and the replay can go on. */
  judge(claim: Claim): Finding | undefined {
    const journal = this.journal();
    const repair = this.repairs.at(-1);
    if (!repair) return judgeClaim(this.steps, journal, claim, this.rule);
    const finding = judgeRepair(this.steps, journal, repair, claim);
    if (!finding) repair.journalTo = journal.length;
    return finding;
  }

  /** The recording of what has just been done. */
  #recording(): Recording {
    const { steps, environment } = this;
    const observations = this.observed?.observations;
    return recordingOf(this.suite, this.run.plan.executor, {
      steps,
      journal: this.proof(),
      environment,
      observations,
    });
  }

  /** Writes what has been proven, repaired or accepted, and returns what the verdict says of it. */
  async #save(): Promise<Partial<Finding>> {
    const {
      suite,
      repairs,
      paths,
      isOutdated,
      run: { plan },
    } = this;
    if (!suite.current) {
      const crashes =
        (await this.observe())?.filter(({ kind, line }) => kind === "writes" && crashed(line)) ?? [];
      const path = plan.settings.confirm ? unconfirmedPath(paths) : suite.recordingPath;
      writeRecording(path, this.#recording());
      const warnings = crashes.map(
        ({ step, line }) =>
          `Step ${step}: a write crashed during the proof, and replays will allow that: ${line}`,
      );
      if (plan.settings.confirm) return { warnings: [...warnings, AWAITS_CONFIRMATION] };
      return { recording: path, warnings: warnings.length > 0 ? warnings : undefined };
    }
    if (repairs.length === 0 && !isOutdated) return {};
    const fresh = isOutdated || !this.isFormatOne ? this.#recording() : undefined;
    const change = { repairs, journal: this.journal(), fresh, keepsWitness: !isOutdated };
    return saveChanges(suite.current.file, change, { evidence: paths.evidence, inPlace: plan.updates });
  }

  /** Closes the session, and completes the finding. What an agent has proven or repaired is kept. */
  async close(finding: Finding): Promise<Finding> {
    const { run, suite, session, mode } = this;
    const passed = finding.status === "PASS";
    const outcome: Finding = { ...finding, mode };
    try {
      if (passed) Object.assign(outcome, await this.#save());
      else if (session) Object.assign(outcome, await appDownFinding(run, this.steps, this.journal()));
      if (passed && mode === "agent") outcome.dropped_checks = droppedChecks(this.journal());
      const save_state = passed ? run.inheritance.stateToSave(suite.name) : undefined;
      const request = { session, save_state, failed: !passed && !run.signal.aborted };
      const closed = session ? await run.driver.ask("close", request, AbortSignal.timeout(CLOSE_MS)) : {};
      Object.assign(outcome, withEvidence(outcome, closed));
      const waivers = waiversIn(this.proof());
      if (waivers.length > 0) outcome.waivers = waivers;
      outcome.checks = this.proof().filter(({ kind, problem }) => kind === "check" && !problem).length;
    } catch (error) {
      // A verdict against the suite stands without its screenshot. A pass cannot be handed on.
      if (passed) Object.assign(outcome, { status: "ERROR", reason: messageOf(error) });
    }
    return { ...outcome, duration: secondsSince(this.started) };
  }
}
