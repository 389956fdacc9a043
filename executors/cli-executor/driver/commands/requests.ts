import { httpCommands } from "../../../../src/driver/http/commands.ts";
import { resolveUrl } from "../../../../src/driver/urls.ts";
import type { Call } from "../call/call.ts";

export const REQUESTS = httpCommands<Call>({
  addressOf: ({ session }, typed) => resolveUrl(typed, session.variables.get("base_url"), ""),
  sender:
    ({ session, signal }) =>
    async ({ url, method, headers: given, body }, timeout) => {
      const jar = await session.cookies();
      const headers = new Headers(given);
      const cookies = jar.getCookieStringSync(url);
      if (cookies && !headers.has("cookie")) headers.set("cookie", cookies);
      const limit = AbortSignal.any([signal, AbortSignal.timeout(timeout)]);
      // A proxy's own machine is not the one that is meant.
      const proxy = /^(localhost|127\.[\d.]+|\[::1\])$/.test(new URL(url).hostname) ? false : undefined;
      const answer = await fetch(url, { method, headers, body, proxy, redirect: "manual", signal: limit });
      for (const cookie of answer.headers.getSetCookie())
        jar.setCookieSync(cookie, url, { ignoreError: true });
      return { status: answer.status, headers: answer.headers, body: await answer.text() };
    },
});
