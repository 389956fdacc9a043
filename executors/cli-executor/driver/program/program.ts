import { type Family, followFamily } from "../../../../src/process/family.ts";
import { within } from "../../../../src/process/time-limit.ts";
import { Emulator } from "../screen/emulator.ts";
import type { Channel, Launch, Stream } from "./channel.ts";
import { Log } from "./log.ts";
import { openPipes } from "./pipes.ts";
import { openTerminal } from "./terminal.ts";

/** How long to wait for the end of the output, which a surviving child can put off for ever. */
const DRAIN_MS = 200;

type Source = Stream | "both";

export interface Identity {
  /** As messages name it. */
  label: string;
  name: string | undefined;
}

/** A program that a suite has started, and all that it has printed. */
export class Program {
  readonly logs: Record<Source, Log> = { both: new Log(), stdout: new Log(), stderr: new Log() };
  /** Where each log stood at the last input. */
  marks: Record<Source, number> = { both: 0, stdout: 0, stderr: 0 };
  /** How much of the output an agent has been shown. */
  shown = 0;
  outputAt: number | undefined;
  /** When it was started, or last given input or a signal. */
  stirredAt = performance.now();
  /** Set once it has exited and its output has been read. */
  exitCode: number | undefined;
  hasExited = false;
  /** It has exited, and nothing that it started can add to its output. */
  isOver = false;
  isInputClosed = false;
  lastInput: { text: string; wasRaw: boolean; wasQuiet: boolean } | undefined;
  channel!: Channel;
  #family!: Family;
  #ended!: Promise<void>;

  private constructor(
    readonly identity: Identity,
    readonly launch: Launch,
    readonly emulator: Emulator,
  ) {}

  static async start(identity: Identity, launch: Launch): Promise<Program> {
    const program = new Program(identity, launch, await Emulator.create(launch.size, launch.pipes));
    const open = launch.pipes ? openPipes : openTerminal;
    const channel = open(launch, (text, stream) => program.#receive(text, stream));
    program.channel = channel;
    program.#family = followFamily(channel.pid);
    program.#ended = program.#watch();
    if (channel.terminal) program.emulator.onReply((reply) => channel.write(reply));
    return program;
  }

  #receive(text: string, stream: Stream): void {
    this.outputAt = performance.now();
    this.logs.both.add(text);
    if (this.launch.pipes) this.logs[stream].add(text);
    this.emulator.write(text);
  }

  async #watch(): Promise<void> {
    const code = await this.channel.exited;
    this.hasExited = true;
    const drained = this.channel.drained.then(() => {
      this.isOver = true;
    });
    await within(DRAIN_MS, drained);
    this.exitCode = code;
    if (this.isGone) await this.#release();
  }

  async #release(force = false): Promise<void> {
    await (force ? this.#family.kill() : this.#family.end());
    await within(DRAIN_MS, this.channel.drained);
    this.channel.close();
  }

  get label(): string {
    return this.identity.label;
  }

  get status(): string {
    return this.exitCode === undefined ? "is running" : `has exited with code ${this.exitCode}`;
  }

  /** Nothing of it is left that could change a file. */
  get isGone(): boolean {
    return this.isOver && !this.#family.remains();
  }

  /** What comes from now on is new. */
  mark(): void {
    const { both, stdout, stderr } = this.logs;
    this.marks = { both: both.length, stdout: stdout.length, stderr: stderr.length };
    this.stirredAt = performance.now();
  }

  /** Ends it and all that it started. `hangUp` also closes its terminal, as a shell ignores TERM. */
  async stop({ force = false, hangUp = false } = {}): Promise<void> {
    const released = this.#release(force);
    if (hangUp && this.channel.terminal) {
      await within(DRAIN_MS, released);
      this.channel.close();
    }
    await released;
    // One that is not ours to end, as after sudo, must not hold the session up.
    await within(10 * DRAIN_MS, this.#ended);
    this.isOver = this.hasExited;
  }
}
