// Times `proofrun audit` beside the loop that anyone would write: open each page, run axe.
import axe from "axe-core";
import { Command } from "commander";
import { chromium } from "playwright";
import { findChromium } from "../../browse/browser/find.ts";
import { auditSchema } from "../../features/qa/audit/schema.ts";
import { wholeNumber } from "../../src/command-line/flag-values.ts";
import { runProgram } from "../../src/command-line/top-level.ts";
import { inPack } from "../../src/files/pack.ts";
import { scratchFolder } from "../../src/files/scratch.ts";
import { timed } from "./measure.ts";
import { servePythonDocs } from "./python-docs.ts";

/** The rules that the audit runs, so that the loop is asked for no more. */
const RUN_AXE = `axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"] }).then((results) => results.violations.map(({ id }) => id))`;

async function audit(url: string, pages: number): Promise<{ pages: string[]; rules: string[] }> {
  using scratch = scratchFolder("bench-audit");
  const flags = ["--max-pages", String(pages), "--out", scratch.path, "--json"];
  const child = Bun.spawn([inPack("bin/proofrun"), "audit", url, ...flags]);
  const result = auditSchema.parse(await new Response(child.stdout).json());
  const ofAxe = result.findings.filter(({ rule }) => rule === "accessibility");
  return { pages: result.pages, rules: ofAxe.map(({ id }) => id.slice("accessibility-".length)) };
}

async function plainLoop(pages: string[]): Promise<string[]> {
  const browser = await chromium.launch({ executablePath: findChromium(chromium.executablePath()) });
  const page = await browser.newPage();
  const rules = new Set<string>();
  for (const url of pages) {
    await page.goto(url);
    await page.evaluate(axe.source);
    for (const id of await page.evaluate<string[]>(RUN_AXE)) rules.add(id);
  }
  await browser.close();
  return [...rules];
}

async function main({ pages }: { pages: number }): Promise<void> {
  const server = servePythonDocs();
  try {
    const ours = await timed(() => audit(server.url.href, pages));
    const plain = await timed(() => plainLoop(ours.result.pages));
    console.log(`${ours.result.pages.length} pages of Python's documentation`);
    console.log(
      `proofrun audit:   ${ours.seconds.toFixed(0)} s; axe rules broken: ${ours.result.rules.sort().join(", ")}`,
    );
    console.log(
      `Playwright + axe: ${plain.seconds.toFixed(0)} s; axe rules broken: ${plain.result.sort().join(", ")}`,
    );
    console.log(`ratio: ${(ours.seconds / plain.seconds).toFixed(2)}× (target: at most 1×)`);
  } finally {
    await server.stop(true);
  }
}

await runProgram(
  new Command("bench:audit")
    .option("--pages <n>", "how many pages; the site has 530", wholeNumber, 40)
    .action(main),
);
