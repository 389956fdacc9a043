/** Returns a function that takes a stream's bytes as they come, and calls `onLine` with each whole line. */
export function lineReader(onLine: (line: string) => void): (chunk: Uint8Array) => void {
  const decoder = new TextDecoder();
  let pending = "";
  return (chunk) => {
    const [first = "", ...others] = decoder.decode(chunk, { stream: true }).split("\n");
    const lines = [pending + first, ...others];
    pending = lines.pop() ?? "";
    for (const line of lines) onLine(line);
  };
}
