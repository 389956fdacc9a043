import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";

export const SANDBOX_ROOT = "${SANDBOX_ROOT}";
export const KEPT_BYTES = 8_000_000;

/** Output or a file, with the sandbox's path taken out. All of it is hashed, and only its start is kept. */
export interface Content {
  start: Buffer;
  size: number;
  hash: string;
}

export interface Collector {
  add(chunk: Buffer): void;
  end(): Content;
}

export function collector(sandbox: string): Collector {
  // Latin-1 has one character for each byte, so binary output survives as a string.
  const path = Buffer.from(sandbox).toString("latin1");
  const hash = createHash("sha256");
  const kept: Buffer[] = [];
  let size = 0;
  let held = "";

  function take(text: string): void {
    const bytes = Buffer.from(text, "latin1");
    hash.update(bytes);
    if (size < KEPT_BYTES) kept.push(bytes.subarray(0, KEPT_BYTES - size));
    size += bytes.length;
  }

  return {
    add(chunk) {
      const text = (held + chunk.toString("latin1")).replaceAll(path, () => SANDBOX_ROOT);
      // The path may go on in the next chunk.
      held = text.slice(-path.length);
      take(text.slice(0, text.length - held.length));
    },
    end() {
      take(held);
      return { start: Buffer.concat(kept), size, hash: hash.digest("hex") };
    },
  };
}

export async function contentOf(file: string, sandbox: string): Promise<Content> {
  const content = collector(sandbox);
  for await (const chunk of createReadStream(file)) content.add(chunk);
  return content.end();
}

export const isWhole = ({ start, size }: Content): boolean => start.length === size;

/** The kept part as text, or undefined if it is binary. */
export function textOf(content: Content): string | undefined {
  const { start } = content;
  const whole = isWhole(content) ? start : start.subarray(0, start.findLastIndex((byte) => byte < 0x80) + 1);
  return isUtf8(whole) && !whole.includes(0) ? whole.toString() : undefined;
}
