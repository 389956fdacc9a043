// Reads the page as it is now, once.
import type { Frame } from "playwright";
import { Setback } from "../../src/driver/setback.ts";
import { badInput } from "../../src/errors/failure.ts";
import { plural, quote } from "../../src/text/display.ts";
import { jsonIn } from "../../src/text/json.ts";
import type { Call } from "../call/call.ts";
import { locate } from "../call/element.ts";
import { absence, isRef, matchAll } from "../call/match.ts";
import { keyByHeader } from "../data/grid.ts";
import { isBlank, type Sheet } from "../data/rows.ts";
import type { CopyRequest, Reach } from "../page/extract/types.ts";
import type { Handle } from "../page/registry.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import { parseDescription } from "../tree/description.ts";
import { type ExtractArguments, fieldRules } from "./arguments.ts";

export interface PageData extends Sheet {
  /** The frame that holds the data, and a copy of its document if one was asked for. */
  frame: Frame;
  copy?: string;
  /** How many items or rows are not displayed, and were left out. */
  unseen?: number;
}

const notYet = (message: string): Setback => new Setback({ cause: "divergence", message });

const reachOf = ({ hidden = false, text_only }: ExtractArguments): Reach => ({ hidden, icons: !text_only });

async function readItems(
  call: Call,
  args: ExtractArguments,
  item: string,
  copy: CopyRequest,
): Promise<PageData> {
  const { session } = call;
  const rules = fieldRules(args);
  const columns = rules.map(({ name }) => name);
  const readIn = async (frame: Frame, source: string | Handle[]): Promise<PageData> => {
    const reading = await unlessLeft(ask(frame, "readItems", source, rules, copy, reachOf(args)));
    if (reading && "notCss" in reading) {
      const { name, selector } = reading.notCss;
      throw badInput(
        `--field ${name}: ${quote(selector)} is not CSS. To see the markup, run: browse html TARGET`,
      );
    }
    const rows = reading?.found.map((values) =>
      Object.fromEntries(columns.map((key, at) => [key, values[at]])),
    );
    return { columns, rows: rows ?? [], frame, copy: reading?.copy, unseen: reading?.unseen };
  };
  // Plain CSS in the top document needs no scan of the page.
  if (!isRef(item) && !parseDescription(item)) {
    const direct = await readIn((await session.tab()).page.mainFrame(), item);
    if (direct.rows.length > 0) return direct;
  } else if (args.hidden)
    throw badInput("--hidden needs CSS for ITEM, since a ref or a description is of what is displayed.");
  const matches = await matchAll(session, item);
  if (matches.nodes.length === 0) throw absence(session, item, matches.view);
  const parts: PageData[] = [];
  for (const [document, nodes] of Map.groupBy(matches.nodes, (node) => node.document)) {
    const handles = nodes.map(({ id }) => ({ document, id }));
    parts.push(await readIn(matches.view.frames.get(document) as Frame, handles));
  }
  const rows = parts.flatMap((part) => part.rows);
  if (!parts[0] || rows.length === 0) throw notYet(`${item} left the page while it was being read.`);
  return { ...parts[0], rows };
}

async function readTable(
  call: Call,
  args: ExtractArguments,
  table: string,
  copy: CopyRequest,
): Promise<PageData> {
  const element = await locate(call, table, { key: "table", unnamed: true });
  const reading = await element.ask("readTable", copy, reachOf(args));
  const sheet = keyByHeader(reading.found, args.number);
  if (sheet.rows.length === 0) throw notYet(`The table ${table} has no rows. Run: browse snapshot`);
  return { ...sheet, frame: element.frame, copy: reading.copy, unseen: reading.unseen };
}

/** Sites leave raw line breaks in strings, and wrap the whole in a comment. */
function parseJsonLd(text: string): unknown[] | undefined {
  const bare = text.replace(/^\s*(<!--|\/\/\s*<!\[CDATA\[)|(-->|\/\/\s*\]\]>|;)\s*$/g, "");
  const data = jsonIn(bare.replace(/[\n\r\t]/g, " "));
  return data === undefined ? undefined : [data].flat();
}

async function readMeta({ session }: Call, copy: CopyRequest): Promise<PageData> {
  const frame = (await session.tab()).page.mainFrame();
  const { found, copy: copied } = await ask(frame, "readMeta", copy);
  const blocks = found.jsonLd.map(parseJsonLd);
  const broken = blocks.filter((block) => !block).length;
  if (broken > 0) session.notices.push(`Left out: ${plural(broken, "block")} of JSON-LD that is not JSON.`);
  const properties = Array.from(
    Map.groupBy(found.openGraph, ([name]) => name),
    ([name, all]) => [name, all.length > 1 ? all.map(([, content]) => content) : all[0]?.[1]],
  );
  const row = {
    title: found.title || null,
    description: found.description || null,
    canonical: found.canonical || null,
    json_ld: blocks.flatMap((block) => block ?? []),
    open_graph: Object.fromEntries(properties),
  };
  if (isBlank(row))
    throw notYet(`${frame.url()} has no title, JSON-LD or Open Graph data. Run: browse snapshot`);
  return { columns: Object.keys(row), rows: [row], frame, copy: copied };
}

/** Throws a setback while there is nothing to read. */
export function readPage(call: Call, args: ExtractArguments, copy: CopyRequest = null): Promise<PageData> {
  if (args.item !== undefined) return readItems(call, args, args.item, copy);
  return args.table === undefined ? readMeta(call, copy) : readTable(call, args, args.table, copy);
}
