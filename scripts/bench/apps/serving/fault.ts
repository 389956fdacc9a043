import { type Edit, intercept } from "../../replay/cases/edits.ts";

/** How the proxy breaks an app. Each way says when it has taken effect. */
export interface Breakage {
  wrap?: Edit["wrap"];
  /** Changes a WebSocket message from the app, or drops it. A binary one is given as Latin-1. */
  onMessage?(message: string, fired: () => void): string | undefined;
  refusesMail?: boolean;
}

export interface Fault {
  name: string;
  /** The suite whose feature it breaks. */
  suite: string;
  what: string;
  by: Breakage;
}

type Route = [method: Parameters<typeof intercept>[0], paths: Parameters<typeof intercept>[1]];

export const crash = (...route: Route): Breakage =>
  intercept(...route, () => new Response("Internal Server Error", { status: 500 }));

/** Hands a request to the app with other text in its body. It has fired only if there was such text. */
export function alterBody([method, paths]: Route, from: string | RegExp, to: string): Breakage {
  return {
    wrap(next, fired) {
      const edit = intercept(method, paths, async (request) => {
        const sent = await request.text();
        const body = sent.replaceAll(from, to);
        if (body !== sent) fired();
        return next(new Request(request.url, { method, headers: request.headers, body }));
      });
      return edit.wrap(next, () => undefined);
    },
  };
}

/** In a binary message, `to` must be as long as `from`, since the message may hold offsets. */
export const alterMessages = (from: string, to: string): Breakage => ({
  onMessage(message, fired) {
    if (message.includes(from)) fired();
    return message.replaceAll(from, to);
  },
});

export const dropMessages = (sign: RegExp): Breakage => ({
  onMessage(message, fired) {
    if (!sign.test(message)) return message;
    fired();
    return undefined;
  },
});
