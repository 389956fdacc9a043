// The reverse proxy that always stands in front of an app, so that a faulty run differs only by its fault.
import type { Server, ServerWebSocket } from "bun";
import type { Handler } from "../../replay/cases/edits.ts";
import { SET_UP_HEADER } from "./api.ts";
import type { Breakage } from "./fault.ts";

/** The app's side of a WebSocket, and what it has said before the browser's side was open. */
interface Link {
  upstream: WebSocket;
  early: (string | Buffer)[];
  browser?: ServerWebSocket<Link>;
}

/** Each side of the proxy frames and compresses a body for itself. */
const FRAMING = ["connection", "keep-alive", "content-length", "transfer-encoding", "content-encoding"];

function addressAt(port: number, request: Request): string {
  const { pathname, search } = new URL(request.url);
  return `127.0.0.1:${port}${pathname}${search}`;
}

function unframed(headers: Headers): Headers {
  const rest = new Headers(headers);
  for (const name of FRAMING) rest.delete(name);
  return rest;
}

/** The Host header goes along, as the apps compare it with a request's origin. */
function forwardTo(port: number): Handler {
  return async (request) => {
    const headers = unframed(request.headers);
    headers.set("accept-encoding", "identity");
    const response = await fetch(`http://${addressAt(port, request)}`, {
      method: request.method,
      headers,
      body: request.body ? await request.arrayBuffer() : undefined,
      redirect: "manual",
      // A connection that the app closes for being idle would fail the request that meets it.
      keepalive: false,
    });
    return new Response(response.body, { status: response.status, headers: unframed(response.headers) });
  };
}

function connect(port: number, request: Request): WebSocket {
  const passed = [...request.headers].filter(([name]) => ["host", "origin", "cookie"].includes(name));
  const protocols = request.headers.get("sec-websocket-protocol")?.split(/,\s*/);
  const options: Bun.WebSocketOptions = { headers: Object.fromEntries(passed), protocols };
  // The DOM's typing of this constructor hides Bun's, which takes headers.
  return Reflect.construct(WebSocket, [`ws://${addressAt(port, request)}`, options]);
}

interface ProxyOptions {
  port: number;
  appPort: number;
  breakage: Breakage;
  fired(): void;
}

export function startProxy({ port, appPort, breakage, fired }: ProxyOptions): Server<Link> {
  const sound = forwardTo(appPort);
  const faulty = breakage.wrap?.(sound, fired) ?? sound;

  function changed(message: string | Buffer): string | Buffer | undefined {
    if (!breakage.onMessage) return message;
    if (typeof message === "string") return breakage.onMessage(message, fired);
    const text = breakage.onMessage(message.toString("latin1"), fired);
    return text === undefined ? undefined : Buffer.from(text, "latin1");
  }

  async function upgrade(request: Request, server: Server<Link>): Promise<Response | undefined> {
    const upstream = connect(appPort, request);
    const link: Link = { upstream, early: [] };
    const isOpen = Promise.withResolvers<boolean>();
    upstream.onopen = () => isOpen.resolve(true);
    upstream.onclose = () => {
      isOpen.resolve(false);
      link.browser?.close();
    };
    upstream.onmessage = ({ data }: MessageEvent<string | Buffer>) => {
      const message = changed(data);
      if (message === undefined) return;
      if (link.browser) link.browser.send(message);
      else link.early.push(message);
    };
    if (!(await isOpen.promise)) return new Response("The app refused the WebSocket.", { status: 502 });
    const headers = upstream.protocol ? { "sec-websocket-protocol": upstream.protocol } : undefined;
    if (server.upgrade(request, { data: link, headers })) return undefined;
    upstream.close();
    return new Response("The WebSocket could not be opened.", { status: 400 });
  }

  return Bun.serve<Link>({
    hostname: "127.0.0.1",
    port,
    idleTimeout: 0,
    fetch(request, server) {
      if (request.headers.get("upgrade")?.toLowerCase() === "websocket") return upgrade(request, server);
      return request.headers.has(SET_UP_HEADER) ? sound(request) : faulty(request);
    },
    error: ({ message }) => new Response(`The app did not answer: ${message}`, { status: 502 }),
    websocket: {
      open(browser) {
        const link = browser.data;
        link.browser = browser;
        for (const message of link.early.splice(0)) browser.send(message);
        if (link.upstream.readyState === WebSocket.CLOSED) browser.close();
      },
      message: ({ data }, message) => data.upstream.send(message),
      close: ({ data }) => data.upstream.close(),
    },
  });
}
