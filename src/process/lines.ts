import type { Readable } from "node:stream";

/** Calls `onLine` with each complete line that arrives on `stream`. */
export function readLines(stream: Readable, onLine: (line: string) => void): void {
  let pending = "";
  stream.setEncoding("utf8");
  stream.on("data", (chunk: string) => {
    const [first = "", ...others] = chunk.split("\n");
    const lines = [pending + first, ...others];
    pending = lines.pop() ?? "";
    for (const line of lines) onLine(line);
  });
}
