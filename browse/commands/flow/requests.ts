import { httpCommands } from "../../../src/driver/http/commands.ts";
import { resolveUrl } from "../../../src/driver/urls.ts";
import { badInput } from "../../../src/errors/failure.ts";
import type { Call } from "../../call/call.ts";
import { isTrustedSite } from "../../context/certificates.ts";
import { headersIn } from "../../context/origin-headers.ts";
import type { Command } from "../define.ts";

/** Requests go through the browser's context, so they and the page share their cookies. */
export const REQUESTS = httpCommands<Call>({
  addressOf: ({ session }, typed) => resolveUrl(typed, session.baseUrl, session.current?.page.url() ?? ""),
  sender:
    ({ session }) =>
    async ({ url, method, headers, body }, timeout) => {
      const refusal = session.host.fence.refuseUrl(url);
      if (refusal) throw badInput(refusal);
      const { request } = await session.context();
      const { settings } = session;
      const own = new URL(url).origin === settings.origin ? headersIn(settings.headers) : [];
      const data = body === undefined ? undefined : Buffer.from(body);
      const answer = await request.fetch(url, {
        method,
        headers: Object.fromEntries([
          ...own.map(({ name, value }) => [name.toLowerCase(), value]),
          ...headers,
        ]),
        ignoreHTTPSErrors: (url.startsWith("https:") && (await isTrustedSite(url, settings))) || undefined,
        data,
        timeout,
        maxRedirects: 0,
      });
      const received = new Headers(
        answer.headersArray().map(({ name, value }): [string, string] => [name, value]),
      );
      return { status: answer.status(), headers: received, body: await answer.text() };
    },
}).map((command) => ({ ...command, offPage: true, takesDashedText: true }) as Command);
