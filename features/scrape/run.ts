import { resolve } from "node:path";
import { emptyFieldWarnings } from "../../browse/data/rows.ts";
import type { Session } from "../../browse/session/session.ts";
import { PAGE_LOAD_MS } from "../../browse/session/traffic.ts";
import { badInput, Exit, Failure, failed } from "../../src/errors/failure.ts";
import { writeAtomic } from "../../src/files/write.ts";
import type { FlowCommand } from "../../src/flow/command.ts";
import { plural } from "../../src/text/display.ts";
import { valuesFor } from "./arguments.ts";
import type { RunFlags } from "./flags.ts";
import { runLive } from "./live.ts";
import { formatOfFile, formatSheet } from "./output.ts";
import { extractOf, readRecipe } from "./recipe.ts";
import type { Recipe } from "./schema.ts";
import { recipeFile, Shelves } from "./shelves.ts";

/** Excel takes a CSV file without this mark for a legacy encoding. */
const BYTE_ORDER_MARK = "\ufeff";

function withFlags(name: string, recipe: Recipe, flags: RunFlags): Recipe {
  const { baseUrl, maxPages, delay, timeout, partial } = flags;
  const { next, scroll } = extractOf(recipe);
  if ((maxPages ?? delay ?? partial) !== undefined && !next && !scroll)
    throw badInput(`${name} reads one page, so it takes neither --max-pages nor --delay, nor --partial.`);
  const site = /^https?:\/\/[^/?#]*/;
  const own = site.exec(String(recipe.steps[0]?.url))?.[0];
  const change = (step: FlowCommand): FlowCommand => ({
    ...step,
    ...(timeout !== undefined && { timeout: Math.max(timeout, step.action === "goto" ? PAGE_LOAD_MS : 0) }),
    ...(step.action === "extract" && { max_pages: maxPages ?? step.max_pages, delay: delay ?? step.delay }),
    ...(step.action === "extract" && partial && { partial }),
    ...(step.action === "goto" && {
      url: String(step.url).replace(site, (found) => (found === own && baseUrl) || found),
    }),
  });
  return {
    ...recipe,
    hosts: [...recipe.hosts, ...(baseUrl ? [baseUrl] : [])],
    steps: recipe.steps.map(change),
  };
}

/** Runs a saved recipe, and returns what to print. */
export async function runRecipe(
  session: Session,
  cwd: string,
  name: string,
  flags: RunFlags,
): Promise<string> {
  const recipe = withFlags(name, readRecipe(recipeFile(new Shelves(cwd).find(name))), flags);
  const values = valuesFor(name, recipe, flags.arg ?? {});
  const path =
    flags.output === undefined ? undefined : session.host.fence.checkPath(resolve(cwd, flags.output));
  const format = flags.format ?? formatOfFile(path);
  if (flags.exact && format !== "csv")
    throw badInput(`--exact is for CSV, and ${format} is always exact. Add --format csv, or leave it out.`);
  const data = await runLive(session, recipe, values).catch((error) => {
    if (!(error instanceof Failure) || error.exitCode !== Exit.failed) throw error;
    throw failed(
      `${name} failed at ${error.message}\nTo see the page: proofrun browse snapshot. To see the recipe: proofrun scrape show ${name}`,
    );
  });
  const isSingle = extractOf(recipe).meta === true;
  if (!isSingle) session.notices.push(...emptyFieldWarnings(data));
  const text = formatSheet({ ...data, rows: session.mask.value(data.rows) }, format, {
    isSingle,
    isExact: flags.exact,
  });
  if (path === undefined) return text;
  writeAtomic(path, `${format === "csv" && !flags.exact ? BYTE_ORDER_MARK : ""}${text}\n`);
  const rows = data.rows.length;
  return flags.json
    ? JSON.stringify({ format_version: 1, path, rows })
    : `wrote ${plural(rows, "row")} to ${path}`;
}
