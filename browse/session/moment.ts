// What a session was like just before a gesture, so that a check can be tried against that.
import { within } from "../../src/process/time-limit.ts";
import { look, type View } from "./look.ts";
import type { Session } from "./session.ts";

const LOOK_MS = 3000;

/** How far the session's logs had got. */
export interface Counts {
  requests: number;
  downloads: number;
}

export interface Beside extends Counts {
  person: string;
  /** The pages of the other people. */
  others: Map<string, View | undefined>;
  clipboard: Map<string, string[]>;
  /** The time of the newest message. */
  mail: number | undefined;
}

export type Moment = View & Beside;

export const countsOf = ({ logs, downloads }: Session): Counts => ({
  requests: logs.requests.total,
  downloads: downloads.saved.total,
});

/** All of it but the page that the gesture is for. */
export async function lookAround(session: Session): Promise<Beside> {
  const others = new Map<string, View | undefined>();
  const people = [...session.people.values()];
  for (const { name, current } of people) {
    // A page that is gone or frozen has no past, which leaves its checks the benefit of the doubt.
    if (current && current !== session.current)
      others.set(name, await within(LOOK_MS, look(current.page.mainFrame(), {})).catch(() => undefined));
  }
  const clipboard = new Map(people.map(({ name, copies }) => [name, [...copies]]));
  return {
    ...countsOf(session),
    person: session.person.name,
    others,
    clipboard,
    mail: await session.mail?.latest(),
  };
}
