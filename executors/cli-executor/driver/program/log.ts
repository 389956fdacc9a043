const HEAD = 1 << 20;
const TAIL = 7 << 20;

/** A stream's text. Of a flood it keeps the start and the end. */
export class Log {
  #head = "";
  #tail: string[] = [];
  #tailLength = 0;
  /** How much has come in all, and so the place at which the next text will begin. */
  length = 0;

  add(text: string): void {
    this.length += text.length;
    if (this.#head.length < HEAD && this.#tail.length === 0) this.#head += text;
    else {
      this.#tail.push(text);
      this.#tailLength += text.length;
      if (this.#tailLength > TAIL + HEAD) this.#keepLast(TAIL);
    }
  }

  #keepLast(length: number): void {
    const kept = this.#tail.findIndex((piece) => {
      if (this.#tailLength - piece.length < length) return true;
      this.#tailLength -= piece.length;
      return false;
    });
    this.#tail.splice(0, kept);
  }

  /** For a program that can no longer be checked, and whose output is only evidence. */
  shrink(): void {
    this.#keepLast(HEAD / 16);
  }

  /** Whether all that came from the place `from` on is still here. */
  isWhole(from = 0): boolean {
    return this.#head.length + this.#tailLength === this.length || from >= this.length - this.#tailLength;
  }

  text(from = 0): string {
    const tailStart = this.length - this.#tailLength;
    const tail = this.#tail.join("").slice(Math.max(from - tailStart, 0));
    // A mask knows that the start of a secret may stand before "…". Nothing shows it the end of one.
    const rest = this.isWhole(from) ? tail : `…\n${tail.replace(/^.{0,4096}\n?/, "")}`;
    return this.#head.slice(from) + rest;
  }
}
