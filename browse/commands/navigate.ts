import type { Page, Request, Response } from "playwright";
import { z } from "zod";
import { refuseIfBarred } from "../../src/driver/kit/proving.ts";
import { unreachable } from "../../src/driver/setback.ts";
import { text } from "../../src/driver/table.ts";
import { relativeUrl, resolveUrl } from "../../src/driver/urls.ts";
import { escapeReferences } from "../../src/driver/variables.ts";
import { badInput, failed, messageOf } from "../../src/errors/failure.ts";
import { causeOf } from "../browser/browser-error.ts";
import type { Call } from "../call/call.ts";
import { staysBlank } from "../call/changes.ts";
import { describeLoad } from "../call/deeds.ts";
import { refusedCertificate } from "../context/certificates.ts";
import { PAGE_LOAD_MS } from "../session/traffic.ts";
import { defineAction, type Reply } from "./define.ts";

const HOW_TO_SET = "under the executor's `settings` in the scenario, or with: browse setting";
const NEEDS_LOGIN = `it asks for a login that the browser does not have. Give basic_auth ${HOW_TO_SET} basic_auth USER --var PASSWORD`;
const NEEDS_PROXY_LOGIN =
  "the proxy refused it. If the proxy has a login, write the setting proxy as http://USER:${PASSWORD}@HOST:PORT";
const NEEDS_CERTIFICATE = `it wants a client certificate that the browser does not have. Give client_certificate and client_key ${HOW_TO_SET} client_certificate FILE`;
const UNTRUSTED = `its certificate is not trusted. Give ca (the file of the authority that signed it) or ignore_https_errors ${HOW_TO_SET} ignore_https_errors true`;

const REASONS: Record<string, string> = {
  ERR_CONNECTION_REFUSED: "nothing is listening there. Is the app running?",
  ERR_NAME_NOT_RESOLVED: "no such host.",
  ERR_INTERNET_DISCONNECTED: "the browser is offline.",
  ERR_FILE_NOT_FOUND: "no such file.",
  ERR_INVALID_AUTH_CREDENTIALS: NEEDS_LOGIN,
  ERR_PROXY_CONNECTION_FAILED: "the proxy does not answer. Check the setting proxy.",
  ERR_TUNNEL_CONNECTION_FAILED: NEEDS_PROXY_LOGIN,
  ERR_BAD_SSL_CLIENT_AUTH_CERT: NEEDS_CERTIFICATE,
  ERR_SSL_CLIENT_AUTH_CERT_NEEDED: NEEDS_CERTIFICATE,
};

const NO_CONNECTION = /^ERR_(CONNECTION_(REFUSED|TIMED_OUT)|NAME_|ADDRESS_UNREACHABLE|INTERNET_DISCONNECTED)/;

type Move = (
  page: Page,
  options: { waitUntil: "domcontentloaded"; timeout: number },
) => Promise<Response | null>;

function challengeIn(response: Response | null): string {
  if (response?.status() === 407) return `: ${NEEDS_PROXY_LOGIN}`;
  return /^(basic|digest)/i.test(response?.headers()["www-authenticate"] ?? "") ? `: ${NEEDS_LOGIN}` : "";
}

