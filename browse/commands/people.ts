import { z } from "zod";
import { badInput } from "../../src/errors/failure.ts";
import { unpark } from "../session/saved-state.ts";
import { defineAction } from "./define.ts";

const MOST_PEOPLE = 12;

/** `Ada` and `ada` are one person. */
export const personKey = (name: string): string => name.normalize().toLowerCase();

export const as = defineAction({
  name: "as",
  deed: { manner: "look" },
  summary: "Go on as another user, with a browser and login of their own. `as main` returns",
  args: z.object({
    name: z.string().regex(/^[\p{L}\p{N}][\p{L}\p{N}_ .@-]{0,59}$/u, "a name is letters and digits"),
  }),
  positional: ["name"],
  example: "as bob",
  leavesPage: true,
  async run(call, args) {
    const { session } = call;
    const name = personKey(args.name);
    if (session.app) throw badInput("A desktop app has one user.");
    const isNew = !session.people.has(name);
    if (isNew && session.people.size >= MOST_PEOPLE)
      throw badInput(
        `A session has at most ${MOST_PEOPLE} people. These are: ${[...session.people.keys()].join(", ")}`,
      );
    call.deed.names = [args.name];
    session.person = session.personNamed(name);
    await unpark(session);
    const tab = await session.tab();
    tab.shown = undefined;
    await tab.page.bringToFront();
    const others = [...session.people.keys()].filter((each) => each !== name).join(", ");
    return {
      text: isNew ? `now ${name}, who is new and has no page open (others: ${others})` : `now ${name}`,
    };
  },
});
