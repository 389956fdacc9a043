import { resolve } from "node:path";
import type { Frame } from "playwright";
import { Call as BaseCall, DEFAULT_TIMEOUT_MS } from "../../src/driver/kit/call.ts";
import type { Arguments, Invocation } from "../../src/driver/kit/invocation.ts";
import { Setback } from "../../src/driver/setback.ts";
import type { View } from "../session/look.ts";
import type { Session } from "../session/session.ts";
import type { Node, Tree } from "../tree/tree.ts";

/** An agent learns more from a quick error than from a long wait. A replay has nobody to tell. */
const BRIEF_MS = 1000;
const PAUSES_MS = [10, 25, 50, 100];

/** Who is asking. */
export interface Caller {
  cwd: string;
  /** Those of the caller's environment variables that the command names. */
  env: Record<string, string>;
  /** The command is one of a chain, so the next follows at once. */
  chained?: boolean;
  stdin?: string;
}

/** The element that a target meant. */
export interface Subject {
  tree: Tree;
  node: Node;
}

/** One command on its way through the browser. In a replay, nobody reads the reply, and the targets are final. */
export class Call extends BaseCall<Session> {
  /** What each of its targets meant, by argument, so that it can be named later. */
  readonly subjects: Record<string, Subject> = {};
  typedSecret = false;
  /** Input has gone to the page, so the command must not be tried again. */
  acted = false;
  /** The reply has gone out. Whatever is still running must not touch the page any more. */
  abandoned = false;
  /** The page just before the action, and the frame in which it took place. */
  before: View | undefined;
  frame: Frame | undefined;
  effects: Promise<void> | undefined;
  /** Set by a check of what arrives late, such as mail: waits for something newer than what it found. */
  awaitNews: (() => Promise<void>) | undefined;
  readonly refusalsBefore: number;
  readonly requestsBefore: number;
  /** How long to wait when `--timeout` does not say. */
  defaultTimeout = DEFAULT_TIMEOUT_MS;

  constructor(
    session: Session,
    invocation: Invocation,
    readonly caller: Caller,
    signal = session.closure.signal,
  ) {
    super(session, invocation, signal);
    this.refusalsBefore = session.host.refusals.total;
    this.requestsBefore = session.logs.requests.total;
  }

  /** The arguments as they were written, with variables still by name. */
  get written(): Arguments {
    return this.invocation.args;
  }

  get options(): Invocation["options"] & { quiet?: boolean; output?: string } {
    return this.invocation.options;
  }

  get isReplay(): boolean {
    return !this.invocation.isLive;
  }

  /** The absolute path of a file that the caller named, if it lies where files may be used. */
  path(given: string): string {
    return this.session.host.fence.checkPath(resolve(this.caller.cwd, given));
  }

  /** The file of `-o`, for a command that writes something other than its reply there. */
  takeOutput(): string | undefined {
    const { output } = this.options;
    this.options.output = undefined;
    return output;
  }

  override get timeout(): number {
    return this.options.timeout ?? this.defaultTimeout;
  }

  /** Whether the reply will say what changed. */
  get showsChanges(): boolean {
    return !this.options.quiet && !this.isReplay && !this.isNeedless;
  }

  /** Nobody looks at the page until the next call of `browse` has started. */
  get isUnwatched(): boolean {
    return !this.showsChanges && !this.isReplay && !this.caller.chained;
  }

  /** Whether targets have to be put into a form that replays. */
  get isRecording(): boolean {
    return this.session.suite !== undefined && !this.isReplay;
  }

  #deadlineFor({ patience, problem }: Setback, start: number): number {
    if (patience === "none") return start;
    if (this.options.timeout !== undefined) return start + this.options.timeout;
    if (this.options.optional && problem.cause === "divergence") return start + BRIEF_MS;
    if (patience === "brief" && !this.isReplay) return start + BRIEF_MS;
    // A large app goes on loading long after its document, and that is not the step's time.
    return Math.max(start, this.session.current?.traffic.lastProgress ?? 0) + this.defaultTimeout;
  }

  /** Runs `attempt` until it meets no setback, or the setback has outlasted our patience. */
  async retry<T>(attempt: () => Promise<T>): Promise<T> {
    const start = performance.now();
    for (let round = 0; ; round++) {
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof Setback) || this.acted) throw error;
        const left = this.#deadlineFor(error, start) - performance.now();
        if (left <= 0) throw error;
        await Bun.sleep(Math.min(PAUSES_MS[round] ?? 100, left));
        if (this.abandoned) throw error;
      }
    }
  }

  /** To be called just before input goes to the page. */
  act(): void {
    if (this.abandoned) throw new Setback({ cause: "action", message: "Abandoned" }, "none");
    this.acted = true;
  }
}
