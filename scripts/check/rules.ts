import { dirname, join } from "node:path";
import { mentionOf } from "../../features/install/skills/adapt.ts";
import { readFrontMatter, skillFields } from "../../features/install/skills/front-matter.ts";
import type { Host } from "../../hosts/define.ts";
import { HOSTS } from "../../hosts/index.ts";
import { messageOf } from "../../src/errors/failure.ts";
import { callsIn, checkCommands } from "./commands.ts";
import { anchorsOf, type Located, readMarkdown, type Snippet } from "./markdown.ts";
import type { Page } from "./pages.ts";
import { isPlain } from "./shell.ts";

/** A SKILL.md is read whole on every use, and a reference only when it is needed. */
const BUDGET = { skill: 8000, reference: 24_000 };
/** Skills that are used too often for that much. */
const TIGHTER: Record<string, number> = { scrape: 5000 };

function frontMatter({ text, skill }: Page): Located[] {
  try {
    const { name } = readFrontMatter("SKILL.md", text, skillFields).fields;
    return name === skill?.name
      ? []
      : [{ line: 2, text: `its name must be "${skill?.name}", as its folder's is.` }];
  } catch (error) {
    return [{ line: 1, text: messageOf(error).replace(/^SKILL\.md(:1)?: /, "") }];
  }
}

function size({ text, path, skill }: Page): Located[] {
  const bytes = Buffer.byteLength(text);
  const budget = path === "SKILL.md" ? (TIGHTER[skill?.name ?? ""] ?? BUDGET.skill) : BUDGET.reference;
  return bytes > budget ? [{ line: 1, text: `it has ${bytes} bytes, and the budget is ${budget}.` }] : [];
}

const linesWhere = (page: Page, complain: (line: string) => string[]): Located[] =>
  page.text.split("\n").flatMap((line, index) => complain(line).map((text) => ({ line: index + 1, text })));

/** Where a host keeps its own files, and the tools that it alone has. */
function traitsOf({ home, userFolders, tools }: Host): Map<string, (line: string) => boolean> {
  const paths = [home, userFolders[0]].map((path) => `${path.slice(2)}/`);
  const named = Object.values(tools).filter((tool) => tool !== "shell");
  return new Map([
    ...paths.map((path) => [`the path ${path}`, (line: string) => line.includes(path)] as const),
    ...named.map((tool) => [`the tool ${tool}`, (line: string) => namesTool(line, tool)] as const),
  ]);
}

const namesTool = (line: string, tool: string): boolean =>
  tool.includes("_") ? line.includes(tool) : mentionOf(tool).test(line);

function otherHostsTraits(page: Page): Located[] {
  const own = page.skill?.host && traitsOf(page.skill.host);
  const foreign = HOSTS.flatMap((host) =>
    [...traitsOf(host)]
      .filter(([trait]) => !own?.has(trait))
      .map(([trait, isIn]) => ({ isIn, text: `${trait} belongs to ${host.label}.` })),
  );
  return linesWhere(page, (line) => foreign.filter(({ isIn }) => isIn(line)).map(({ text }) => text));
}

const positionalArguments = (page: Page): Located[] =>
  linesWhere(page, (line) =>
    (line.match(/\$\d+/g) ?? []).map(
      (word) => `a host may replace ${word} with one of the skill's arguments.`,
    ),
  );

const unplainCalls = (snippets: Snippet[]): Located[] =>
  snippets
    .filter(({ text }) => callsIn(text).length > 0 && !isPlain(text))
    .map(({ line, text }) => ({
      line,
      text: `${text}: no permission rule matches a variable, pipe or redirect.`,
    }));

function brokenLinks(page: Page, links: Located[]): Located[] {
  return links.flatMap(({ line, text: url }) => {
    if (/^[a-z]+:/i.test(url)) return [];
    const [written = "", anchor] = url.replaceAll("%20", " ").split("#");
    const path = written ? join(dirname(page.path), written) : page.path;
    if (page.exists(path) && (!anchor || anchorsOf(page.read(path)).includes(anchor))) return [];
    return [{ line, text: `the link to ${url} leads nowhere.` }];
  });
}

/** Each thing that is wrong with a page, as `file:line: what`. */
export function problemsOf(page: Page): string[] {
  const { links, snippets } = readMarkdown(page.text);
  const isEntry = page.path === "SKILL.md";
  const problems = [
    ...(isEntry ? frontMatter(page) : []),
    ...(isEntry && page.skill?.host ? positionalArguments(page) : []),
    ...(page.skill ? [...size(page), ...otherHostsTraits(page), ...unplainCalls(snippets)] : []),
    ...brokenLinks(page, links),
    ...snippets.flatMap((snippet) => checkCommands(snippet).map((text) => ({ line: snippet.line, text }))),
  ];
  return problems.sort((a, b) => a.line - b.line).map(({ line, text }) => `${page.label}:${line}: ${text}`);
}
