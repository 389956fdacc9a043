import type { Repo } from "../project/repo.ts";
import { htmlRoutes, routesByLocation } from "./by-location.ts";
import { goRoutes } from "./go.ts";
import { importsOf } from "./imports.ts";
import { serverRoutes } from "./js-server.ts";
import { laravelRoutes } from "./laravel.ts";
import { decoratedRoutes, djangoRoutes } from "./python.ts";
import { railsRoutes } from "./rails.ts";
import { configuredRoutes, elementRoutes } from "./react-router.ts";
import type { Route } from "./route.ts";

const MAX_IMPORT_DEPTH = 6;
const MAX_IMPORTERS = 300;
const IMPORTABLE = /\.([cm]?[jt]sx?|vue|svelte|astro|mdx?|s?css|less|json|svg)$/;

/** The first reader that knows a route of the file wins. */
const READERS = [
  configuredRoutes,
  routesByLocation,
  serverRoutes,
  decoratedRoutes,
  djangoRoutes,
  railsRoutes,
  laravelRoutes,
  goRoutes,
  htmlRoutes,
];

function ownRoutes(repo: Repo, file: string, importedNames?: string[]): Route[] {
  const routes = repo.once(`routes ${file}`, () =>
    READERS.map((read) => read(repo, file)).find((found) => found.length > 0),
  );
  return routes ?? elementRoutes(repo, file, importedNames);
}

/** Climbs the imports and stops at each route file: what imports that one has routes of its own. */
function routesThroughImports(repo: Repo, file: string): Route[] {
  const routes: Route[] = [];
  const seen = new Set([file]);
  let level = [file];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth === MAX_IMPORT_DEPTH || seen.size > MAX_IMPORTERS) {
      repo.warn("Some changed files are imported too widely to follow, so they may serve more routes.");
      break;
    }
    const imports = level.flatMap((each) => importsOf(repo, each));
    level = [];
    for (const [importer, own] of Map.groupBy(imports, (each) => each.importer)) {
      const names = own.flatMap((each) => each.names);
      const found = ownRoutes(repo, importer, names);
      routes.push(...found.map((each) => ({ ...each, via: each.via ?? importer })));
      if (found.length === 0 && !seen.has(importer)) level.push(importer);
      seen.add(importer);
    }
  }
  return routes;
}

/** The routes that a file serves, or that are served by files which import it. */
export function routesOf(repo: Repo, file: string): Route[] {
  const own = ownRoutes(repo, file);
  const routes = own.length === 0 && IMPORTABLE.test(file) ? routesThroughImports(repo, file) : own;
  const alike = Map.groupBy(routes, ({ method, path }) => `${method} ${path}`);
  return [...alike.values()].flatMap((same) => same.slice(0, 1));
}
