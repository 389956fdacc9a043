// Makes a recipe of the last scrape in a session's journal.
import { z } from "zod";
import { isEmpty } from "../../browse/data/rows.ts";
import type { Scrape } from "../../browse/trail/trail.ts";
import { badInput } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import type { FlowCommand } from "../../src/flow/command.ts";
import { quote } from "../../src/text/display.ts";
import { withNames } from "./arguments.ts";
import type { Recipe } from "./schema.ts";
import { shapeOf } from "./shape.ts";

/** What the journal cannot know of a recipe. */
export const wishesSchema = z.object({
  description: z.string(),
  trigger: z.array(z.string()).default([]),
  arg: z.record(z.string(), z.string()).default({}),
  host: z.array(z.string()).default([]),
  optional: z.array(z.string()).default([]),
  varies: z.array(z.string()).default([]),
});
export type Wishes = z.infer<typeof wishesSchema>;

const withoutUnset = (command: FlowCommand): FlowCommand => JSON.parse(JSON.stringify(command));

function checkFields({ columns, rows, command }: Scrape, { optional, varies }: Wishes): void {
  const unknown = [...optional, ...varies].find((name) => !columns.includes(name));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, columns) || ` It has: ${columns.map(quote).join(", ")}.`;
    throw badInput(`The last scrape has no field ${quote(unknown)}.${hint}`);
  }
  if (columns.every((name) => varies.includes(name)))
    throw badInput(
      "--varies names every field, so nothing would show that the recipe gives the same data. Leave one out.",
    );
  const empty = columns.find((name) => !optional.includes(name) && rows.every((row) => isEmpty(row[name])));
  if (command.item !== undefined && empty !== undefined) {
    throw badInput(
      `The field ${quote(empty)} was empty in every row. Repair it and extract again, or add: --optional ${quote(empty)}`,
    );
  }
}

export function draftOf(scrape: Scrape, wishes: Wishes): Recipe {
  checkFields(scrape, wishes);
  const { moves } = scrape.path;
  const commands = [...moves.flatMap(({ command }) => command ?? []), scrape.command].map(withoutUnset);
  const visited = [String(commands[0]?.url), ...moves.map(({ to }) => to), scrape.url, scrape.frameUrl];
  const hosts = visited.flatMap((url) => URL.parse(url)?.host || []);
  if (hosts.length === 0)
    throw badInput(`The last scrape read ${scrape.url}, and a recipe opens only http:// and https:// pages.`);
  return {
    format_version: 1,
    description: wishes.description,
    triggers: wishes.trigger,
    hosts: [...new Set([...hosts, ...wishes.host])],
    arguments: Object.fromEntries(
      Object.entries(wishes.arg).map(([name, value]) => [name, { default: value }]),
    ),
    steps: withNames(commands, wishes.arg),
    shape: shapeOf(scrape, wishes.optional, scrape.command.number as string[] | undefined),
  };
}
