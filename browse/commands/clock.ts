import type { BrowserContext } from "playwright";
import { z } from "zod";
import { flag, text } from "../../src/driver/table.ts";
import { badInput, failed } from "../../src/errors/failure.ts";
import { durationOf, instantOf } from "../../src/text/dates.ts";
import { moveState } from "../session/saved-state.ts";
import type { Session } from "../session/session.ts";
import { defineAction } from "./define.ts";

/** Up to here, every timer runs as often as it would have. Beyond, a page that animates would take too long. */
export const TICKED_MS = 120_000;

const contextsOf = ({ people }: Session): BrowserContext[] =>
  [...people.values()].flatMap(({ context }) => context ?? []);

const shownTime = ({ clock, conditions }: Session): string =>
  new Date(clock.now).toLocaleString("sv-SE", { timeZone: conditions.settings.timezone });

/** The moment that a command or a setting names, in the browser's time zone. */
export function timeIn({ conditions }: Session, written: string): number {
  const time = instantOf(written, conditions.settings.timezone);
  if (time === undefined)
    throw badInput(`"${written}" is not a time. Write it as 2030-01-31T09:00, or as now.`);
  return time;
}

export async function setClock(session: Session, time: number): Promise<string> {
  const { clock, people } = session;
  const change = (): void => {
    clock.offset = time - Date.now();
  };
  // Timers that a page has set on the browser's own clock could never be advanced.
  if (clock.offset === undefined) await moveState(session, change, { people: [...people.values()] });
  else {
    change();
    await Promise.all(contextsOf(session).map((context) => context.clock.setSystemTime(time)));
  }
  return `the clock says ${shownTime(session)}, and runs on`;
}

export const clockSet = defineAction({
  name: "clock set",
  summary: "Tell pages that it is this time, or `now`. The first time, open pages load again",
  args: z.object({ time: text }),
  positional: ["time"],
  example: "clock set 2030-01-31T09:00",
  run: async ({ session }, { time }) => ({ text: await setClock(session, timeIn(session, time)) }),
});

export const clockAdvance = defineAction({
  name: "clock advance",
  deed: { manner: "gesture" },
  summary: "Let time pass at once, after `clock set`",
  args: z.object({
    by: z
      .string()
      .refine((by) => Boolean(durationOf(by)), "write it as 90s, 30m, 2h or 1d")
      .meta({ value: "TIME" }),
    tick: flag("Beyond 2 minutes too, run a repeating timer each time that it is due, and not once"),
  }),
  positional: ["by"],
  example: "clock advance 30m",
  async run(call, { by, tick }) {
    const { session } = call;
    const { clock } = session;
    const ms = durationOf(by) ?? 0;
    if (clock.offset === undefined)
      throw failed(
        "The page's timers are on the browser's own clock. Before the page starts them, run: browse clock set now",
      );
    const isTicked = tick || ms <= TICKED_MS;
    call.deed.typed = [by.replace(/\D+/g, " ")];
    call.before ??= await session.look();
    call.act();
    clock.offset += ms;
    await Promise.all(contextsOf(session).map((context) => passTime(context, ms, isTicked)));
    return {
      text: `the clock says ${shownTime(session)}${isTicked ? "" : "; each timer that was due ran once"}`,
    };
  },
});

/** Playwright takes at most 24 days in one call. */
async function passTime({ clock }: BrowserContext, ms: number, isTicked: boolean): Promise<void> {
  for (let left = ms; left > 0; left -= 2e9)
    await clock[isTicked ? "runFor" : "fastForward"](Math.min(left, 2e9));
}
