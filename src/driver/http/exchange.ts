// One HTTP request with its redirects, over whatever a driver sends it with.
import { codeOf, Failure, failed, messageOf } from "../../errors/failure.ts";
import { unreachable } from "../setback.ts";

const MAX_REDIRECTS = 10;
const NO_CONNECTION =
  /ECONNREFUSED|ConnectionRefused|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|FailedToOpenSocket/;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface Outgoing {
  url: string;
  method: string;
  headers: Headers;
  body: string | undefined;
}

export interface Incoming {
  status: number;
  headers: Headers;
  body: string;
}

/** Sends one request, follows no redirect, and keeps the cookies. */
export type Send = (request: Outgoing, timeout: number) => Promise<Incoming>;

function redirected(request: Outgoing, { status, headers: answered }: Incoming): Outgoing | undefined {
  const next = URL.parse(answered.get("location") ?? "", request.url);
  if (!REDIRECTS.includes(status) || !answered.has("location") || !next?.protocol.startsWith("http"))
    return undefined;
  const headers = new Headers(request.headers);
  // Any header may be a credential, and was meant for the first site alone.
  if (next.origin !== new URL(request.url).origin) {
    for (const name of [...headers.keys()]) if (!/^(accept|content-type)$/.test(name)) headers.delete(name);
  }
  const becomesGet = status === 303 ? request.method !== "HEAD" : status < 303 && request.method === "POST";
  if (!becomesGet) return { ...request, url: next.href, headers };
  headers.delete("content-type");
  return { url: next.href, method: "GET", headers, body: undefined };
}

function whyNot(error: unknown, timeout: number): string {
  const cause = `${codeOf(error) ?? ""} ${messageOf(error)}`;
  if (/ECONNREFUSED|ConnectionRefused/.test(cause)) return "nothing is listening there. Is the app running?";
  if (/Timeout|timed out/i.test(cause)) return `there was no answer within ${timeout} ms.`;
  return messageOf(error).split("\n")[0] ?? "";
}

export async function exchange(
  first: Outgoing,
  send: Send,
  { timeout, follow }: { timeout: number; follow: boolean },
): Promise<Incoming> {
  const deadline = Date.now() + timeout;
  let request = first;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const { method, url } = request;
    const answer = await send(request, Math.max(deadline - Date.now(), 1)).catch((error: unknown) => {
      if (error instanceof Failure) throw error;
      const message = `${method} ${url} failed: ${whyNot(error, timeout)}`;
      const isDown = hops === 0 && NO_CONNECTION.test(`${codeOf(error)} ${messageOf(error).split("\n")[0]}`);
      throw isDown ? unreachable(message, url) : failed(message);
    });
    const next = follow ? redirected(request, answer) : undefined;
    if (!next) return answer;
    request = next;
  }
  throw failed(`${first.url} redirects more than ${MAX_REDIRECTS} times.`);
}
