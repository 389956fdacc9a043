// Runs a recipe's extract step on its saved page, in a browser context with no login and no network.
import { join } from "node:path";
import type { Row } from "../../browse/data/rows.ts";
import { Session } from "../../browse/session/session.ts";
import { badInput, failed } from "../../src/errors/failure.ts";
import { displayPath } from "../../src/files/places.ts";
import { readText } from "../../src/files/read.ts";
import { jsonAs } from "../../src/text/json.ts";
import { valuesFor, withValues } from "./arguments.ts";
import { harvest } from "./live.ts";
import { extractOf } from "./recipe.ts";
import { expectedSchema, FILES, type Recipe } from "./schema.ts";
import { differenceOf, faultsOf } from "./shape.ts";

const MAX_BYTES = 50_000_000;
/** A shared fixture may have been edited, so the browser is told to run and load nothing of it. */
const POLICY = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"><meta http-equiv="x-dns-prefetch-control" content="off">`;
/** No policy covers these. */
const OUTWARD = /<(script|i?frame|object|embed)\b|<link\b(?! rel="canonical" )|<meta\b[^>]*\shttp-equiv/i;

export function readFixture(folder: string): { page: string; rows: Row[] } {
  const [pagePath, expectedPath] = [join(folder, FILES.page), join(folder, FILES.expected)];
  const page = readText(pagePath, MAX_BYTES);
  const outward = OUTWARD.exec(page);
  if (outward) {
    const line = page.slice(0, outward.index).split("\n").length;
    throw badInput(
      `${displayPath(pagePath)}:${line}: a saved page may not run or load anything. Remove this ${outward[0].slice(0, 40)}>`,
    );
  }
  const expected = jsonAs(expectedSchema, readText(expectedPath, MAX_BYTES));
  if (expected) return { page, rows: expected.rows };
  throw badInput(
    `${displayPath(expectedPath)} is not JSON with format_version 1 and a list of rows. Save the recipe again.`,
  );
}

/** Returns how many rows the saved page gives, if they are the expected ones. */
export async function testOnFixture(
  { host, project }: Session,
  recipe: Recipe,
  folder: string,
): Promise<number> {
  const { page: markup, rows } = readFixture(folder);
  const {
    next: _next,
    scroll: _scroll,
    max_pages: _pages,
    delay: _delay,
    partial: _partial,
    ...onePage
  } = extractOf(recipe);
  const unset = Object.entries(recipe.arguments).filter(([, each]) => each.default === undefined);
  const values = valuesFor(folder, recipe, Object.fromEntries(unset.map(([name]) => [name, ""])));
  const session = new Session(host, project);
  session.conditions.offline = true;
  session.conditions.mocks.set("*", { matches: () => true, answer: (route) => route.abort() });
  try {
    // Given no state, an attached browser would lend its own context.
    await session.context({ cookies: [], origins: [] });
    const { page } = await session.tab();
    await page.setContent(POLICY + markup, { waitUntil: "domcontentloaded" });
    const step = { ...withValues(onePage, values), timeout: 0 };
    let data = await harvest(session, step);
    // A recipe of the first release expects nothing where there are only icons.
    if (!onePage.meta && differenceOf(rows, data.rows)) {
      const plain = await harvest(session, { ...step, text_only: true }).catch(() => data);
      if (!differenceOf(rows, plain.rows)) data = plain;
    }
    // Only the first page is saved, and the shape's counts and shares are of them all.
    const fields = Object.entries(recipe.shape.fields).map(([name, { type, filled }]) => [
      name,
      { type, filled: Math.floor(filled) },
    ]);
    const shape = { min_rows: 1, fields: Object.fromEntries(fields) };
    const fault = faultsOf(shape, data, true)[0] ?? differenceOf(rows, data.rows);
    if (fault) throw failed(`${fault}.`);
    return data.rows.length;
  } finally {
    await session.close();
  }
}
