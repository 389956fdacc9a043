import type { BrowserContext } from "playwright";
import { quote } from "../../src/text/display.ts";
import { jsonIn } from "../../src/text/json.ts";
import { asRead } from "../../src/text/match.ts";
import { Ring } from "../browser/ring.ts";
import { FLASH_MARK, type Flash } from "../page/flashes.ts";
import { textOf } from "../tree/text.ts";
import type { Tree } from "../tree/tree.ts";

/** The messages that have come and gone since the last action began. */
export class Flashes {
  readonly #all = new Ring<Flash>(20);
  #before: () => Tree | undefined = () => undefined;

  watch(context: BrowserContext): void {
    context.on("console", (message) => {
      const text = message.text();
      const flash = text.startsWith(FLASH_MARK)
        ? (jsonIn(text.slice(FLASH_MARK.length)) as Flash)
        : undefined;
      if (typeof flash?.text === "string") this.#all.add(flash);
    });
  }

  /** `before` gives the page as the action found it. What that showed has only gone, and not come. */
  begin(before: () => Tree | undefined): void {
    this.#all.clear();
    this.#before = before;
  }

  get recent(): Flash[] {
    const before = this.#before();
    return this.#all.since().filter(({ text }) => !before || !textOf(before.root).includes(asRead(text)));
  }

  /** For a reply: each that the page does not show now, and that is no part of a longer one. */
  linesBeside(now: Tree | undefined): string[] {
    const texts = [...new Set(this.recent.map(({ text }) => text))];
    return texts
      .filter((text) => !texts.some((other) => other !== text && other.includes(text)))
      .filter((text) => !now || !textOf(now.root).includes(asRead(text)))
      .map((text) => `shown briefly: ${quote(text)}`);
  }
}
