// Real pipes. Bun joins a child by sockets, and on Linux `> /dev/stderr` cannot open one of those.
import { dlopen } from "bun:ffi";
import { closeSync, constants, writeSync } from "node:fs";
import { badEnvironment, codeOf } from "../../../../src/errors/failure.ts";

const F_SETFD = 2;
const F_SETFL = 4;
const FD_CLOEXEC = 1;
const FULL_MS = 5;

const openLibc = () =>
  dlopen("libc.so.6", {
    pipe: { args: ["ptr"], returns: "int" },
    fcntl: { args: ["int", "int", "int"], returns: "int" },
  }).symbols;

let libc: ReturnType<typeof openLibc> | undefined;

/** The two descriptors of a new pipe. Ours never blocks. */
export function makePipe(ourEnd: "read" | "write"): { ours: number; theirs: number } {
  libc ??= openLibc();
  const ends = new Int32Array(2);
  if (libc.pipe(ends) !== 0) throw badEnvironment("No pipe could be made. Raise the limit on open files.");
  const [read = 0, write = 0] = ends;
  for (const end of ends) libc.fcntl(end, F_SETFD, FD_CLOEXEC);
  const [ours, theirs] = ourEnd === "read" ? [read, write] : [write, read];
  libc.fcntl(ours, F_SETFL, constants.O_NONBLOCK);
  return { ours, theirs };
}

/** Writes to a pipe as fast as the program reads. What a program leaves unread at its end is dropped. */
export function pipeWriter(descriptor: number): WritableStream<Uint8Array> {
  return new WritableStream({
    async write(bytes, { signal }) {
      for (let at = 0; at < bytes.length && !signal.aborted; ) {
        try {
          at += writeSync(descriptor, bytes, at);
        } catch (error) {
          if (codeOf(error) !== "EAGAIN") return;
          await Bun.sleep(FULL_MS);
        }
      }
    },
    close: () => closeSync(descriptor),
    abort: () => closeSync(descriptor),
  });
}
