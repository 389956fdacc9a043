import { dirname } from "node:path";
import { evidence, projectFolder, type Signs, scriptNames } from "../project/manifests.ts";
import { below, type Repo } from "../project/repo.ts";
import { methodOf, type Route, route } from "./route.ts";

interface Convention extends Signs {
  framework: string;
  /** Fits a route file. Its groups are `path` and, for some, `method`. */
  page: RegExp;
  /** Fits a file that takes part in every page under its first group. */
  wrapper?: RegExp;
  segments?: (path: string) => string[];
}

const NEXT = { framework: "Next.js", npm: ["next"], files: scriptNames("next.config") };
const NUXT = { framework: "Nuxt", npm: ["nuxt"], files: scriptNames("nuxt.config") };

const folders = (path: string) => path.split("/").filter((name) => !/^(\(.*\)|@.*)$/.test(name));
const filesAndFolders = (path: string) => folders(path.replace(/(^|\/)index$/, ""));

const flatRoute = (path: string) =>
  path
    .split(/\.(?![^[]*\])/)
    .filter((name) => !name.startsWith("_"))
    .map((name) => name.replace(/^\((.*)\)$/, "$1?").replace(/_$/, ""))
    .map((name) => (name === "$" ? "*" : name.replace("$", ":").replace(/[[\]]/g, "")));

const CONVENTIONS: Convention[] = [
  {
    ...NEXT,
    page: /^(?:src\/)?app\/(?<path>(?:[^_/][^/]*\/)*)(?:page|route)\.(?:[jt]sx?|mdx)$/,
    wrapper: /^((?:src\/)?app\/(?:.*\/)?)(?:layout|template|loading|error|not-found)\.[jt]sx?$/,
    segments: (path) => folders(path).map((name) => name.replace(/^(\(\.+\))+/, "")),
  },
  {
    ...NEXT,
    page: /^(?:src\/)?pages\/(?!_)(?<path>.+)\.(?:[jt]sx?|mdx)$/,
    wrapper: /^((?:src\/)?pages\/)_(?:app|document)\.[jt]sx?$/,
  },
  { ...NUXT, page: /^(?:app\/|src\/)?pages\/(?<path>.+)\.vue$/, wrapper: /^(app\/|src\/|)app\.vue$/ },
  {
    ...NUXT,
    page: /^server\/(?:routes\/|(?=api\/))(?<path>.+?)(?:\.(?<method>get|post|put|patch|delete))?\.[jt]s$/,
  },
  {
    framework: "SvelteKit",
    npm: ["@sveltejs/kit"],
    page: /^src\/routes\/(?<path>(?:.*\/)?)\+(?:page|server)[^/]*$/,
    wrapper: /^(src\/routes\/(?:.*\/)?)\+(?:layout|error)[^/]*$/,
    segments: folders,
  },
  {
    framework: "Remix",
    npm: ["@remix-run/react", "@remix-run/dev", "@react-router/fs-routes"],
    page: /^app\/routes\/(?<path>[^/]+?)(?:\/route)?\.(?:[jt]sx?|mdx)$/,
    wrapper: /^(app\/)root\.[jt]sx$/,
    segments: flatRoute,
  },
  {
    framework: "Astro",
    npm: ["astro"],
    files: scriptNames("astro.config"),
    page: /^src\/pages\/(?<path>(?:[^_/][^/]*\/)*[^_/][^/]*)\.(?:astro|mdx?|html|[jt]s)$/,
  },
];

/** `[id]` becomes `:id`, `[[id]]` becomes `:id?` and `[...rest]` becomes `*rest`. */
const withParameters = (segment: string) =>
  segment
    .replace(/\[+\.\.\.(\w+)[^\]]*\]+/g, "*$1")
    .replace(/\[\[(\w+)[^\]]*\]\]/g, ":$1?")
    .replace(/\[(\w+)[^\]]*\]/g, ":$1");

function pageRoute({ framework, page, segments = filesAndFolders }: Convention, name: string): Route[] {
  const groups = page.exec(name)?.groups;
  if (!groups || /\.(test|spec|d)\.\w+$/.test(name)) return [];
  const parts = segments(groups.path ?? "").filter(Boolean);
  return [route(framework, parts.map(withParameters).join("/"), { method: methodOf(groups.method) })];
}

/** The routes of frameworks in which a file's place is its URL. */
export function routesByLocation(repo: Repo, file: string): Route[] {
  const folder = projectFolder(repo, dirname(file));
  const name = below(folder, file) ?? file;
  return CONVENTIONS.filter((convention) => evidence(repo, folder, convention)).flatMap((convention) => {
    const scope = convention.wrapper?.exec(name)?.[1];
    if (scope === undefined) return pageRoute(convention, name);
    return repo.files.flatMap((via) => {
      const inner = below(folder, via);
      const isPage = inner?.startsWith(scope) && !/(\/route|\/\+server)\.\w+$|pages\/api\//.test(inner);
      return inner && isPage ? pageRoute(convention, inner).map((each) => ({ ...each, via })) : [];
    });
  });
}

const NOT_SERVED =
  /(^|\/)(templates?|views|partials|_?includes|_?layouts|components|fixtures|coverage|app)\//;
const WEB_ROOT = /^(public|static|www|site|dist|src)\//;

export function htmlRoutes(repo: Repo, file: string): Route[] {
  const name = below(projectFolder(repo, dirname(file)), file) ?? file;
  if (!/\.html?$/.test(name) || NOT_SERVED.test(name)) return [];
  const isFragment = repo.has(file) && !/<(!doctype|html|head|body|title)\b/i.test(repo.text(file));
  if (isFragment || /%sveltekit\.|\{%/.test(repo.text(file))) return [];
  return [route("HTML", name.replace(WEB_ROOT, "").replace(/(^|\/)index\.html?$/, "$1"))];
}
