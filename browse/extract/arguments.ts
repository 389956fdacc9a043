import { z } from "zod";
import { flag, option, target } from "../../src/driver/table.ts";
import { badInput } from "../../src/errors/failure.ts";
import { quote } from "../../src/text/display.ts";
import type { FieldRule } from "../page/extract/types.ts";

export const DEFAULT_PAGES = 10;
export const DEFAULT_DELAY_MS = 1000;

export const extractArguments = z.object({
  item: target.optional().meta({ value: "ITEM" }),
  field: option(
    z.array(z.string()),
    "NAME=SELECTOR for text, NAME=SELECTOR@attr for an attribute, NAME[]=… for every match. CSS, from the item",
    { value: "FIELD" },
  ),
  table: option(target, "Read this table in place of items, with each row keyed by the headers"),
  meta: flag("Read the page's JSON-LD and Open Graph data in place of items"),
  number: option(z.array(z.string()), "Parse this field or column as a number", { value: "NAME" }),
  decimal: option(z.enum(["point", "comma"]), "The site's decimal mark, for a number such as 1,234"),
  next: option(
    target,
    "Click this for the next page, until it is gone or disabled. Or name the page numbers, to click each in turn",
  ),
  hidden: flag("Also read the items or rows that are not displayed"),
  text_only: flag("Leave what holds only icons empty, in place of reading their text alternatives"),
  scroll: flag("Scroll for more, until no more comes"),
  max_pages: option(z.int().min(1).max(1000), `Stop after this many pages (default ${DEFAULT_PAGES})`, {
    value: "N",
  }),
  partial: flag("Only warn if the list ends with fewer rows or pages than it claims"),
  limit: option(z.int().min(1), "Stop after this many rows", { value: "N" }),
  delay: option(z.int().min(0).max(600_000), `The pause between pages (default ${DEFAULT_DELAY_MS})`, {
    value: "MS",
  }),
});
export type ExtractArguments = z.infer<typeof extractArguments>;

const FIELD = /^\s*([^=[\]]*[^=[\]\s])(\[\])?\s*=(.*?)(?:@([\w:-]+))?\s*$/s;

/** With no `--field`, an item is its text. */
export function fieldRules({ field = ["text="] }: ExtractArguments): FieldRule[] {
  const names = new Set<string>();
  return field.map((written) => {
    const [, name, list, selector = "", attribute] = FIELD.exec(written) ?? [];
    if (name === undefined)
      throw badInput(
        `--field ${quote(written)} is not NAME=SELECTOR. Write it as price=.price or url=a@href`,
      );
    if (names.has(name))
      throw badInput(`--field ${quote(name)} is given twice. Give each field its own name.`);
    names.add(name);
    return { name, selector: selector.trim().replace(/^(\.|:scope)$/, ""), attribute, isList: Boolean(list) };
  });
}

/** Refuses flags that do not go together, so that none is passed over in silence. */
export function checkArguments(args: ExtractArguments): void {
  const { item, table, meta, next, scroll } = args;
  const faults: [unknown, string][] = [
    [[item, table, meta].filter(Boolean).length !== 1, "Give one of ITEM, --table TARGET and --meta."],
    [args.field && !item, "--field needs an ITEM. A table's fields are its headers."],
    [next && scroll, "Give --next or --scroll, and not both."],
    [
      meta && (next || scroll || args.number || args.limit || args.text_only),
      "--meta reads one page whole, and takes no other flag.",
    ],
    [args.partial && !next && !scroll, "--partial needs --next or --scroll."],
    [args.decimal && !args.number, "--decimal needs --number NAME."],
    [
      !next && !scroll && (args.max_pages ?? args.delay) !== undefined,
      "--max-pages and --delay need --next or --scroll.",
    ],
  ];
  const fault = faults.find(([applies]) => applies);
  if (fault) throw badInput(`${fault[1]} Run: browse help extract`);
  fieldRules(args);
}

/** The attributes that the selectors rest on. */
export function selectedAttributes({ item, table, field = [] }: ExtractArguments): string[] {
  const selectors = [item, table, ...field].join(" ");
  return Array.from(selectors.matchAll(/\[\s*([\w-]+)/g), ([, name = ""]) => name.toLowerCase());
}
