import { z } from "zod";
import { helpOn as helpFrom, type Manual } from "../../src/driver/kit/help.ts";
import { type Field, fieldsOf, option } from "../../src/driver/table.ts";
import { GROUPS } from "../commands/index.ts";
import { SHARED_OPTIONS } from "./options.ts";
import { GRAMMAR } from "./parse.ts";
import { NOTES } from "./topics.ts";

const TARGETS = `A TARGET must match exactly one element. It is a ref from a snapshot (@e12), a description
(button "Delete" in row "Beta"), CSS, or a Playwright role= or text= selector.`;

const { everywhere, forActions, forReads } = SHARED_OPTIONS;

/** The client takes this one out before the parser sees the words. */
const session = option(z.string(), "Use another browser session (or set BROWSE_SESSION)", { value: "NAME" });

const beyondEverywhere = (schema: z.ZodObject): Field[] =>
  fieldsOf(schema).filter(({ key }) => !(key in everywhere.shape));

export const MANUAL: Manual = {
  intro: [TARGETS],
  groups: GROUPS,
  notes: NOTES,
  shared: {
    "Every command": fieldsOf(z.object({ session, ...everywhere.shape })),
    Actions: beyondEverywhere(forActions),
    Reads: beyondEverywhere(forReads),
  },
};

export const helpOn = (words: string[]): string => helpFrom(GRAMMAR, MANUAL, words);
