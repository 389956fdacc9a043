// What actions leave outside the page: requests, files and the clipboard.
import {
  type BrowserContext,
  test as base,
  type ExpectMatcherState,
  type Page,
  type Request,
  type TestInfo,
} from "playwright/test";
import { watchClipboard } from "../../../browse/context/clipboard.ts";
import { asCells, fileReadings, isNamedLike } from "../../../browse/data/file-text.ts";
import { eventually, type Patience } from "./eventually.ts";
import { isIn } from "./reading.ts";
import { followers, settled } from "./watch.ts";

/** Makes a list for each test, which `follow` fills from each of its contexts. */
export function defineLog<Entry>(follow: (context: BrowserContext, log: Entry[]) => unknown): () => Entry[] {
  const logs = new WeakMap<TestInfo, Entry[]>();
  function current(): Entry[] {
    const log = logs.get(base.info()) ?? [];
    logs.set(base.info(), log);
    return log;
  }
  followers.push((context) => follow(context, current()));
  return current;
}

interface Sent {
  method: string;
  url: string;
  status?: number;
}

const requestLog = defineLog<Sent>((context, log) => {
  const entries = new WeakMap<Request, Sent>();
  context.on("request", (request) => {
    const entry = { method: request.method(), url: request.url() };
    entries.set(request, entry);
    log.push(entry);
  });
  context.on("response", (response) =>
    Object.assign(entries.get(response.request()) ?? {}, { status: response.status() }),
  );
  context.on("page", (page) =>
    page.on("websocket", (socket) => {
      const entry = { method: "GET", url: socket.url() };
      const noteOpen = (): unknown => Object.assign(entry, { status: 101 });
      socket.once("framesent", noteOpen).once("framereceived", noteOpen);
      log.push(entry);
    }),
  );
});

/** The next checks of requests are about the actions from here on. */
export async function watchRequests(page: Page): Promise<void> {
  await settled(page);
  requestLog().length = 0;
}

/** The last such request was answered with `status`, or else below 400. Negated, there was none. */
export function toHaveRequested(
  this: ExpectMatcherState,
  page: Page,
  url: RegExp,
  { method, status, timeout }: Patience & { method?: string; status?: string } = {},
) {
  const answer = new RegExp(`^${(status ?? "[123]xx").replaceAll("x", "\\d")}$`);
  const isAnswered = (sent: Sent): boolean => answer.test(String(sent.status));
  const expected = [method, url, status].filter(Boolean).join(" ");
  return eventually(this, page, { expected, timeout }, async () => {
    const fitting = requestLog().filter(
      (sent) => url.test(sent.url) && sent.method === (method ?? sent.method),
    );
    const pass = this.isNot
      ? fitting.some((sent) => !status || isAnswered(sent))
      : fitting.slice(-1).some(isAnswered);
    const shown = (fitting.length > 0 ? fitting : requestLog()).slice(-4);
    return { pass, actual: shown.map((sent) => Object.values(sent).join(" ")).join("; ") || "no request" };
  });
}

const downloadLog = defineLog<{ name: string; path: string }>((context, log) =>
  context.on("page", (page) =>
    page.on("download", async (file) => {
      // One that fails, or that the end of the test cuts short, has not been downloaded.
      const path = await file.path().catch(() => undefined);
      if (path) log.push({ name: file.suggestedFilename(), path });
    }),
  ),
);

/** The next checks of downloads are about the actions from here on. */
export async function watchDownloads(page: Page): Promise<void> {
  await settled(page);
  downloadLog().length = 0;
}

/** A file of this name, in which `*` is anything, has come. With `having`, a negation is about its text alone. */
export function toHaveDownloaded(
  this: ExpectMatcherState,
  page: Page,
  name: string,
  { having, timeout }: Patience & { having?: string | RegExp } = {},
) {
  return eventually(this, page, { expected: having ?? name, timeout }, async () => {
    const file = downloadLog()
      .filter((each) => isNamedLike(each.name, name))
      .at(-1);
    const names =
      downloadLog()
        .map((each) => each.name)
        .join(", ") || "no download";
    if (having === undefined) return { pass: file !== undefined, actual: names };
    if (!file) throw new Error(`${name} is not among the downloads: ${names}`);
    const texts = await fileReadings(file.path, file.name);
    const [whole, , spaced] = texts;
    const isInCells = typeof having === "string" && spaced !== undefined && isIn(spaced, asCells(having));
    return { pass: isInCells || texts.some((each) => isIn(each, having)), actual: whole };
  });
}

const copyLog = defineLog<{ context: BrowserContext; words: string }>((context, log) =>
  watchClipboard(context, (words) => log.push({ context, words })),
);

/** What this person's pages have last copied. */
export function lastCopied(page: Page): string {
  const last = copyLog()
    .filter(({ context }) => context === page.context())
    .at(-1);
  if (!last) throw new Error("no page has copied anything");
  return last.words;
}

export function toHaveCopied(
  this: ExpectMatcherState,
  page: Page,
  expected: string | RegExp,
  options: Patience = {},
) {
  return eventually(this, page, { expected, ...options }, async () => {
    const isEmpty = !copyLog().some(({ context }) => context === page.context());
    const actual = isEmpty ? "" : lastCopied(page);
    return { pass: isIn(actual, expected), actual };
  });
}
