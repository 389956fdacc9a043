import { Setback } from "../../src/driver/setback.ts";
import { caught } from "../../src/errors/caught.ts";
import { badInput, Failure, failed } from "../../src/errors/failure.ts";
import { quote } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { locate } from "../call/element.ts";
import { isRef } from "../call/match.ts";
import { lastingName } from "../call/naming.ts";
import { withNumbers } from "../data/numbers.ts";
import { emptyFieldWarnings, isBlank, type Sheet } from "../data/rows.ts";
import {
  checkArguments,
  type ExtractArguments,
  extractArguments,
  selectedAttributes,
} from "../extract/arguments.ts";
import { finishLoading } from "../extract/arrive.ts";
import { followPages } from "../extract/follow.ts";
import { type PageData, readPage } from "../extract/read.ts";
import { goesOn } from "../extract/sight.ts";
import { readSteadily } from "../extract/steady.ts";
import { defineRead } from "./define.ts";

/** Waits for a list that a script has yet to draw, or has drawn only as placeholders. */
async function readFirstPage(call: Call, args: ExtractArguments): Promise<PageData> {
  const { session } = call;
  const copy = session.trail && !call.isReplay ? selectedAttributes(args) : null;
  const read = (): Promise<PageData> =>
    readSteadily(call, () => call.retry(() => readPage(call, args, copy)));
  const first = await read().catch(async (error) => {
    if (!(error instanceof Setback) || !session.gate?.waits.size) throw error;
    return undefined;
  });
  if (first && !first.rows.some(isBlank)) return first;
  await finishLoading(session, call.timeout);
  return read();
}

/** A ref dies with its page, so to follow pages its element needs a name. */
async function withoutRefs(call: Call, args: ExtractArguments): Promise<ExtractArguments> {
  const named = { ...args };
  for (const key of ["item", "table", "next"] as const) {
    const target = args[key];
    if (target === undefined || !isRef(target)) continue;
    const { view, node, label } = await locate(call, target, { key, unnamed: true });
    const name = lastingName({ tree: view.tree, node }, target, key !== "next");
    if (name === undefined && (args.next || args.scroll))
      throw badInput(
        `${label} cannot be found again on the next page. Give a selector in place of ${target}.`,
      );
    named[key] = name ?? target;
  }
  return named;
}

export const extract = defineRead({
  name: "extract",
  summary: "Print data as JSON: an object for each ITEM or each row of a table, or the page's metadata",
  args: extractArguments,
  positional: ["item"],
  example: "extract .card --field name=h3 --field price=.price --field url=a@href --number price",
  async run(call, given) {
    checkArguments(given);
    const { session } = call;
    if ((given.next || given.scroll) && (call.isRecording || session.isHandedOver))
      throw badInput(
        "--next and --scroll move the page, which a read may not do in a suite or during a hand-over.",
      );
    const args = await withoutRefs(call, given);
    const tell = (notice: string): void => void session.notices.push(notice);
    const finish = ({ columns, rows }: Sheet, listener: typeof tell): Sheet =>
      withNumbers({ columns, rows: rows.slice(0, args.limit) }, args, listener);

    const first = await readFirstPage(call, args);
    if (args.item && first.rows.every(isBlank)) {
      const names = first.columns.map(quote).join(", ");
      throw failed(
        `${args.item} is on the page, but no item has any of its fields: ${names}. Run: browse html TARGET`,
      );
    }
    const [url, frameUrl] = [first.frame.page().url(), first.frame.url()];
    // A number that cannot be read should not cost the site ten pages first.
    const firstRows = finish(first, () => undefined).rows;
    const all = args.next || args.scroll ? await followPages(call, args, first) : { ...first, pages: 1 };
    if (first.unseen && !call.isReplay)
      tell(`Left out, as not displayed: ${first.unseen} more. To read those too, add --hidden`);
    const finished = caught(() => finish(all, tell));
    if (finished instanceof Failure && args.next && !call.isReplay)
      tell("The tab is now on the last page. Before you extract again, goto the first.");
    if (finished instanceof Failure) throw finished;
    const { columns, rows } = finished;
    if (!args.meta && !call.isReplay) {
      session.notices.push(...emptyFieldWarnings(finished));
      const isOnePage = !(args.next || args.scroll || args.limit || call.isRecording);
      if (isOnePage && (await goesOn(call, args, first)))
        tell("The page says that its list goes on. To read it all, add --next TARGET or --scroll");
    }
    const { pages } = all;
    if (first.copy !== undefined) {
      const command = { action: "extract", ...args, timeout: call.options.timeout };
      session.trail?.accept({ command, url, frameUrl, columns, rows, pages, firstRows, copy: first.copy });
    }
    return { data: args.meta ? rows[0] : rows, dataset: { columns, pages } };
  },
});
