// What the page shows beside the rows that were just read.
import type { Frame } from "playwright";
import type { Call } from "../call/call.ts";
import { type Matches, matchAll } from "../call/match.ts";
import { type Sight, Tally } from "../data/tally.ts";
import type { Pager } from "../page/extract/types.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import type { ExtractArguments } from "./arguments.ts";
import type { PageData } from "./read.ts";

export async function pagersIn(frame: Frame, target?: Matches): Promise<Pager[]> {
  const handles = target?.nodes.map(({ document, id }) => ({ document, id })) ?? [];
  return (await unlessLeft(ask(frame, "readPagers", handles))) ?? [];
}

export async function sightOf({ session }: Call, { frame, rows }: PageData, next?: string): Promise<Sight> {
  const pagers = await pagersIn(frame, next === undefined ? undefined : await matchAll(session, next));
  const around = await unlessLeft(ask(frame, "readSurroundings"));
  const nothing = { lines: [], heading: "", isSubset: false, hasEarlier: false };
  return { url: frame.url(), rows, pagers, around: around ?? nothing };
}

export const tallyFor = ({ item, table }: ExtractArguments): Tally => new Tally(item ?? table ?? "");

/** For an `extract` of one page: whether that page says that there is more. */
export async function goesOn(call: Call, args: ExtractArguments, page: PageData): Promise<boolean> {
  const tally = tallyFor(args);
  tally.add(await sightOf(call, page));
  const rows = tally.isDoubtful ? undefined : tally.missingRows(page.rows.length + (page.unseen ?? 0), false);
  return (rows ?? tally.missingPages()) !== undefined;
}
