// One go at a hand-written flow: its prerequisites, its steps and, whatever came of them, its clean-up.
import { mkdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { Variables } from "../../driver/variables.ts";
import { badEnvironment, Exit, type Failure, failed, messageOf } from "../../errors/failure.ts";
import { whyAborted } from "../../executor/driver.ts";
import { temporaryFolder } from "../../files/scratch.ts";
import { writeAtomic, writeJson } from "../../files/write.ts";
import { readJournal } from "../../flow/journal.ts";
import {
  checksForAnyText,
  type FlowStep,
  type Order,
  stepsOf,
  type WrittenFlow,
} from "../../flow/written.ts";
import { LONGEST_TIMER_MS, secondsSince } from "../../process/time-limit.ts";
import { type Finding, failureAt } from "../../proof/judge.ts";
import { stepAsJson } from "../../scenario/steps.ts";
import { duration } from "../../text/display.ts";
import type { SuitePaths } from "../../workspace/run-folder.ts";
import type { FlowSteps, Verdict } from "../../workspace/schemas.ts";
import { appDownFinding } from "../lifecycle/app-down.ts";
import type { Run } from "../lifecycle/run.ts";
import { type PlannedSuite, secondsFor } from "../planning/plan.ts";
import { errorFinding, overdueAfter, withEvidence } from "./attempt.ts";
import { FlowSessions } from "./flow-sessions.ts";
import { unmetPrerequisite } from "./prerequisites.ts";

type Outcome = FlowSteps["steps"][number]["outcome"];

/** A signal that is aborted with `failure` after `ms`. */
function limit(ms: number, failure: Failure): AbortSignal {
  const controller = new AbortController();
  setTimeout(() => controller.abort(failure), Math.min(ms, LONGEST_TIMER_MS)).unref();
  return controller.signal;
}

class FlowAttempt {
  readonly #paths: SuitePaths;
  readonly #sessions: FlowSessions;
  readonly #variables: Variables;
  readonly #captured: Record<string, string>;
  readonly #outcomes = new Map<FlowStep, Outcome>();
  readonly #otherFailures: NonNullable<Verdict["other_failures"]> = [];
  #checks = 0;

  constructor(
    readonly run: Run,
    readonly suite: PlannedSuite,
    readonly flow: WrittenFlow,
    own: Record<string, string>,
  ) {
    this.#paths = run.folder.suite(suite.name);
    const given = { evidence_dir: this.#paths.evidence, ...run.variables, ...own };
    this.#sessions = new FlowSessions(run, suite, given);
    this.#variables = new Variables({ given, secrets: run.secrets });
    this.#captured = run.inheritance.valuesFor(suite);
  }

  #writeSteps(): void {
    const steps = stepsOf(this.flow).map((step) => ({
      ...stepAsJson(step),
      cleanup: this.flow.cleanup.includes(step),
      outcome: this.#outcomes.get(step),
    }));
    writeJson(this.#paths.steps, this.run.mask.value({ format_version: 1, steps } satisfies FlowSteps));
  }

  #withValues(order: Order): Order {
    this.#variables.lent = this.#captured;
    const own = Object.entries(order.values).map(([name, value]) => [name, this.#variables.expand(value)]);
    return { ...order, values: { ...this.#captured, ...Object.fromEntries(own) } };
  }

  /** Returns how many checks passed, or what went wrong. */
  async #carryOut({ number, text, orders }: FlowStep, signal: AbortSignal): Promise<number | Finding> {
    let checks = 0;
    try {
      for (const order of orders) {
        if (typeof order === "number") {
          await sleep(order, undefined, { signal }).catch(() => Promise.reject(whyAborted(signal)));
          continue;
        }
        const entry = await this.#sessions.perform(number, this.#withValues(order), signal);
        const item = order.item === undefined ? "" : ` (item: ${order.item})`;
        if (entry.problem) return failureAt([{ number, text: text + item, isExpectation: false }], entry);
        if (entry.kind === "check" && !order.provesNothing) checks++;
        if (entry.value !== undefined) this.#captured[String(order.command.name)] = entry.value;
      }
      return checks;
    } catch (error) {
      const finding = errorFinding(error);
      const isOwnLimit = (error as Failure).exitCode === Exit.failed;
      return { ...finding, status: isOwnLimit ? "FAILED" : "ERROR", failed_step: { number, text } };
    }
  }

  /** Returns the step's failure, unless that is tolerated. */
  async #take(step: FlowStep, signal: AbortSignal): Promise<Finding | undefined> {
    const { condition } = step;
    const awaited = [...this.#outcomes].find(([{ id }]) => id === condition?.id)?.[1];
    if (condition && awaited !== condition.outcome) return void this.#outcomes.set(step, "skipped");
    this.run.reporter.stepStarted(this.suite.name, step);
    const result = await this.#carryOut(step, signal);
    this.#outcomes.set(step, typeof result === "number" ? "passed" : "failed");
    if (typeof result !== "number") {
      const isTolerated = step.isTolerated && result.status === "FAILED" && !signal.aborted;
      return isTolerated ? this.#note(step, result) : result;
    }
    if (!this.flow.cleanup.includes(step)) this.#checks += result;
    return undefined;
  }

  #note({ number, text }: FlowStep, { reason, expected, actual }: Finding): undefined {
    this.#otherFailures.push({ number, text, reason: reason ?? "", expected, actual });
  }

  #runnersLimit(): AbortSignal {
    const seconds = secondsFor(this.suite, this.run.plan.settings.suite_timeout);
    return limit(seconds * 1000, badEnvironment(overdueAfter(seconds)));
  }

  async #steps(): Promise<Finding | undefined> {
    const { timeout, steps } = this.flow;
    const own = timeout
      ? [limit(timeout, failed(`The flow did not finish within its timeout of ${duration(timeout / 1000)}.`))]
      : [];
    const signal = AbortSignal.any([this.run.signal, ...own, this.#runnersLimit()]);
    for (const step of steps) {
      const failure = await this.#take(step, signal);
      if (!failure) continue;
      const own = step.orders.find((order) => typeof order !== "number")?.values;
      const down = await appDownFinding(this.run, steps, readJournal(this.#paths.journal), own);
      // A session that is still busy with the step that was cut short is of no use to the clean-up.
      const evidence = await this.#sessions.close(this.run.signal.aborted ? "other" : "failed", {
        stay: !signal.aborted,
      });
      return withEvidence({ ...failure, ...down }, evidence);
    }
    return undefined;
  }

  /** Every step is tried, even after Ctrl-C. The first to fail fails a flow that had not failed yet. */
  async #cleanUp(earlier: Finding | undefined): Promise<Finding | undefined> {
    const signal = this.#runnersLimit();
    let first = earlier;
    for (const step of this.flow.cleanup) {
      const failure = await this.#take(step, signal);
      if (failure && first) this.#note(step, failure);
      else if (failure)
        first = withEvidence(failure, await this.#sessions.close("failed", { stay: !signal.aborted }));
    }
    return first;
  }

  async decide(): Promise<Finding> {
    const { run, suite } = this;
    mkdirSync(this.#paths.evidence, { recursive: true });
    writeAtomic(this.#paths.flowCopy, run.mask.text(suite.text));
    writeAtomic(this.#paths.journal, "");
    this.#writeSteps();
    let finding = await this.#cleanUp(await this.#steps());
    if (this.#checks === 0)
      finding ??= {
        status: "UNPROVEN",
        reason: checksForAnyText(this.flow)
          ? "No check passed but for patterns that match any text, so nothing is proven. Check for particular words or an exit code."
          : "No check passed, so nothing is proven. Add a verify_ step.",
      };
    await this.#sessions.close(finding ? "other" : "passed").catch((error: unknown) => {
      finding = { status: "ERROR", reason: messageOf(error) };
    });
    if (!finding) run.inheritance.saveValues(suite.name, this.#captured);
    this.#writeSteps();
    const other_failures = this.#otherFailures.length > 0 ? this.#otherFailures : undefined;
    return { ...(finding ?? { status: "PASS" }), mode: "flow", checks: this.#checks, other_failures };
  }
}

export async function attemptFlow(
  run: Run,
  suite: PlannedSuite,
  flow: WrittenFlow,
  unique: string,
): Promise<Finding> {
  if (flow.isDisabled) return { status: "SKIPPED", reason: "The flow has enabled: false." };
  const started = Date.now();
  const unchecked = flow.prerequisites.flatMap(({ text, condition }) => (condition ? [] : text));
  const unchecked_prerequisites = unchecked.length > 0 ? unchecked : undefined;
  const unmet = await unmetPrerequisite(flow.prerequisites, run.plan.scenario.folder);
  if (unmet) return { status: "SKIPPED", reason: unmet, unchecked_prerequisites };
  run.reporter.suiteStarted(suite.name, "running its flow", suite.steps.length);
  const tmp = temporaryFolder("flow");
  try {
    const finding = await new FlowAttempt(run, suite, flow, { tmp, unique }).decide();
    return { ...finding, unchecked_prerequisites, duration: secondsSince(started) };
  } finally {
    // A folder that a step has made unwritable is left to the system.
    await rm(tmp, { recursive: true, force: true }).catch(() => undefined);
  }
}
