import { Mask } from "../../../../src/secrets/mask.ts";

/** A shorter secret is masked only as a whole word. */
const SHORT = 6;
/** The end of one row and the start of the next, with the padding and borders of a window. */
const WRAP = "(?:[ │║┃|\\\\]{0,200}\\n[ │║┃|]{0,200})?";

/** A mask that also finds a secret that runs over from one row of the screen to the next. */
export class ScreenMask extends Mask {
  readonly #wrapped = new Map<string, RegExp>();

  constructor(secrets: Record<string, string>) {
    super();
    for (const [name, value] of Object.entries(secrets)) this.add(name, value);
  }

  override add(name: string, value: string): void {
    super.add(name, value);
    // A space at the end of a row is not seen.
    const characters = [...value.trim()].map((each) => (/\s/.test(each) ? "\\s?" : RegExp.escape(each)));
    if (characters.length >= SHORT) this.#wrapped.set(name, new RegExp(characters.join(WRAP), "g"));
  }

  /** The text keeps its number of lines. */
  override text(text: string): string {
    let masked = text;
    const longestFirst = [...this.#wrapped].sort(([, a], [, b]) => b.source.length - a.source.length);
    for (const [name, pattern] of longestFirst) {
      masked = masked.replace(pattern, (found) =>
        found.includes("\n") ? `[secret:${name}]${found.replace(/[^\n]/g, "")}` : found,
      );
    }
    return super.text(masked);
  }
}