/** Loads a page. An HTTP error still shows one, so it is reported and is no failure. */
export async function navigate(call: Call, what: string, move: Move): Promise<Reply> {
  const tab = await call.session.tab();
  const { page, traffic } = tab;
  const timeout = call.options.timeout ?? PAGE_LOAD_MS;
  const loads: Request[] = [];
  const noteLoad = (request: Request): unknown => request.isNavigationRequest() && loads.push(request);
  call.act();
  page.on("request", noteLoad);
  try {
    const response = await move(page, { waitUntil: "domcontentloaded", timeout });
    const status = response?.status() ?? 200;
    // A new page that asks for nothing more has nothing to be waited for but its first paint.
    const isComplete = traffic.open(call.started).every((flight) => flight.isPageLoad);
    if (call.isUnwatched && isComplete && !call.session.host.fence.hasOrigins)
      call.effects = Promise.resolve();
    return { text: status >= 400 ? `loaded, with HTTP status ${status}${challengeIn(response)}` : "loaded" };
  } catch (error) {
    if (/Download is starting/.test(messageOf(error))) return { text: "a download began" };
    if (/interrupted by another navigation/.test(messageOf(error))) return { text: "loaded" };
    if (/Timeout \d+ms/.test(messageOf(error))) {
      throw failed(`${what} did not load within ${timeout} ms. To wait longer, add --timeout MS`);
    }
    const [refusal] = call.session.host.refusals.since(call.refusalsBefore);
    if (refusal) throw failed(`The navigation was stopped: ${refusal}`);
    const code = /net::(ERR_\w+)/.exec(messageOf(error))?.[1];
    if (!code) throw error;
    // The browser goes on to show its own error page, which would interrupt the next command.
    await page.waitForURL(/^chrome-error:/, { timeout: 300 }).catch(() => undefined);
    // A renderer that dies aborts the load, which is no fault of the site.
    await tab.assertAlive();
    const refused = refusedCertificate(await call.session.host.get());
    const isRefused = code === "ERR_ABORTED" && loads.some((load) => load.url() === refused?.url);
    if (isRefused || code.startsWith("ERR_CERT_"))
      throw failed(`${what} did not load (${isRefused ? refused?.code : code}): ${UNTRUSTED}`);
    const message = `${what} did not load: ${REASONS[code] ? `${REASONS[code]} (${code})` : causeOf(error)}`;
    const [asked] = loads;
    const isDown = asked && !asked.redirectedTo() && NO_CONNECTION.test(code);
    throw isDown ? unreachable(message, asked.url()) : failed(message);
  } finally {
    page.off("request", noteLoad);
  }
}

/** The address that `typed` means. It is recorded relative to the base URL. */
export async function addressOf(call: Call, typed: string): Promise<string> {
  const { session } = call;
  const url = resolveUrl(typed, session.baseUrl, session.current?.page.url() ?? "");
  const refusal = session.host.fence.refuseUrl(url);
  if (refusal) throw badInput(refusal);
  session.lastAsked = url;
  if (url.startsWith("file:")) await session.host.enforceFence();
  if (call.vetsItself && call.before) {
    await describeLoad(call, call.before, url);
    refuseIfBarred(call);
  }
  const written = String(call.written.url);
  const origin = session.baseUrl === undefined ? undefined : new URL(session.baseUrl).origin;
  if (written === typed) call.recorded.url = escapeReferences(relativeUrl(url, session.baseUrl));
  else if (origin && written.startsWith(`${origin}/`)) call.recorded.url = written.slice(origin.length);
  return url;
}

export const goto = defineAction({
  name: "goto",
  deed: { manner: "load" },
  aliases: ["open"],
  summary: "Open an address, and show the page",
  args: z.object({ url: text }),
  positional: ["url"],
  example: "goto http://localhost:3000/cart",
  isRepeatable: true,
  leavesPage: true,
  async run(call, args) {
    const url = await addressOf(call, args.url);
    const tab = await call.session.tab();
    tab.shown = undefined;
    const { text: loaded } = await navigate(call, url, (page, options) => page.goto(url, options));
    const isBlank = call.showsChanges && loaded === "loaded" && (await staysBlank(call));
    return {
      text: isBlank
        ? "loaded, and the page is still blank. If it is only slow: browse wait --text TEXT"
        : loaded,
    };
  },
});

export const reload = defineAction({
  name: "reload",
  deed: { manner: "load", purpose: "reload" },
  summary: "Load the page again",
  args: z.object({}),
  example: "reload",
  leavesPage: true,
  run: (call) => navigate(call, "The page", (page, options) => page.reload(options)),
});

function defineHistoryMove(name: "back" | "forward", method: "goBack" | "goForward") {
  return defineAction({
    name,
    deed: { manner: "load", names: [name] },
    summary: `Go ${name} in the tab's history`,
    args: z.object({}),
    example: name,
    leavesPage: true,
    run: (call) =>
      navigate(call, "The page", async (page, options) => {
        let moved = false;
        const note = (): void => {
          moved = true;
        };
        page.on("framenavigated", note);
        const response = await page[method](options).finally(() => page.off("framenavigated", note));
        if (!response && !moved) throw failed(`There is no page to go ${name} to.`);
        return response;
      }),
  });
}

export const back = defineHistoryMove("back", "goBack");
export const forward = defineHistoryMove("forward", "goForward");
