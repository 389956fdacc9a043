import type { IBufferCell, Terminal } from "@xterm/headless";
import type { Cell, Screen } from "./screen.ts";

/** A program can write faster than this can read. Beyond this backlog, only the latest output is shown. */
const BACKLOG = 1 << 19;
const SCROLLBACK = 100;
const CURSOR_MODE = 25;

export interface Size {
  columns: number;
  rows: number;
}

function cellOf(cell: IBufferCell | undefined): Cell {
  if (!cell) return { text: " ", ground: "" };
  const text = cell.getWidth() === 0 ? "" : (!cell.isInvisible() && cell.getChars()) || " ";
  if (cell.isInverse()) return { text, ground: `inverse ${cell.getFgColor()}` };
  return { text, ground: cell.isBgDefault() ? "" : String(cell.getBgColor()) };
}

/** Turns a program's output into what a person would see. */
export class Emulator {
  readonly #terminal: Terminal;
  /** Most output from pipes is never looked at as a screen, so it waits until it is. */
  readonly #isLazy: boolean;
  readonly #backlog: string[] = [];
  #backlogLength = 0;
  #feeding: Promise<void> | undefined;
  #isCursorHidden = false;

  private constructor(terminal: Terminal, isLazy: boolean) {
    this.#terminal = terminal;
    this.#isLazy = isLazy;
    for (const final of ["h", "l"]) {
      terminal.parser.registerCsiHandler({ prefix: "?", final }, (modes) => {
        if (modes.includes(CURSOR_MODE)) this.#isCursorHidden = final === "l";
        return false;
      });
    }
  }

  static async create({ columns, rows }: Size, isForPipes = false): Promise<Emulator> {
    // Loaded here, since an agent's every call loads the command table.
    const { Terminal } = await import("@xterm/headless");
    const options = { scrollback: SCROLLBACK, convertEol: isForPipes, allowProposedApi: true };
    return new Emulator(new Terminal({ cols: columns, rows, logLevel: "off", ...options }), isForPipes);
  }

  /** `send` gets the answers to a program's questions, such as where the cursor is. */
  onReply(send: (reply: string) => void): void {
    this.#terminal.onData(send);
  }

  write(text: string): void {
    this.#backlog.push(text);
    this.#backlogLength += text.length;
    while (this.#backlogLength > BACKLOG && this.#backlog.length > 1) {
      this.#backlogLength -= this.#backlog.shift()?.length ?? 0;
    }
    if (!this.#isLazy) this.#feed();
  }

  #feed(): Promise<void> | undefined {
    if (this.#feeding || this.#backlog.length === 0) return this.#feeding;
    const text = this.#backlog.splice(0).join("");
    this.#backlogLength = 0;
    this.#feeding = new Promise<void>((resolve) => this.#terminal.write(text, resolve)).then(() => {
      this.#feeding = undefined;
      if (!this.#isLazy) this.#feed();
    });
    return this.#feeding;
  }

  /** Resolves when all that had been written at the call is on the screen. */
  async catchUp(): Promise<void> {
    await this.#feeding;
    await this.#feed();
  }

  get applicationCursor(): boolean {
    return this.#terminal.modes.applicationCursorKeysMode;
  }

  async resize({ columns, rows }: Size): Promise<void> {
    await this.catchUp();
    this.#terminal.resize(columns, rows);
  }

  async look(): Promise<Screen> {
    await this.catchUp();
    const { cols, rows, buffer } = this.#terminal;
    const { active } = buffer;
    const spare = active.getNullCell();
    return {
      rows: Array.from({ length: rows }, (_, y) => {
        const line = active.getLine(active.baseY + y);
        const cells = Array.from({ length: cols }, (_, x) => cellOf(line?.getCell(x, spare)));
        return { cells, isWrapped: line?.isWrapped === true };
      }),
      above: Array.from({ length: active.baseY }, (_, y) => active.getLine(y)?.translateToString(true) ?? ""),
      cursor: { x: active.cursorX, y: active.cursorY, isHidden: this.#isCursorHidden },
      isAlternate: active.type === "alternate",
    };
  }
}
