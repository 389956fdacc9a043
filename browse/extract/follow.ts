// Reads page after page, by a control or by scrolling.
import { Setback } from "../../src/driver/setback.ts";
import { failed, messageOf } from "../../src/errors/failure.ts";
import { plural, quote } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { Collector, isBlank, type Sheet } from "../data/rows.ts";
import { Gate } from "../gate/gate.ts";
import { pauseFor } from "../gate/manners.ts";
import { DEFAULT_DELAY_MS, DEFAULT_PAGES, type ExtractArguments } from "./arguments.ts";
import { arrive, finishLoading } from "./arrive.ts";
import { type PageData, readPage } from "./read.ts";
import { readSteadily } from "./steady.ts";
import { clickNext, findNext, scrollOn } from "./turn.ts";

/** How many screens may lie between the last row and whatever loads more. */
const IDLE_SCREENS = 10;

class Walk {
  readonly rows = new Collector();
  pages = 1;

  constructor(
    readonly call: Call,
    readonly args: ExtractArguments,
    readonly gate: Gate,
    readonly first: PageData,
  ) {
    this.rows.add(first);
  }

  /** How many new rows the page has; undefined if it has none at all. */
  async #take(): Promise<number | undefined> {
    try {
      const { columns, rows } = await readSteadily(this.call, () => readPage(this.call, this.args));
      // Blank rows at the end of a list are placeholders for what is to come.
      if (this.args.scroll) return this.rows.add({ columns, rows: rows.filter((row) => !isBlank(row)) });
      if (rows.every(isBlank))
        throw failed(`Every field went empty on it: ${columns.map(quote).join(", ")}.`);
      return this.rows.add({ columns, rows });
    } catch (error) {
      if (error instanceof Setback) return undefined;
      throw error;
    }
  }

  async #takeWhenLoaded(): Promise<number | undefined> {
    await finishLoading(this.call.session, this.call.timeout);
    return this.#take();
  }

  async #click(target: string): Promise<boolean> {
    const { session } = this.call;
    const { logs } = session;
    const mark = logs.requests.total;
    await arrive(session, this.gate, () => clickNext(this.call, target));
    const fresh = await this.#takeWhenLoaded();
    const wasRedirected = logs.requests
      .since(mark)
      .some(({ type, status = 0 }) => type === "document" && status >= 300 && status < 400);
    if (fresh === undefined && wasRedirected)
      throw failed(`It led to ${session.current?.page.url()}, which has no such data. Has the login ended?`);
    if (!fresh) session.notices.push(`Page ${this.pages + 1} had nothing new, so the list ends there.`);
    return Boolean(fresh);
  }

  async #scroll(): Promise<boolean> {
    for (let screen = 0; screen < IDLE_SCREENS; screen++) {
      const moved = await scrollOn(this.call, this.first);
      if (await this.#takeWhenLoaded()) return true;
      if (!moved) break;
    }
    return false;
  }

  /** Goes on by one page, and returns whether that brought anything. */
  async turn(): Promise<boolean> {
    const { args, gate, call } = this;
    const url = this.first.frame.url();
    const robots = url.startsWith("http") ? await gate.robotsAt(url) : undefined;
    await Bun.sleep(Math.max(pauseFor(url, args.delay ?? DEFAULT_DELAY_MS), robots?.delayMs ?? 0));
    gate.troubles.length = 0;
    const since = performance.now();
    if (await (args.next === undefined ? this.#scroll() : this.#click(args.next))) return true;
    // A list that stops because its request failed has not ended.
    const trouble = gate.troubles.find(({ mayBeHarmless }) => !mayBeHarmless || this.pages === 1);
    if (trouble) throw failed(trouble.message);
    const [slow] = call.session.current?.traffic.open(since) ?? [];
    if (slow) throw failed(`${slow.request.url()} has not answered. To wait longer, add --timeout MS.`);
    return false;
  }
}

async function walkOn(walk: Walk): Promise<void> {
  const { call, args, rows } = walk;
  const { next, limit = Infinity, max_pages: most = DEFAULT_PAGES } = args;
  const tell = (notice: string): void => void call.session.notices.push(notice);
  for (; rows.size < limit && !call.abandoned; walk.pages++) {
    if (next !== undefined && !(await findNext(call, next))) {
      await finishLoading(call.session, call.timeout);
      const isLate = await findNext(call, next);
      if (!isLate && walk.pages === 1) tell(`Only one page was read: ${next} is not on it, or is disabled.`);
      if (!isLate) return;
    }
    if (walk.pages >= most)
      return tell(
        `Stopped at the limit of ${plural(most, "page")}, and there may be more. Raise it with --max-pages N`,
      );
    const brought = await walk.turn().catch((error) => {
      const remedy = `For only what came before, open the first page again and add --max-pages ${walk.pages}`;
      throw failed(`Page ${walk.pages + 1} could not be read. ${messageOf(error)}\n${remedy}`);
    });
    if (!brought) return;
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
    await walkOn(walk);
    return { ...walk.rows.sheet(), pages: walk.pages };
  } finally {
    gate.isFollowing = false;
    session.gate = outer;
    if (!outer) await gate.close();
  }
}
