import { parseKey, sequenceOf } from "../../../../src/driver/keys.ts";
import { badInput, failed } from "../../../../src/errors/failure.ts";
import { signalGroup } from "../../../../src/process/family.ts";
import { hasAnswered, hasSettled, isReadyForInput, isReadyForSignal, silenceOf } from "../program/pace.ts";
import type { Program } from "../program/program.ts";
import type { Screen } from "../screen/screen.ts";
import type { Call } from "./call.ts";
import { answerPrompt } from "./prompt.ts";

const INTERRUPT = "\x03";
const END_OF_INPUT = "\x04";
/** How long one key may take to show, in a program that never rests. */
const ANSWER_MS = 1000;
/** A screen that is a key behind would have the wrong item chosen, so it is waited for even past the time-out. */
const SLOWEST_MS = 10_000;
const AT_REST_MS = 100;

/** One command's input to a program. Each key goes by itself, once the program is ready for it. */
export class Keyboard {
  readonly program: Program;
  #hasSent = false;
  #hasPrompt = false;

  constructor(readonly call: Call) {
    this.program = call.program();
  }

  async ready(isReady = isReadyForInput): Promise<void> {
    const { call, program } = this;
    const wait = async (): Promise<void> =>
      void (await call.untilSteady(() => isReady(program), Math.max(call.timeLeft, ANSWER_MS)));
    const isFirst = !this.#hasPrompt;
    this.#hasPrompt = true;
    if (isFirst && isReady === isReadyForInput) await answerPrompt(call, program, wait);
    await wait();
    if (isFirst) await call.foresee();
    await program.emulator.catchUp();
    if (program.hasExited) {
      await call.until(() => program.exitCode !== undefined, ANSWER_MS);
      throw failed(`${program.label} ${program.status}, so it takes no input. Run: term output`);
    }
    if (program.isInputClosed) throw failed(`The input of ${program.label} is closed. Start it again.`);
  }

  #send(text: string, deliver = (): void => this.program.channel.write(text)): void {
    const { program } = this;
    const wasRaw = program.channel.terminal?.isRaw() === true;
    const wasQuiet = silenceOf(program) > AT_REST_MS;
    if (!this.#hasSent) program.mark();
    this.#hasSent = true;
    program.stirredAt = performance.now();
    program.lastInput = { text, wasRaw, wasQuiet };
    deliver();
  }

  async press(word: string): Promise<void> {
    const { program } = this;
    const { channel } = program;
    const key = parseKey(word);
    const isInterrupt = key && sequenceOf(key) === INTERRUPT && !channel.terminal?.isRaw();
    await this.ready(isInterrupt ? isReadyForSignal : isReadyForInput);
    const text = key && sequenceOf(key, program.emulator);
    if (text === undefined) throw badInput(`A terminal cannot send the key "${word}". Run: term --help`);
    if (channel.terminal) return this.#send(text);
    // Pipes have no terminal to give these keys their meaning.
    if (text === INTERRUPT) return this.#send(text, () => signalGroup(channel.pid, "SIGINT"));
    if (text !== END_OF_INPUT) return this.#send(text === "\r" ? "\n" : text);
    program.isInputClosed = true;
    this.#send(text, channel.endInput);
  }

  /** Enter goes apart from the text, or a program would take the two for something pasted. */
  async type(text: string): Promise<void> {
    const pieces = this.program.channel.terminal ? text.split(/(\r?\n)/) : [text];
    for (const piece of pieces.filter((each) => each !== "")) {
      await this.ready();
      this.#send(this.program.channel.terminal && piece.endsWith("\n") ? "\r" : piece);
    }
  }

  /** The screen, once the program has answered the last key. */
  async look(): Promise<Screen> {
    const { call, program } = this;
    const begun = performance.now();
    const isRestless = (): boolean => hasAnswered(program) && performance.now() - begun > ANSWER_MS;
    await call.untilSteady(() => hasSettled(program) || isRestless(), Math.max(call.timeLeft, SLOWEST_MS));
    return program.emulator.look();
  }
}
