// Rails: from a route to its action, its view and its layout, and on to partials, helpers and models.
import { dirname } from "node:path";
import type { Repo } from "../project/repo.ts";
import { allOf } from "../routes/names.ts";
import { type Entry, routeTable } from "../routes/rails.ts";
import { route } from "../routes/route.ts";
import { partOf, type Uses } from "./graph.ts";
import { RailsCode } from "./rails-code.ts";

const ROUTES = "config/routes.rb";
const METHOD = /^([ \t]*)def (\w+)(?:.*\bend[ \t]*\r?$|[\s\S]*?^\1end\b)/gm;
const PARENT = /^\s*class [\w:]+ < ([\w:]+)/m;
const LAYOUT = /^\s*layout\b[ (]*(.*)/m;
const MAX_ANCESTORS = 6;

const controllerName = (file: string): string =>
  /app\/controllers\/(.+)_controller\.rb$/.exec(file)?.[1] ?? "";

/** A controller's file, then those that it inherits from. */
function lineageOf(app: RailsCode, file: string): string[] {
  const lineage = [file];
  for (const each of lineage) {
    const parent = PARENT.exec(app.codeOf(each))?.[1];
    if (parent && lineage.length < MAX_ANCESTORS) lineage.push(...app.classOf(each, parent).slice(0, 1));
  }
  return lineage;
}

function layoutsOf(app: RailsCode, lineage: string[], action: string): string[] {
  const layouts = (name: string): string[] => app.views.find(`layouts/${name}`);
  const own = /\blayout:\s*(?:false|["']([^"']+))/.exec(action);
  if (own) return layouts(own[1] ?? "");
  const found: string[] = [];
  for (const file of lineage) {
    const code = app.codeOf(file);
    const declared = LAYOUT.exec(code)?.[1];
    // A layout that a method chooses may be any that the controller names.
    const names = allOf(/^["']/.test(declared ?? "") ? (declared ?? "") : code, /["']([\w/]+)["']/g);
    found.push(...(declared === undefined ? layouts(controllerName(file)) : names.flatMap(layouts)));
    if (declared === undefined ? found.length > 0 : !/\b(only|except):/.test(declared)) return found;
  }
  return [...found, ...layouts("application")];
}

/** Makes a part of each action. What is left, such as filters, is a part that they all use. */
function linkController(uses: Uses, app: RailsCode, file: string, actions: string[]): void {
  const folder = controllerName(file);
  const shared = app.codeOf(file).replace(METHOD, (method, _indent, name: string) => {
    if (!actions.includes(name)) return method;
    uses.add(partOf(file, name), app.usedBy(file, method, folder));
    return "";
  });
  uses.add(file, app.usedBy(file, shared, folder));
}

function serveEntry(uses: Uses, app: RailsCode, { controller, action, method, path }: Entry): void {
  const lineage = lineageOf(app, `${app.root}app/controllers/${controller}_controller.rb`);
  const methods = lineage.flatMap((file) => [...app.codeOf(file).matchAll(METHOD)]);
  const code = methods.find(([, , name]) => name === action)?.[0];
  const views = lineage.map((file) => app.views.get(`${controllerName(file)}/${action}`));
  const view = views.find((found) => found.length > 0);
  // `resources` declares seven routes, whether or not the controller has them.
  if (code === undefined && !view) return;
  const isPage =
    method !== "DELETE" && (view !== undefined || /\brender[ (]+(?!json:|plain:)/.test(code ?? ""));
  uses.serve(route("Rails", path, { method, via: app.root + ROUTES }), [
    ...lineage.flatMap((file) => [file, partOf(file, action)]),
    ...(view ?? []),
    ...(isPage ? layoutsOf(app, lineage, code ?? "") : []),
  ]);
}

export function linkRails(uses: Uses, repo: Repo, files: string[]): void {
  for (const config of files.filter((file) => `/${file}`.endsWith(`/${ROUTES}`))) {
    const root = config.slice(0, -ROUTES.length);
    const own = files.filter((file) => file.startsWith(`${root}app/`) || file.startsWith(`${root}lib/`));
    const app = new RailsCode(repo, root, own);
    const entries = routeTable(repo.text(config));
    const actions = [...new Set(entries.map(({ action }) => action))];
    for (const file of own.filter((each) => /\.(rb|erb|haml|slim|jbuilder|builder)$/.test(each))) {
      const folder = dirname(file).replace(/^.*app\/views\//, "");
      if (controllerName(file)) linkController(uses, app, file, actions);
      else uses.add(file, app.usedBy(file, app.codeOf(file), folder));
      // A view component's template lies beside its class.
      if (file.startsWith(`${root}app/components/`)) uses.add(file.replace(/\.[^/]+$/, ".rb"), [file]);
    }
    for (const entry of entries) serveEntry(uses, app, entry);
  }
}
