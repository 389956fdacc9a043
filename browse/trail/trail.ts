import type { FlowCommand } from "../../src/flow/command.ts";
import type { Row, Sheet } from "../data/rows.ts";
import { extend, type Move, type Path, pathTo } from "./path.ts";

/** Naming an element searches the page's tree, so it is left until the session is idle. */
const IDLE_MS = 300;
const MOST_PENDING = 20;
const LONGEST_PATH = 100;

/** What a `browse extract` gave. */
export interface Extraction extends Sheet {
  command: FlowCommand;
  /** Where the tab was when it began, and the frame that held the data. */
  url: string;
  frameUrl: string;
  pages: number;
  /** A copy of the first page, and the rows that it gave. */
  copy: string;
  firstRows: Row[];
}

export type Scrape = Extraction & { path: Path };

/** The journal of a project's own session. It is kept in memory only, and ends with the session. */
export class Trail {
  /** The last extraction that succeeded, with the way to it. */
  scrape: Scrape | undefined;
  #path: Path | undefined;
  #pending: (() => Move)[] = [];
  #idle: ReturnType<typeof setTimeout> | undefined;

  /** `startsAnew` says that nothing before this move will matter. */
  add(move: () => Move, startsAnew = false): void {
    if (startsAnew) this.#pending = [];
    if (this.#pending.push(move) > MOST_PENDING) this.#catchUp(1);
    clearTimeout(this.#idle);
    this.#idle = setTimeout(() => this.#catchUp(), IDLE_MS).unref();
  }

  #catchUp(count = Infinity): void {
    for (const make of this.#pending.splice(0, count)) {
      const move = make();
      const path = extend(this.#path ?? pathTo(move.from), move);
      this.#path = path.moves.length > LONGEST_PATH ? pathTo(move.to, ["a very long way"]) : path;
    }
  }

  accept(extraction: Extraction): void {
    this.#catchUp();
    this.scrape = { ...extraction, path: this.#path ?? pathTo(extraction.url) };
  }
}
