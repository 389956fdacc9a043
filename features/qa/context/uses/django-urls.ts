// The entries of a Django project's URL files, each with its whole path.
import { dirname } from "node:path";
import { bracketed, stringsIn } from "../routes/names.ts";
import { type PythonModules, pythonCode } from "./python-modules.ts";

const ENTRY = /(?<![\w.])(?:re_path|path|url)\((?=\s*(?:_\()?r?["']([^"']*)["'])/g;
const INCLUDE = /^[^,]*,\s*include\(\s*(?:\(\s*)?(?:["']([\w.]+)["']|([\w.]+))?/;
const MAX_INCLUDE_DEPTH = 6;
/** The pages that `django.contrib.auth.urls` brings, which a project gives its own templates. */
const AUTH_PAGES = {
  "login/": "LoginView",
  "password_change/": "PasswordChangeView",
  "password_reset/": "PasswordResetView",
};

export interface UrlEntry {
  file: string;
  path: string;
  /** The code that names the view, with its arguments. */
  view: string;
  isPrefixKnown: boolean;
}

type Place = Omit<UrlEntry, "view">;

function includedEntries(modules: PythonModules, place: Place, call: string, depth: number): UrlEntry[] {
  const [, written, name = ""] = INCLUDE.exec(call) ?? [];
  if (written === "django.contrib.auth.urls")
    return Object.entries(AUTH_PAGES).map(([path, view]) => ({ ...place, path: place.path + path, view }));
  const { parts, imports } = modules.read(place.file);
  const [head = "", ...rest] = name.split(".");
  const dotted = written ?? (imports.has(head) ? [imports.get(head), ...rest].join(".") : undefined);
  if (dotted === undefined) return entriesIn(modules, place, parts.get(head) ?? call, depth);
  const file = modules.locate(place.file, dotted)?.file;
  return file ? entriesOf(modules, { ...place, file }, depth) : [];
}

function entriesIn(modules: PythonModules, outer: Place, code: string, depth: number): UrlEntry[] {
  const entries: UrlEntry[] = [];
  let end = 0;
  for (const match of depth > MAX_INCLUDE_DEPTH ? [] : code.matchAll(ENTRY)) {
    if (match.index < end) continue;
    const call = bracketed(code, match.index + match[0].length - 1);
    end = match.index + call.length;
    const place = { ...outer, path: outer.path + (match[1] ?? "").replace(/^\^|\$$/g, "") };
    const view = call.replace(/^[^"']*(["']).*?\1/, "");
    if (INCLUDE.test(view)) entries.push(...includedEntries(modules, place, view, depth + 1));
    else entries.push({ ...place, view });
  }
  return entries;
}

function entriesOf(modules: PythonModules, place: Place, depth: number): UrlEntry[] {
  const code = modules.read(place.file).parts.get("urlpatterns") ?? "";
  const isListedApart = /urlpatterns\s*\+?=\s*\w+\s*$|\+\s*\w+\s*$|urlpatterns\.\w+\(/m;
  const whole = pythonCode(modules.repo, place.file);
  const isConditional = /^[ \t]+urlpatterns/m.test(whole);
  return entriesIn(modules, place, isListedApart.test(whole) || isConditional ? whole : code, depth);
}

export function djangoEntries(modules: PythonModules): UrlEntry[] {
  const { repo, files } = modules;
  const configured = files
    .filter((file) => file.includes("settings"))
    .flatMap((file) => {
      const [dotted] = stringsIn(modules.read(file).parts.get("ROOT_URLCONF") ?? "");
      return (dotted && modules.locate(file, dotted)?.file) || [];
    });
  const all = files.filter((file) => repo.text(file).includes("urlpatterns"));
  const isRoot = (file: string): boolean =>
    configured.includes(file) ||
    repo.first(dirname(file), ["settings.py", "settings", "wsgi.py"]) !== undefined;
  const from = (file: string): UrlEntry[] =>
    entriesOf(modules, { file, path: "", isPrefixKnown: isRoot(file) }, 0);
  const mounted = all.filter(isRoot).flatMap(from);
  const reached = new Set(mounted.map(({ file }) => file));
  return [...mounted, ...all.filter((file) => !isRoot(file) && !reached.has(file)).flatMap(from)];
}
