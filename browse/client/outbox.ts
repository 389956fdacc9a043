import type { Socket } from "bun";

/** Bun's sockets take only what fits their buffer. This keeps the rest until the socket drains. */
export class Outbox {
  #unsent: Buffer = Buffer.alloc(0);
  #isEnding = false;

  constructor(readonly socket: Pick<Socket, "write" | "end">) {}

  send(data: string | Uint8Array): void {
    this.#unsent = Buffer.concat([this.#unsent, Buffer.from(data)]);
    this.flush();
  }

  /** Sends `data`, and closes once all has gone out. */
  end(data: string): void {
    this.#isEnding = true;
    this.send(data);
  }

  flush(): void {
    this.#unsent = this.#unsent.subarray(Math.max(this.socket.write(this.#unsent), 0));
    if (this.#isEnding && this.#unsent.length === 0) this.socket.end();
  }
}
