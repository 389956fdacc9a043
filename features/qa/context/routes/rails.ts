import type { Repo } from "../project/repo.ts";
import { captures, joinUrl, methodOf, nestedLines, type Route, route } from "./route.ts";

const FILE =
  /^(?<root>.*\/|)(?:config\/routes\.rb|app\/controllers\/(?<controller>.+)_controller\.rb|app\/views\/(?<views>.+)\/(?<action>[^/.]+)\.[^/]+)$/;
const RESOURCE = /^resource(s?)\s+:(\w+)/;
const VERB = /^(get|post|put|patch|delete|match)\s+(?::(\w+)|["']([^"']*)["'])/;
const TARGET = /["']([\w/]+)#(\w+)["']/;
const NAMESPACE = /^namespace\s+:(\w+)/;
const MODULE = /^(?=namespace|scope.*module:)(?:namespace|.*module:)\s+[:"']([\w/]+)/;
const SCOPE = /^scope\s+(?:path:\s*)?[:"']([\w/:()-]+)/;

const ACTIONS = [
  { action: "index", method: "GET", member: false, suffix: "" },
  { action: "show", method: "GET", member: true, suffix: "" },
  { action: "new", method: "GET", member: false, suffix: "new" },
  { action: "edit", method: "GET", member: true, suffix: "edit" },
  { action: "create", method: "POST", member: false, suffix: "" },
  { action: "update", method: "PATCH", member: true, suffix: "" },
  { action: "destroy", method: "DELETE", member: true, suffix: "" },
];

export interface Entry {
  controller: string;
  action: string;
  method: string | null;
  path: string;
}

const option = (line: string, name: string) => new RegExp(`\\b${name}:\\s*[:"']([\\w/-]+)`).exec(line)?.[1];

function resourceIn(line: string) {
  const [, many, name] = RESOURCE.exec(line) ?? [];
  if (!name) return undefined;
  const controller = option(line, "controller") ?? (many ? name : `${name}s`);
  return { many: Boolean(many), name, controller, path: option(line, "path") ?? name };
}

/** What an enclosing block adds to the URL. That depends on the line inside it. */
function segmentOf(parent: string, child: string): string {
  const resource = resourceIn(parent);
  if (!resource) return NAMESPACE.exec(parent)?.[1] ?? SCOPE.exec(parent)?.[1] ?? "";
  if (!resource.many || /^collection\b|on: :collection/.test(child)) return resource.path;
  const singular = resource.name.replace(/ies$/, "y").replace(/s$/, "");
  return `${resource.path}/${/^member\b|on: :member/.test(child) ? ":id" : `:${singular}_id`}`;
}

function isOffered(line: string, action: string): boolean {
  const [, kind, list] = /\b(only|except):\s*((?:%i)?[[(][^\])]*|:\w+)/.exec(line) ?? [];
  return !list || (kind === "only") === list.includes(action);
}

/** The entries of one line, relative to the blocks around it. */
function entriesOf(line: string, parents: string[]): Entry[] {
  const resource = resourceIn(line);
  if (resource) {
    return ACTIONS.filter(
      ({ action }) => isOffered(line, action) && (resource.many || action !== "index"),
    ).map(({ action, method, member, suffix }) => {
      const path = joinUrl(resource.path, member && resource.many ? ":id" : "", suffix);
      return { controller: resource.controller, action, method, path };
    });
  }
  const [, verb, symbol, text] = /^root\b/.test(line) ? ["", "get", ""] : (VERB.exec(line) ?? []);
  if (!verb) return [];
  const path = symbol ?? text ?? "";
  const around = parents.map(resourceIn).findLast(Boolean)?.controller;
  const implied = around ? ["", around, path] : /^\/?(.+)\/(\w+)$/.exec(path);
  const [, controller = "", action = ""] = TARGET.exec(line) ?? implied ?? [];
  return [{ controller, action, method: methodOf(verb), path }];
}

export function routeTable(code: string): Entry[] {
  return nestedLines(code).flatMap(({ line, parents }) => {
    const prefix = parents.map((parent, index) => segmentOf(parent, parents[index + 1] ?? line));
    return entriesOf(line, parents).map((entry) => ({
      ...entry,
      controller: [...captures(parents, MODULE), entry.controller].join("/"),
      path: joinUrl(...prefix, entry.path),
    }));
  });
}

/** config/routes.rb, and what it sends to a controller or a view. */
export function railsRoutes(repo: Repo, file: string): Route[] {
  const groups = FILE.exec(file)?.groups;
  if (!groups) return [];
  const { root, controller, views, action } = groups;
  const config = `${root}config/routes.rb`;
  const isServed = (entry: Entry) =>
    file === config ||
    entry.controller === controller ||
    (entry.controller === views && entry.action === action);
  return routeTable(repo.text(config))
    .filter(isServed)
    .map(({ path, method }) => route("Rails", path, { method, via: file === config ? null : config }));
}
