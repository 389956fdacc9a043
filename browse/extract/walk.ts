// One pass through a list: what it has brought so far, and the step to its next page.
import { Setback } from "../../src/driver/setback.ts";
import { failed } from "../../src/errors/failure.ts";
import { quote } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { Collector, isBlank } from "../data/rows.ts";
import type { Tally } from "../data/tally.ts";
import type { Gate } from "../gate/gate.ts";
import { pauseFor } from "../gate/manners.ts";
import { DEFAULT_DELAY_MS, type ExtractArguments } from "./arguments.ts";
import { arrive, finishLoading } from "./arrive.ts";
import { NextControl } from "./next.ts";
import { type PageData, readPage } from "./read.ts";
import { sightOf, tallyFor } from "./sight.ts";
import { readSteadily } from "./steady.ts";
import { clickNext, scrollOn } from "./turn.ts";

/** How many screens may lie between the last row and whatever loads more. */
const IDLE_SCREENS = 10;

export class Walk {
  readonly rows = new Collector();
  readonly tally: Tally;
  readonly next: NextControl | undefined;
  pages = 1;
  #hasClicked = false;
  #hasGoneEmpty = false;

  constructor(
    readonly call: Call,
    readonly args: ExtractArguments,
    readonly gate: Gate,
    readonly first: PageData,
  ) {
    this.tally = tallyFor(args);
    this.next = args.next === undefined ? undefined : new NextControl(args.next, first.frame, this.tally);
  }

  /** Returns how many of the page's rows are new. */
  async add(page: PageData): Promise<number> {
    const fresh = this.rows.add(page);
    if (fresh > 0) this.tally.add(await sightOf(this.call, page, this.args.next));
    return fresh;
  }

  /** How many new rows the page has; undefined if it has none at all. */
  async #take(): Promise<number | undefined> {
    try {
      const page = await readSteadily(this.call, () => readPage(this.call, this.args));
      const { columns, rows } = page;
      // Blank rows at the end of a list are placeholders for what is to come.
      if (this.args.scroll) return await this.add({ ...page, rows: rows.filter((row) => !isBlank(row)) });
      if (rows.every(isBlank))
        throw failed(`Every field went empty on it: ${columns.map(quote).join(", ")}.`);
      return await this.add(page);
    } catch (error) {
      if (error instanceof Setback) return undefined;
      throw error;
    }
  }

  async #takeWhenLoaded(): Promise<number | undefined> {
    await finishLoading(this.call.session, this.call.timeout);
    return this.#take();
  }

  async #click(next: NextControl): Promise<boolean> {
    const { session } = this.call;
    const { logs } = session;
    const mark = logs.requests.total;
    await arrive(session, this.gate, () => clickNext(this.call, next));
    const fresh = await this.#takeWhenLoaded();
    this.#hasClicked = true;
    this.#hasGoneEmpty = fresh === undefined;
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
    if (await (this.next ? this.#click(this.next) : this.#scroll())) return true;
    // A list that stops because its request failed has not ended.
    const trouble = gate.troubles.find(({ mayBeHarmless }) => !mayBeHarmless || this.pages === 1);
    if (trouble) throw failed(trouble.message);
    const [slow] = call.session.current?.traffic.open(since) ?? [];
    if (slow) throw failed(`${slow.request.url()} has not answered. To wait longer, add --timeout MS.`);
    return false;
  }

  /** What the list lacks, now that it has ended, of what its pages claimed. */
  shortfall(): { lack: string; isSure: boolean } | undefined {
    const { tally, next, pages } = this;
    const rows = next
      ? tally.missingRows(tally.shown, this.#hasClicked)
      : tally.missingRows(this.rows.size, pages > 1);
    if (rows && !tally.isDoubtful) return { lack: rows, isSure: true };
    // Until they have turned this list, page numbers may be another's.
    const areItsPages = next && (pages > 1 || next.isNumbered || this.#hasGoneEmpty);
    const later = areItsPages ? tally.missingPages() : undefined;
    if (later) return { lack: later, isSure: true };
    return rows === undefined ? undefined : { lack: rows, isSure: false };
  }
}
