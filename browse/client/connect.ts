import { FOLDER, isPrivate } from "../../src/driver/socket-folder.ts";
import type { Address } from "./address.ts";
import { Outbox } from "./outbox.ts";

export interface Listener {
  data(chunk: Buffer): void;
  close(): void;
}

/** Connects to a running daemon. Whatever keeps it from that is for `start.ts` to find out. */
export async function connect({ base }: Address, listener: Listener): Promise<Outbox> {
  if (!isPrivate(await Bun.file(FOLDER).stat())) throw new Error(`${FOLDER} is not private.`);
  const socket = await Bun.connect({
    unix: `${base}.sock`,
    socket: {
      data: (_socket, chunk) => listener.data(chunk),
      close: listener.close,
      drain: () => outbox.flush(),
    },
  });
  const outbox: Outbox = new Outbox(socket);
  return outbox;
}
