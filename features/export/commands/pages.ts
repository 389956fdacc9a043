// Commands that move between pages and tabs, or run code in one.

import { resolve } from "node:path";
import { asExpression } from "../../../browse/commands/script.ts";
import { resolveUrl } from "../../../src/driver/urls.ts";
import { readText } from "../../../src/files/read.ts";
import { call, literal, object, REFERENCE } from "../code/code.ts";
import type { Writer } from "../code/writer.ts";
import { awaited, onceSettled, type Row, translation } from "./define.ts";

const SOME_SITE = "http://site.invalid";

/** Playwright takes `/cart` from the origin, where a recording takes it from the base URL's own path. */
function address(writer: Writer, written: string): string {
  const base = writer.setting.variables.base_url?.replaceAll("${port}", "1");
  if (/^(\$\{|(https?|file|about|data):)/i.test(written)) return writer.text(written);
  // References are set aside, or they would be percent-encoded.
  const references: string[] = [];
  const plain = written.replace(REFERENCE, (reference) => `ref${references.push(reference) - 1}fer`);
  const url = resolveUrl(plain, base, SOME_SITE);
  const { origin } = new URL(base ?? SOME_SITE);
  const isOwn = url.startsWith(`${origin}/`);
  if (isOwn && base === undefined)
    return `${call("new URL", writer.text(written), `${writer.page}.url()`)}.href`;
  const short = isOwn ? url.slice(origin.length) : url;
  return writer.text(short.replace(/ref(\d+)fer/g, (all, at: string) => references[Number(at)] ?? all));
}

const goTo = (writer: Writer, url: string, timeout?: number): string =>
  awaited(call(`${writer.page}.goto`, address(writer, url), object({ timeout })));

const move = (method: string): Row =>
  onceSettled(
    translation([], (writer, { timeout }) => awaited(call(`${writer.page}.${method}`, object({ timeout })))),
  );

export const lookAgain = (writer: Writer): string[] =>
  [...writer.person.looks.values()].map((look) => awaited(`${writer.page}.${look}`));

/** Playwright evaluates a string as a script, in which `await` and `return` have no place. */
function evaluate(writer: Writer, code: string): string {
  return awaited(
    call(`${writer.page}.evaluate`, literal(/\b(await|return)\b/.test(code) ? asExpression(code) : code)),
  );
}

export const PAGES: Record<string, Row> = {
  goto: onceSettled(
    translation<{ url: string }>(["url"], (writer, { url, timeout }) => goTo(writer, url, timeout)),
  ),
  back: move("goBack"),
  forward: move("goForward"),
  reload: move("reload"),
  newtab: onceSettled(
    translation<{ url?: string }>(["url"], (writer, { url, timeout }) => [
      awaited(`${writer.tabs}.open()`),
      ...lookAgain(writer),
      ...(url === undefined ? [] : [goTo(writer, url, timeout)]),
    ]),
  ),
  tab: translation<{ id: number }>(["id"], (writer, { id }) => [
    awaited(call(`${writer.tabs}.use`, id)),
    ...lookAgain(writer),
  ]),
  closetab: onceSettled(
    translation<{ id?: number }>(["id"], (writer, { id }) => awaited(call(`${writer.tabs}.close`, id))),
  ),
  js: onceSettled(translation<{ code: string }>(["code"], (writer, { code }) => evaluate(writer, code))),
  eval: onceSettled(
    translation<{ file: string }>(["file"], (writer, { file }) =>
      evaluate(writer, readText(resolve(writer.setting.project, file))),
    ),
  ),
};
