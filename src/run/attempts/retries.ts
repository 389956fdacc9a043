// One suite of an unattended run, tried until it passes or has had its retries.
import { existsSync, mkdirSync, readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import type { AgentFault, AgentUsage } from "../../agents/agent.ts";
import { secondsSince } from "../../process/time-limit.ts";
import { type Finding, failureAt } from "../../proof/judge.ts";
import { divergenceOf } from "../../proof/repair.ts";
import type { SuitePaths } from "../../workspace/run-folder.ts";
import type { EarlierTry } from "../../workspace/schemas.ts";
import { isAppDown } from "../lifecycle/app-down.ts";
import type { Run } from "../lifecycle/run.ts";
import type { PlannedSuite } from "../planning/plan.ts";
import type { AgentChoice, ChosenAgent } from "./agent-choice.ts";
import { Attempt, errorFinding } from "./attempt.ts";
import { attemptFlow } from "./flow-attempt.ts";
import { launchAgent } from "./launch-agent.ts";
import { openOnApp } from "./probe-app.ts";
import { DIVERGED, replay, unhealed } from "./replay.ts";
import { noteData, prepareData } from "./starting-data.ts";
import { UniqueValues } from "./unique-values.ts";

/** Trying again would meet these again, at the same cost. */
const LASTING: AgentFault["kind"][] = ["missing", "auth", "quota", "limit"];
const ATTEMPT_FOLDER = /^attempt-\d+$/;

/** Moves a failed attempt's evidence into a folder of its own, out of the next one's way. */
function setAside({ evidence, journal }: SuitePaths, number: number, finding: Finding): EarlierTry {
  const folder = join(evidence, `attempt-${number}`);
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(evidence).filter((each) => !ATTEMPT_FOLDER.test(each))) {
    renameSync(join(evidence, name), join(folder, name));
  }
  if (existsSync(journal)) renameSync(journal, join(folder, "journal.jsonl"));
  const moved = (text: string | null | undefined) => text?.replaceAll(evidence, folder);
  const { status, failed_step = null, duration = 0, expected, actual } = finding;
  const files = {
    screenshot: moved(finding.screenshot),
    trace: moved(finding.trace),
    output: moved(finding.output),
  };
  return { status, reason: moved(finding.reason) ?? null, failed_step, duration, expected, actual, ...files };
}

/** A try that failed may have brought the app down, and the retry that finds it so must not hide that failure. */
function standing(last: Finding, earlier: EarlierTry[]): Finding {
  const failure = earlier.findLast(({ status }) => status === "FAILED");
  if (!failure || !isAppDown(last)) return last;
  return {
    mode: last.mode,
    ...failure,
    reason: `${failure.reason}\nIt could not be retried. ${last.reason}`,
  };
}

function totalOf(usages: AgentUsage[]): Pick<Finding, "tokens" | "cost_usd" | "turns"> {
  const sum = (key: keyof AgentUsage): number | undefined =>
    usages.some((usage) => usage[key] !== undefined)
      ? usages.reduce((total, usage) => total + (usage[key] ?? 0), 0)
      : undefined;
  const input = sum("input_tokens");
  return {
    tokens: input === undefined ? undefined : { input, output: sum("output_tokens") ?? 0 },
    cost_usd: sum("cost_usd"),
    turns: sum("turns"),
  };
}

/** Is shown each attempt at a Markdown suite, with its finding, while its session is still open. */
export type OnAttempt = (attempt: Attempt, finding: Finding) => Promise<void>;

class Retries {
  readonly #usages: AgentUsage[] = [];
  #agent: string | undefined;
  /** Why the agent of the last attempt did not finish. */
  #fault: AgentFault | undefined;

  constructor(
    readonly run: Run,
    readonly suite: PlannedSuite,
    readonly agents: AgentChoice,
    readonly uniques: UniqueValues,
    readonly onAttempt?: OnAttempt,
  ) {}

