import { badEnvironment, messageOf } from "../../src/errors/failure.ts";
import { type Envelope, type Letter, lastMailTime, lettersSince } from "./letters.ts";

/** A mailbox as one session sees it: without the messages that were there before. */
export class Inbox {
  /** The time of the last message from before this session, and from before the suites that it needs. */
  after = 0;
  sharedAfter = 0;
  #gestures = 0;
  /** For each command and message, how many gestures there had been when the one used the other. */
  readonly #uses = new Map<string, number>();

  constructor(readonly url: string) {}

  #reaching<Result>(work: Promise<Result>): Promise<Result> {
    return work.catch((error: unknown) => {
      throw badEnvironment(
        `The mailbox at ${URL.parse(this.url)?.origin ?? this.url} cannot be read: ${messageOf(error)} Start Mailpit, or run: proofrun mail`,
      );
    });
  }

  latest(): Promise<number> {
    return this.#reaching(lastMailTime(this.url));
  }

  async begin(inherited: number | undefined): Promise<void> {
    this.after = await this.latest();
    this.sharedAfter = inherited ?? this.after;
  }

  noteGesture(): void {
    this.#gestures++;
  }

  /** The newest first. Those of its needs are among them unless `ownOnly`. */
  letters(envelope: Envelope, ownOnly = false): Promise<Letter[]> {
    return this.#reaching(lettersSince(this.url, ownOnly ? this.after : this.sharedAfter, envelope));
  }

  /** Whether something newer may be on its way: the message is from before a gesture that may have asked for another. */
  isStale(letter: Letter, command: string): boolean {
    const usedAt = this.#uses.get(`${command} ${letter.id}`) ?? (letter.time <= this.after ? 0 : Infinity);
    return usedAt < this.#gestures;
  }

  noteUse(letter: Letter, command: string): void {
    this.#uses.set(`${command} ${letter.id}`, this.#gestures);
  }
}
