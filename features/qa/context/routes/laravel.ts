import type { Repo } from "../project/repo.ts";
import { bracketed, singular } from "./names.ts";
import { captures, joinUrl, methodOf, nestedLines, type Route, route } from "./route.ts";

const FILE = /^(?<root>.*\/|)(?:routes\/\w+|app\/Http\/Controllers\/(?:.*\/)?(?<controller>\w+))\.php$/;
const CALL =
  /^Route::(?:[^{]*?->)??(get|post|put|patch|delete|any|match|view|inertia|redirect|resource|apiResource)\(\s*(?:\[[^\]]*\],\s*)?["']([^"']*)["']/;
const PREFIX = /(?:\bprefix\(|["']prefix["']\s*=>)\s*["']([^"']*)/;
const GROUP_CONTROLLER = /\bcontroller\(\s*([\w\\]+)::class/;
const HANDLER = /^\s*,\s*\[?\s*(?:([\w\\]+)::class(?:\s*,\s*["'](\w+))?|["'](?:([\w\\]+)@)?(\w+)["'])/;

const ACTIONS = [
  { action: "index", method: "GET", path: "" },
  { action: "create", method: "GET", path: "create" },
  { action: "store", method: "POST", path: "" },
  { action: "show", method: "GET", path: "{}" },
  { action: "edit", method: "GET", path: "{}/edit" },
  { action: "update", method: "PUT", path: "{}" },
  { action: "destroy", method: "DELETE", path: "{}" },
];

interface Entry {
  found: Route;
  /** The whole statement, with its closure if it has one. */
  code: string;
  controller?: string;
  action: string;
}

/** `photos.comments` is at `photos/{photo}/comments`. */
function resourceRoutes(prefix: string, name: string, code: string): Pick<Entry, "found" | "action">[] {
  const parameter = (word: string): string => `{${singular(word.replace(/^.*\//, "")).replaceAll("-", "_")}}`;
  const base = name.replace(/([^.]+)\./g, (_, outer: string) => `${outer}/${parameter(outer)}/`);
  const [, kind, list] = /\b(only|except)(?:\(|["']\s*=>)([^)\]]*)/.exec(code) ?? [];
  return ACTIONS.filter(({ action }) => !list || (kind === "only") === list.includes(action))
    .filter(({ action }) => !code.includes("apiResource(") || !/create|edit/.test(action))
    .map(({ action, method, path }) => ({
      action,
      found: route("Laravel", joinUrl(prefix, base, path.replace("{}", parameter(base))), { method }),
    }));
}

/** A chain of calls on one line, as if it had not been wrapped. */
const unwrapped = (code: string): string => code.replace(/\s*\n\s*->/g, "->").replace(/\(\s*\n\s*/g, "(");

export function laravelEntries(repo: Repo, file: string): Entry[] {
  const text = unwrapped(repo.text(file));
  let from = 0;
  return nestedLines(text).flatMap(({ line, parents }) => {
    const start = text.indexOf(line, from);
    from = start + line.length;
    const [call, verb, path = ""] = CALL.exec(line) ?? [];
    if (!call || !verb) return [];
    const open = start + call.indexOf(`${verb}(`) + verb.length;
    const closed = open + bracketed(text, open).length;
    const code = text.slice(start, closed) + /^.*/.exec(text.slice(closed))?.[0];
    const [, named, method, written, bare] = HANDLER.exec(code.slice(call.length)) ?? [];
    const controller = named ?? written ?? captures([...parents, line], GROUP_CONTROLLER).at(-1);
    const prefix = joinUrl(
      file.endsWith("routes/api.php") ? "api" : "",
      ...captures([...parents, line], PREFIX),
    );
    if (/resource/i.test(verb))
      return resourceRoutes(prefix, path, code).map((each) => ({ ...each, code, controller }));
    const found = route("Laravel", joinUrl(prefix, path), { method: methodOf(verb) });
    return { found, code, controller, action: method ?? bare ?? "__invoke" };
  });
}

/** A route file, and the routes in one that name a controller. */
export function laravelRoutes(repo: Repo, file: string): Route[] {
  const { root, controller: name } = FILE.exec(file)?.groups ?? {};
  if (root === undefined) return [];
  if (!name) return laravelEntries(repo, file).map(({ found }) => found);
  return ["web", "api", "auth"].flatMap((stem) => {
    const via = `${root}routes/${stem}.php`;
    return laravelEntries(repo, via).flatMap(({ found, controller }) =>
      controller?.split("\\").at(-1) === name ? { ...found, via } : [],
    );
  });
}
