// Reads page after page, by a control or by scrolling.
import { failed, messageOf } from "../../src/errors/failure.ts";
import { plural } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import type { Sheet } from "../data/rows.ts";
import { Gate } from "../gate/gate.ts";
import { DEFAULT_PAGES, type ExtractArguments } from "./arguments.ts";
import { finishLoading } from "./arrive.ts";
import type { PageData } from "./read.ts";
import { Walk } from "./walk.ts";

function checkEnd(walk: Walk): void {
  const { call, args, rows, tally, next } = walk;
  const { notices } = call.session;
  const shortfall = walk.shortfall();
  if (shortfall?.isSure && !args.partial)
    throw failed(
      `The list ended early: ${shortfall.lack}. To take what there is, run it from the first page with --partial`,
    );
  if (shortfall)
    notices.push(`The list ${shortfall.isSure ? "ended" : "may have ended"} early: ${shortfall.lack}.`);
  else if (next && tally.missingRows(rows.size, true) && tally.shown > rows.size)
    notices.push(
      `Left out, as the same as a row of an earlier page: ${tally.shown - rows.size}. To keep them, add a field that tells rows apart.`,
    );
}

async function walkOn(walk: Walk): Promise<void> {
  const { call, args, rows, next } = walk;
  const { limit = Infinity, max_pages: most = DEFAULT_PAGES } = args;
  const tell = (notice: string): void => void call.session.notices.push(notice);
  for (; rows.size < limit && !call.abandoned; walk.pages++) {
    if (next && !(await next.find(call))) {
      await finishLoading(call.session, call.timeout);
      const isLate = await next.find(call);
      if (!isLate && walk.pages === 1 && !next.isNumbered)
        tell(
          `Only one page was read: ${next.target} is not on it, or is disabled. If the pages are numbered, give their links to --next`,
        );
      if (!isLate) return checkEnd(walk);
    }
    if (walk.pages >= most)
      return tell(
        `Stopped at the limit of ${plural(most, "page")}, and there may be more. Raise it with --max-pages N`,
      );
    const brought = await walk.turn().catch((error) => {
      const remedy = `For only what came before, open the first page again and add --max-pages ${walk.pages}`;
      throw failed(`Page ${walk.pages + 1} could not be read. ${messageOf(error)}\n${remedy}`);
    });
    if (!brought) return checkEnd(walk);
  }
}

/** The rows of `first` and of the pages after it. The tab is left on the last. */
export async function followPages(
  call: Call,
  args: ExtractArguments,
  first: PageData,
): Promise<Sheet & { pages: number }> {
  const { session } = call;
  const outer = session.gate;
  const hosts = [first.frame.url(), first.frame.page().url()].map((url) => URL.parse(url)?.host);
  const { page } = await session.tab();
  const gate = outer ?? (await Gate.open(session.host, page, ({ host }) => hosts.includes(host), "tab"));
  session.gate = gate;
  gate.isFollowing = true;
  try {
    const walk = new Walk(call, args, gate, first);
    await walk.add(first);
    await walkOn(walk);
    return { ...walk.rows.sheet(), pages: walk.pages };
  } finally {
    gate.isFollowing = false;
    session.gate = outer;
    if (!outer) await gate.close();
  }
}
