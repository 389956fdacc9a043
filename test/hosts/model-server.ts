import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { type Conversation, type Move, type RequestBody, WIRES } from "./wire.ts";

/** The model's moves in order, or a function that picks the next. When there is none, it says "Done." */
export type Script = Move[] | ((conversation: Conversation) => Move | undefined | Promise<Move | undefined>);

/** An HTTP status to answer with, or a connection cut in mid-reply. */
export type Mishap = number | "drop";

export interface ModelRequest extends Conversation {
  body: RequestBody;
}

export interface ModelServer extends Disposable {
  url: string;
  /** Every request for the model's next move, failed ones too. */
  requests: ModelRequest[];
  /** How many requests of any kind have come in. */
  hits(): number;
  /** The tool outputs in the latest request. */
  outputs(): string[];
  /** Afterwards `url` is that of a dead server. */
  stop(): void;
}

/**
 * A model on loopback that follows `script`, for Claude Code and Codex alike. `fail` spoils every
 * request, or those for which it returns a mishap, counted from 0.
 */
export async function startModelServer(
  script: Script = [],
  { fail }: { fail?: Mishap | ((index: number) => Mishap | undefined) } = {},
): Promise<ModelServer> {
  const requests: ModelRequest[] = [];
  let hits = 0;
  const nextMove = (conversation: Conversation) =>
    Array.isArray(script) ? script[conversation.outputs.length] : script(conversation);

  async function answer(request: IncomingMessage, response: ServerResponse) {
    hits++;
    const wire = WIRES[request.url?.split("?")[0] ?? ""];
    if (!wire || request.method !== "POST") return response.writeHead(404).end();

    const body = (await json(request)) as RequestBody;
    const conversation = wire.read(body);
    const mishap = conversation && (typeof fail === "function" ? fail(requests.length) : fail);
    if (conversation) requests.push({ ...conversation, body });
    if (typeof mishap === "number") {
      response.writeHead(mishap, { "content-type": "application/json" });
      return response.end(JSON.stringify(wire.error(mishap)));
    }

    const move = (conversation && (await nextMove(conversation))) ?? { say: "Done." };
    const events = wire
      .reply(move, crypto.randomUUID().replaceAll("-", ""), body)
      .map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`);
    response.writeHead(200, { "content-type": "text/event-stream" });
    if (mishap === "drop") return response.write(events[0], () => request.socket.destroy());
    return response.end(events.join(""));
  }

  const server = createServer(answer).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return {
    url,
    requests,
    hits: () => hits,
    outputs: () => requests.at(-1)?.outputs ?? [],
    stop,
    [Symbol.dispose]: stop,
  };
}
