import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../files/scratch.ts";
import { writeAtomic } from "../files/write.ts";
import type { Mask } from "../secrets/mask.ts";

const KEPT_BYTES = 1_000_000;
const TAIL_LINES = 8;

/** `sentence`, followed by the end of the output and where to find the rest. */
export function withLogTail(sentence: string, output: string, path: string): string {
  const tail = output.trimEnd().split("\n").slice(-TAIL_LINES).join("\n");
  return [sentence, tail, `Its log: ${path}`].filter(Boolean).join("\n");
}

/**
 * Where a script or server writes. It is a file, not a pipe, so a server that is left running neither
 * holds the run up nor dies with the runner. It has no name, so nobody sees it before it is masked.
 */
export class OutputLog {
  readonly descriptor: number;

  constructor(
    readonly path: string,
    readonly mask: Mask,
  ) {
    using scratch = scratchFolder("script");
    this.descriptor = openSync(join(scratch.path, "output"), "a+", 0o600);
  }

  /** Brings the log up to date, and returns its text. */
  save(): string {
    const { size } = fstatSync(this.descriptor);
    const bytes = Buffer.alloc(Math.min(size, KEPT_BYTES));
    readSync(this.descriptor, bytes, 0, bytes.length, size - bytes.length);
    const end = bytes.toString();
    const text = this.mask.text(size > KEPT_BYTES ? end.slice(end.indexOf("\n") + 1) : end);
    writeAtomic(this.path, text);
    return text;
  }

  explain(sentence: string): string {
    return withLogTail(sentence, this.save(), this.path);
  }

  close(): void {
    this.save();
    closeSync(this.descriptor);
  }
}
