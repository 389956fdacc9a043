import { basename, dirname, join } from "node:path";
import type { Repo } from "../project/repo.ts";
import { bracketed } from "./names.ts";
import { joinUrl, methodOf, type Route, route } from "./route.ts";

const DECORATOR =
  /^[ \t]*(?:@|(?=\w+\.add_url_rule))(\w+)\.(route|api_route|add_url_rule|get|post|put|patch|delete|websocket)\(\s*(?:path=)?["'](\/[^"']*|)["'](.*)/gm;
const CREATION =
  /^[ \t]*(\w+)\s*=\s*(?:\w+\.)?(Blueprint|APIRouter|Flask|FastAPI)\(((?:[^()]|\([^()]*\))*)/gm;
const MOUNT = /\.(?:include_router|register_blueprint)\(\s*([\w.]+)((?:[^()]|\([^()]*\))*)/g;
const PREFIX = /prefix\s*=\s*["']([^"']*)/;
const PATTERN = /^[^#\n]*?\b(?:re_path|path|url)\(\s*r?["']([^"']*)["']\s*,\s*(.*)/gm;
const INCLUDE = /^include\(\s*\(?\s*["']([\w.]+)["']/;
const MAX_INCLUDE_DEPTH = 4;

interface Declared {
  found: Route;
  /** Where in the code it is declared. */
  index: number;
  /** The arguments, if a call declares it and not a decorator. */
  call?: string;
}

/** Where the app or the router `name` is made: in the file, or else in its package. */
function ownerOf(
  repo: Repo,
  file: string,
  name: string,
): { kind?: string; args?: string; home: string } | undefined {
  for (const home of [file, join(dirname(file), "__init__.py")]) {
    const creations = repo.once(`routers ${home}`, () => [...repo.text(home).matchAll(CREATION)]);
    const made = creations.findLast(([, each]) => each === name);
    if (made) return { kind: made[2], args: made[3], home };
  }
  return undefined;
}

/** The routes of Flask and FastAPI in the code of `file`. */
export function declaredRoutes(repo: Repo, file: string, code: string): Declared[] {
  const framework = /\bfastapi\b/.test(code) ? "FastAPI" : /\bflask\b/.test(code) ? "Flask" : "Python";
  return [...code.matchAll(DECORATOR)].map(({ 1: name = "", 2: verb, 3: path = "", 4: rest = "", index }) => {
    const { kind, args = "", home = file } = ownerOf(repo, file, name) ?? {};
    const own = PREFIX.exec(args)?.[1] ?? "";
    const isApp = kind ? /Flask|FastAPI/.test(kind) : name === "app";
    const mount = isApp ? "" : mountOf(repo, home, name);
    // Flask's registration replaces a blueprint's prefix, and FastAPI's goes before it.
    const prefix = kind === "Blueprint" ? mount || own : joinUrl(mount ?? "", own);
    const method = methodOf(/methods\s*=\s*\[["'](\w+)["']\]/.exec(rest)?.[1] ?? verb);
    const url = path === "/" && prefix ? `${prefix}/` : joinUrl(prefix, path);
    const call = verb === "add_url_rule" ? bracketed(code, code.indexOf("(", index)) : undefined;
    return { found: route(framework, url, { method, prefix_unknown: mount === undefined }), index, call };
  });
}

export const decoratedRoutes = (repo: Repo, file: string): Route[] =>
  file.endsWith(".py") ? declaredRoutes(repo, file, repo.text(file)).map(({ found }) => found) : [];

/** The prefix that an app gives the router `name` of `file`, where that is plain to see. */
function mountOf(repo: Repo, file: string, name: string): string | undefined {
  const module = basename(file.replace(/(\/__init__)?\.py$/, ""));
  const apps = repo.once("python apps", () =>
    repo.files.filter((path) => /(^|\/)(main|app|server|api|__init__)\.py$/.test(path)),
  );
  for (const app of [file, ...apps]) {
    const code = repo.text(app);
    if (!/\b(Flask|FastAPI)\(/.test(code)) continue;
    const imported = new RegExp(`\\b${RegExp.escape(module)} import .*?\\b${name}\\b(?: as (\\w+))?`).exec(
      code,
    );
    const names = [`${module}.${name}`, (app === file || imported) && (imported?.[1] ?? name)];
    const args = [...code.matchAll(MOUNT)].find(([, mounted]) => names.includes(mounted ?? ""))?.[2];
    if (args !== undefined) return PREFIX.exec(args)?.[1] ?? (args.includes("prefix") ? undefined : "");
  }
  return undefined;
}

const patternsIn = (repo: Repo, urls: string) =>
  [...repo.text(urls).matchAll(PATTERN)].map(([, path = "", view = ""]) => ({
    path: path.replace(/^\^|\$$/g, ""),
    view,
  }));

function includedAt(repo: Repo, urls: string, depth = 0): string | undefined {
  if (repo.first(dirname(urls), ["settings.py", "settings", "wsgi.py"])) return "";
  if (depth > MAX_INCLUDE_DEPTH) return undefined;
  const all = repo.once("django urls", () => repo.files.filter((path) => basename(path) === "urls.py"));
  for (const parent of all.filter((path) => path !== urls)) {
    const include = patternsIn(repo, parent).find(({ view }) => {
      const module = INCLUDE.exec(view)?.[1];
      return module && `/${urls}`.endsWith(`/${module.replaceAll(".", "/")}.py`);
    });
    const outer = include && includedAt(repo, parent, depth + 1);
    if (include && outer !== undefined) return outer + include.path;
  }
  return undefined;
}

/** An app's urls.py, and the views beside it. */
export function djangoRoutes(repo: Repo, file: string): Route[] {
  const app = /^(.*\/|)(?:urls|views|views\/\w+)\.py$/.exec(file)?.[1];
  if (app === undefined) return [];
  const urls = `${app}urls.py`;
  const defined = repo.text(file).match(/(?<=^(?:async def|def|class) )\w+/gm);
  const isOwn = (view: string) =>
    file === urls || view.match(/\w+/g)?.some((word) => defined?.includes(word));
  const prefix = includedAt(repo, urls);
  const details = { via: file === urls ? null : urls, prefix_unknown: prefix === undefined };
  return patternsIn(repo, urls)
    .filter(({ view }) => isOwn(view))
    .map(({ path }) => route("Django", (prefix ?? "") + path, details));
}
