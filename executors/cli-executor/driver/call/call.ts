import { Call as BaseCall } from "../../../../src/driver/kit/call.ts";
import { Setback } from "../../../../src/driver/setback.ts";
import { didYouMean } from "../../../../src/errors/suggest.ts";
import { hasSettled, isQuiet } from "../program/pace.ts";
import type { Program } from "../program/program.ts";
import { pastOf } from "./past.ts";
import { newsOf } from "./report.ts";
import type { Session } from "./session.ts";

const FIRST_POLL_MS = 3;
const LAST_POLL_MS = 100;
const SETTLE_MS = 3000;

export class Call extends BaseCall<Session> {
  constructor(...parts: ConstructorParameters<typeof BaseCall<Session>>) {
    super(...parts);
    this.subject = undefined;
    if (this.invocation.command.kind === "check" && this.session.suite.proof)
      this.findings.checks_exit = false;
  }

  override async foresee(): Promise<void> {
    if (this.session.suite.proof) this.past = await pastOf(this.session.programs.all);
  }

  override async lookAgain(): Promise<void> {
    if (this.subject) await this.untilSteady(() => !this.subject || isQuiet(this.subject));
  }

  /** The program that the command has acted on. */
  get subject(): Program | undefined {
    return this.session.subject;
  }

  set subject(program: Program | undefined) {
    this.session.subject = program;
  }

  /** The program that the command concerns. */
  program(): Program {
    const { command, args } = this.invocation;
    const { programs } = this.session;
    const name = args.program === undefined ? undefined : String(args.program);
    this.subject = programs.find(name);
    if (this.subject) return this.subject;
    const isCheck = command.kind === "check";
    const fault = name === undefined ? "No program has been started." : `No program is named "${name}".`;
    const hint = (name && didYouMean(name, programs.names)) || " Run: term start COMMAND";
    const comparison = isCheck ? { expected: "a program to check", actual: "none" } : {};
    throw new Setback({ cause: isCheck ? "check" : "action", message: fault + hint, ...comparison });
  }

  get timeLeft(): number {
    return this.started + this.timeout - performance.now();
  }

  /** Waits for `condition`, which is tried at least once, and returns whether it came about. */
  async until(condition: () => boolean | Promise<boolean>, ms = this.timeLeft): Promise<boolean> {
    const start = performance.now();
    for (;;) {
      this.signal.throwIfAborted();
      const tried = performance.now();
      if (await condition()) return true;
      if (tried - start >= ms) return false;
      const pause = Math.min(Math.max((tried - start) / 4, FIRST_POLL_MS), LAST_POLL_MS);
      // A search through megabytes must leave time for the other sessions.
      await Bun.sleep(Math.max(pause, performance.now() - tried));
    }
  }

  /** As `until`, for a program at rest. What it wrote just before may not have reached us, so it is asked twice. */
  untilSteady(condition: () => boolean | Promise<boolean>, ms = this.timeLeft): Promise<boolean> {
    return this.until(async () => (await condition()) && Bun.sleep(FIRST_POLL_MS).then(condition), ms);
  }

  /** Tries `work` until nothing stands in its way, the time is up, or `isFinal` held before it was tried. */
  async retry(work: () => void | Promise<void>, isFinal = (): boolean => false): Promise<void> {
    let setback: Setback | undefined;
    await this.until(async () => {
      const isLast = isFinal();
      try {
        await work();
        setback = undefined;
        return true;
      } catch (error) {
        if (!(error instanceof Setback)) throw error;
        setback = error;
        return isLast || error.patience === "none";
      }
    });
    if (setback) throw setback;
  }

  /** Gives a program a moment to show what came of the last input. One that never rests is no failure. */
  async settle(program: Program): Promise<void> {
    await this.untilSteady(() => hasSettled(program), SETTLE_MS);
  }

  async aftermath(): Promise<string[]> {
    if (!this.subject) return [];
    await this.settle(this.subject);
    return newsOf(this.session, this.subject);
  }
}
