import { dirname, join } from "node:path";
import { projectFolder, withoutComments } from "../project/manifests.ts";
import type { Repo } from "../project/repo.ts";
import { isAppSource } from "./imports.ts";
import { captures, joinUrl, nestedLines, type Route, route } from "./route.ts";

const FRAMEWORK = "React Router";
const ENTRY = /\b(?:route\(\s*["']([^"']*)["']\s*,|index\()\s*["']([^"']+)["']/;
const PARENT = /\b(?:route|prefix)\(\s*["']([^"']*)["']/;
const PATH = /\bpath(?:=\{?|:\s*)["']([^"']*)["']/g;

/** The routes that `app/routes.ts` gives to `file`, or all of them for that file itself. */
export function configuredRoutes(repo: Repo, file: string): Route[] {
  const config = repo.first(projectFolder(repo, dirname(file)), ["app/routes.ts", "app/routes.js"]);
  if (!config) return [];
  return nestedLines(repo.text(config)).flatMap(({ line, parents }) => {
    const [, path = "", module] = ENTRY.exec(line) ?? [];
    if (!module || (file !== config && join(dirname(config), module) !== file)) return [];
    const via = file === config ? null : config;
    return route(FRAMEWORK, joinUrl(...captures(parents, PARENT), path), { via });
  });
}

function pathsIn(repo: Repo, file: string) {
  const code = /\.[jt]sx?$/.test(file) && isAppSource(file) ? withoutComments(repo.text(file)) : "";
  if (!/["']react-router(-dom)?["']/.test(code) || !/<Route\b|Router\(|useRoutes\(/.test(code)) return [];
  return [...code.matchAll(PATH)].map(({ 1: path = "", index }, position, matches) => ({
    path,
    words: code.slice(index, matches[position + 1]?.index).match(/[\w$]+/g),
  }));
}

/** `<Route path>` and route objects. Where some of them show one of `components`, only those. */
export function elementRoutes(repo: Repo, file: string, components: string[] = []): Route[] {
  const all = repo.once(`elements ${file}`, () => pathsIn(repo, file));
  const showing = all.filter(({ words }) => words?.some((word) => components.includes(word)));
  return (showing.length > 0 ? showing : all).map(({ path }) =>
    route(FRAMEWORK, path, { prefix_unknown: !path.startsWith("/") }),
  );
}
