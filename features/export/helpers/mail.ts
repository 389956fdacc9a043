// The mailbox as one test sees it: without the messages that were there before it and its needs.
import { setTimeout as pause } from "node:timers/promises";
import {
  codesIn,
  type Envelope,
  type Letter,
  lastMailTime,
  lettersSince,
  linksLike,
} from "../../../browse/mail/letters.ts";
import type { Patience } from "./eventually.ts";
import { isIn } from "./reading.ts";
import { plainTest } from "./test.ts";

type Query = Envelope & Patience;

export interface Mailbox {
  /** A gesture may have asked for a new message, so those that have been used are now old. */
  expectNews(): void;
  /** Fails unless a new message comes, with the text in its subject or body. */
  arrives(query?: Query & { having?: string | RegExp }): Promise<void>;
  /** Fails if such a message has come during this test. */
  neverArrives(query?: Query & { having?: string | RegExp }): Promise<void>;
  /** The address of the newest message's link with these words. */
  link(query?: Query & { words?: string }): Promise<string>;
  /** The code in the newest message. */
  code(query?: Query & { pattern?: RegExp }): Promise<string>;
}

const letterHas = ({ subject, text, links }: Letter, wanted: string | RegExp | undefined): boolean =>
  wanted === undefined || isIn([subject, text, ...links.map(({ words }) => words)].join("\n"), wanted);

/** `ownAfter` and `sharedAfter` are the times of the last message before this test, and before its needs. */
function openMailbox(url: string, ownAfter: number, sharedAfter: number): Mailbox {
  let gestures = 0;
  const uses = new Map<string, number>();
  /** Waits for the newest message in which `read` finds one thing. With `mayReuse`, an old one will do in the end. */
  async function find(
    query: Query,
    what: string,
    read: (letter: Letter) => string[],
    mayReuse: boolean,
  ): Promise<string> {
    const { to, subject, timeout = 15_000 } = query;
    const keyOf = ({ id }: Letter): string => JSON.stringify([what, to, subject, id]);
    const isNew = (letter: Letter): boolean =>
      (uses.get(keyOf(letter)) ?? (letter.time <= ownAfter ? 0 : Infinity)) >= gestures;
    for (const deadline = Date.now() + timeout; ; await pause(100)) {
      const isLast = Date.now() >= deadline;
      const letters = await lettersSince(url, sharedAfter, query);
      const letter = letters.find((each) => (isNew(each) || (isLast && mayReuse)) && read(each).length === 1);
      if (letter) uses.set(keyOf(letter), gestures);
      if (letter) return read(letter).join();
      const subjects = letters.map((each) => JSON.stringify(each.subject)).join(", ") || "none";
      if (isLast)
        throw new Error(`No new message${to ? ` to ${to}` : ""} has ${what}.\nReceived: ${subjects}`);
    }
  }
  return {
    expectNews: () => gestures++,
    async arrives(query = {}) {
      const read = (letter: Letter): string[] => (letterHas(letter, query.having) ? [letter.id] : []);
      await find(query, query.having === undefined ? "come" : `the text ${query.having}`, read, false);
    },
    async neverArrives(query = {}) {
      await pause(query.timeout ?? 2000);
      const found = (await lettersSince(url, ownAfter, query)).find((letter) =>
        letterHas(letter, query.having),
      );
      if (found) throw new Error(`Expected: no such message\nReceived: ${JSON.stringify(found.subject)}`);
    },
    link: (query = {}) =>
      find(query, `one link ${query.words ?? "only"}`, (letter) => linksLike(letter, query.words), true),
    code: (query = {}) =>
      find(
        query,
        `one ${query.pattern ?? "code"}`,
        (letter) => codesIn(letter, query.pattern).filter(Boolean),
        true,
      ),
  };
}

export const mailTest = plainTest.extend<{ mail: Mailbox }>({
  mail: [
    async ({ values, inherited }, use) => {
      const url = String(values.mail_url);
      const ownAfter = await lastMailTime(url);
      const sharedAfter = Math.min(ownAfter, ...inherited.map((state) => Number(state.values["mail after"])));
      values["mail after"] = String(sharedAfter);
      await use(openMailbox(url, ownAfter, sharedAfter));
    },
    { auto: true },
  ],
});
