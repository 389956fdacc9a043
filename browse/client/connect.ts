// The way to a daemon that is running, on Bun's own sockets: `node:net` would double the time of a call.
import { FOLDER, isPrivate } from "../../src/driver/socket-folder.ts";
import type { Address } from "./address.ts";

/** Sends a line, and returns the line that answers it. Whatever keeps it from that is for `start.ts` to find out. */
export async function askRunning({ base }: Address, line: string): Promise<string> {
  if (!isPrivate(await Bun.file(FOLDER).stat())) throw new Error(`${FOLDER} is not private.`);
  const chunks: Buffer[] = [];
  const { promise: answered, resolve } = Promise.withResolvers<void>();
  let unsent = Buffer.from(line);
  // A socket takes only what fits its buffer.
  const send = (socket: Bun.Socket): void => {
    unsent = unsent.subarray(Math.max(socket.write(unsent), 0));
  };
  await Bun.connect({
    unix: `${base}.sock`,
    socket: {
      open: send,
      drain: send,
      data(_socket, chunk) {
        chunks.push(Buffer.from(chunk));
        if (chunk.includes("\n")) resolve();
      },
      close: () => resolve(),
    },
  });
  await answered;
  return Buffer.concat(chunks).toString();
}
