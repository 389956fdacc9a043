// An app's server, as whoever starts it sees it.
import { request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import { createConnection } from "node:net";
import type { Subprocess } from "bun";
import { howItEnded } from "./job.ts";

const POLL_MS = 25;
const PROBE_MS = 2000;
const CONNECT_MS = 3000;

export function freePort(): number {
  const listener = Bun.listen({ hostname: "127.0.0.1", port: 0, socket: { data: () => undefined } });
  const { port } = listener;
  listener.stop(true);
  return port;
}

/** Whether a connection can be made. It sends no request. */
export function isListening({ hostname, port, protocol }: URL): Promise<boolean> {
  const host = hostname.replace(/^\[|\]$/g, "");
  const socket = createConnection({
    host,
    port: Number(port || (protocol === "https:" ? 443 : 80)),
    timeout: CONNECT_MS,
  });
  return new Promise<boolean>((resolve) => {
    socket.on("connect", () => resolve(true));
    for (const event of ["error", "timeout"]) socket.on(event, () => resolve(false));
  }).finally(() => socket.destroy());
}

/** The status with which `url` answers, if it does. A development server's certificate is its own. */
function statusOf(url: string, signal: AbortSignal): Promise<number | undefined> {
  const request = url.startsWith("https:") ? secureRequest : plainRequest;
  return new Promise((resolve) => {
    request(url, { signal, rejectUnauthorized: false, agent: false }, (response) => {
      resolve(response.statusCode);
      response.destroy();
    })
      .on("error", () => resolve(undefined))
      .end();
  });
}

export const isAnswering = async (url: string): Promise<boolean> =>
  (await statusOf(url, AbortSignal.timeout(PROBE_MS))) !== undefined;

interface Patience {
  signal: AbortSignal;
  seconds: number;
  /** Whether an answer with this status means that the server is up. */
  isUp(status: number): boolean;
  /** A command that exits with 0 may have left the server in the background, and is waited for too. */
  mayDetach: boolean;
}

/** Waits for the server that `child` starts. If it is not up, says how `child` ended or what the last status was. */
export async function awaitServer(
  url: string,
  child: Subprocess,
  { signal, seconds, isUp, mayDetach }: Patience,
): Promise<{ ended?: string; status?: number } | undefined> {
  const waiting = AbortSignal.any([signal, AbortSignal.timeout(seconds * 1000)]);
  let last: number | undefined;
  for (;;) {
    const hasEnded = child.signalCode || (mayDetach ? child.exitCode : child.exitCode !== null);
    if (hasEnded) return { ended: `${howItEnded(child)} before ${url} answered` };
    if (waiting.aborted) return { status: last };
    const status = await statusOf(url, waiting);
    if (status !== undefined && isUp(status)) return undefined;
    last = status ?? last;
    await Bun.sleep(POLL_MS);
  }
}
