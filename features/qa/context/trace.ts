// From a changed file to the routes on which the change can show.
import type { Repo } from "./project/repo.ts";
import { htmlRoutes, routesByLocation } from "./routes/by-location.ts";
import { goRoutes } from "./routes/go.ts";
import { importsOf } from "./routes/imports.ts";
import { serverRoutes } from "./routes/js-server.ts";
import { laravelRoutes } from "./routes/laravel.ts";
import { decoratedRoutes, djangoRoutes } from "./routes/python.ts";
import { railsRoutes } from "./routes/rails.ts";
import { configuredRoutes, elementRoutes } from "./routes/react-router.ts";
import type { Route } from "./routes/route.ts";
import { usesIn } from "./uses/index.ts";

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

/** The routes that a file serves, and those of what imports or renders it. `gone` are the deleted files. */
export function routesOf(repo: Repo, file: string, gone: string[]): Route[] {
  const own = ownRoutes(repo, file);
  const routes = own.length === 0 && IMPORTABLE.test(file) ? routesThroughImports(repo, file) : own;
  const rendering = repo.once("uses", () => usesIn(repo, gone)).routesOf(file);
  // What a view renders is a template, though it may look like a page of its own.
  const served = rendering.length > 0 ? routes.filter(({ framework }) => framework !== "HTML") : routes;
  const alike = Map.groupBy([...served, ...rendering], ({ method, path }) => `${method} ${path}`);
  return [...alike.values()].flatMap((same) => same.slice(0, 1));
}