  #announce(doing: string): void {
    this.run.reporter.suiteStarted(this.suite.name, doing, this.suite.steps.length);
  }

  /** Has the agent do its part. Undefined means that it made a repair, and the replay can go on. */
  async #callAgent(attempt: Attempt, chosen: ChosenAgent): Promise<Finding | undefined> {
    const report = await launchAgent(attempt, chosen);
    const repair = attempt.repairs.at(-1);
    if (report.usage) this.#usages.push(report.usage);
    this.#fault = "fault" in report ? report.fault : undefined;
    if (this.#fault?.kind !== "missing") this.#agent = chosen.agent.name;
    if ("claim" in report) return attempt.judge(report.claim);
    if (!repair) return { status: "ERROR", reason: report.fault.message };
    const divergence = divergenceOf(repair, attempt.journal());
    if (report.fault.kind === "missing") {
      attempt.repairs.pop();
      return unhealed(attempt, divergence, { hasAgent: false });
    }
    const failure = failureAt(attempt.steps, divergence);
    return {
      ...failure,
      status: "ERROR",
      reason: `${failure.reason}\nIt was not healed: ${report.fault.message}`,
    };
  }

  async #carryOut(attempt: Attempt, chosen: ChosenAgent): Promise<Finding> {
    const { current, recorded } = this.suite;
    const withAgent = `with an agent (${chosen.agent.name})`;
    this.#announce(
      current ? "replaying" : `${recorded === "stale" ? "its text changed; " : ""}proving ${withAgent}`,
    );
    await openOnApp(attempt, { unique: this.uniques.of(this.suite) });
    for (;;) {
      const replayed = current ? await replay(attempt) : undefined;
      if (replayed && replayed !== DIVERGED) return replayed;
      if (replayed) this.#announce(`step ${attempt.repairs.at(-1)?.step} has changed; healing ${withAgent}`);
      const finding = await this.#callAgent(attempt, chosen);
      if (finding) return finding;
    }
  }

  async #attempt(chosen: ChosenAgent): Promise<Finding> {
    const { run, suite } = this;
    const unprepared = await prepareData(run, suite, this.uniques.of(suite));
    if (unprepared) return unprepared;
    if (suite.flow) return attemptFlow(run, suite, suite.flow, this.uniques.of(suite));
    const attempt = new Attempt(run, suite);
    const finding = await this.#carryOut(attempt, chosen).catch(errorFinding);
    await this.onAttempt?.(attempt, finding);
    return attempt.close(finding);
  }

  /** Gives the suite its verdict. */
  async decide(): Promise<void> {
    const { run, suite, agents } = this;
    const started = Date.now();
    const earlier: EarlierTry[] = [];
    const allowed = Math.max(run.plan.settings.retries ?? 0, suite.flow?.retries ?? 0);
    for (let retries = 0; ; ) {
      const chosen = agents.current;
      this.#fault = undefined as AgentFault | undefined;
      const finding = await this.#attempt(chosen);
      const kind = this.#fault?.kind;
      const fellBack = kind === "quota" && agents.fallBack(chosen);
      const mayRetry = retries < allowed && finding.status !== "SKIPPED" && !(kind && LASTING.includes(kind));
      if (finding.status === "PASS" || run.signal.aborted || !(fellBack || mayRetry)) {
        noteData(run, suite, finding);
        run.decide(suite, {
          ...standing(finding, earlier),
          ...totalOf(this.#usages),
          agent: this.#agent,
          flaky: (finding.status === "PASS" && retries > 0) || undefined,
          attempts: earlier.length > 0 ? earlier : undefined,
          duration: secondsSince(started),
        });
        return;
      }
      if (fellBack) run.reporter.warn(`${chosen.agent.name} is out of quota, so the fallback takes over.`);
      else retries++;
      earlier.push(setAside(run.folder.suite(suite.name), earlier.length + 1, finding));
      this.uniques.renew(suite);
    }
  }
}

/** Returns the way to give each suite of `run` its verdict, with no one to ask but the agents. */
export function decideWithRetries(
  run: Run,
  agents: AgentChoice,
  onAttempt?: OnAttempt,
): (suite: PlannedSuite) => Promise<void> {
  const { plan, folder, state } = run;
  const uniques = new UniqueValues(plan.suites, folder, state.unique, plan.variables.unique);
  return (suite) => new Retries(run, suite, agents, uniques, onAttempt).decide();
}
