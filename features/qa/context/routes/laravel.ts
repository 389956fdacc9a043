import type { Repo } from "../project/repo.ts";
import { captures, joinUrl, methodOf, nestedLines, type Route, route } from "./route.ts";

const FILE =
  /^(?<root>.*\/|)(?:routes\/\w+|app\/Http\/Controllers\/(?:.*\/)?(?<controller>\w+)|resources\/views\/(?<view>.+)\.blade)\.php$/;
const CALL =
  /^Route::(?:.*?->)??(get|post|put|patch|delete|any|view|redirect|resource|apiResource)\(\s*["']([^"']*)["']/;
const PREFIX = /(?:\bprefix\(|["']prefix["']\s*=>)\s*["']([^"']*)/;

function routesIn(repo: Repo, file: string) {
  const root = file.endsWith("routes/api.php") ? "api" : "";
  return nestedLines(repo.text(file)).flatMap(({ line, parents }) => {
    const [, verb, path = ""] = CALL.exec(line) ?? [];
    if (!verb) return [];
    const url = joinUrl(root, ...captures([...parents, line], PREFIX), path);
    const words = [...parents, line].join(" ").match(/[\w.-]+/g);
    return { found: route("Laravel", url, { method: methodOf(verb) }), words };
  });
}

/** A route file, and the lines in one that name a controller or a view. */
export function laravelRoutes(repo: Repo, file: string): Route[] {
  const groups = FILE.exec(file)?.groups;
  if (!groups) return [];
  const name = groups.controller ?? groups.view?.replaceAll("/", ".");
  if (!name) return routesIn(repo, file).map(({ found }) => found);
  return ["web", "api", "auth"].flatMap((stem) => {
    const via = `${groups.root}routes/${stem}.php`;
    return routesIn(repo, via).flatMap(({ found, words }) =>
      words?.includes(name) ? { ...found, via } : [],
    );
  });
}
