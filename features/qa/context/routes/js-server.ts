import { dirname } from "node:path";
import { hasPackage, projectFolder, withoutComments } from "../project/manifests.ts";
import type { Repo } from "../project/repo.ts";
import { importsOf, isAppSource } from "./imports.ts";
import { joinUrl, methodOf, type Route, route } from "./route.ts";

const FRAMEWORKS = {
  express: "Express",
  hono: "Hono",
  fastify: "Fastify",
  "@koa/router": "Koa",
  "koa-router": "Koa",
};
const MAX_MOUNT_DEPTH = 4;

const CALL =
  /(?:\b(?<owner>[\w$]+)|\))\s*\.(?<verb>get|post|put|patch|delete|all|route)(?:<[^()]*>)?\(\s*["'`](?<path>\/[^"'`$\n]*)["'`]\s*(?<next>[,)])/g;
const ROUTE_OBJECT = /\b(?<owner>[\w$]+)\.route\(\s*\{[^{}]*?\burl:\s*["'`](?<path>\/[^"'`$\n]*)["'`]/g;
const CREATION =
  /\b([\w$]+)\s*(?::[^=\n]+)?=\s*(?:new\s+)?(?:express\.Router|express|\w*Router|\w*Hono|[Ff]astify)(?:<[^()]*>)?\((.*)/g;
const OWN_PREFIX = /(?:prefix:\s*|basePath\()["'`]([^"'`]+)/;
const MOUNTS = [
  /(?:\b(?<owner>[\w$]+)\s*)?\.(?:use|route)\(\s*(?:["'`](?<prefix>\/[^"'`]*)["'`]\s*,)?(?<mounted>.*)/g,
  /\b(?<owner>[\w$]+)\.register\((?<mounted>[^,\n]*)(?:,\s*\{[^}]*prefix:\s*["'`](?<prefix>[^"'`]+))?/g,
];
const USUAL_OWNER = /^(app|server|fastify|router|routes)$/;

/** The routers and apps that the code creates, each with the prefix that it gives itself. */
const ownersIn = (code: string): Map<string, string> =>
  new Map(
    [...code.matchAll(CREATION)].map(([, name = "", rest = ""]) => [name, OWN_PREFIX.exec(rest)?.[1] ?? ""]),
  );

function mountsIn(repo: Repo, file: string, names: string[]) {
  const code = withoutComments(repo.text(file));
  return MOUNTS.flatMap((pattern) => [...code.matchAll(pattern)]).flatMap(({ groups = {} }) => {
    const words = groups.mounted?.replace(/(["'`]).*?\1/g, "").match(/[\w$]+/g);
    const fits = words?.some((word) => word !== groups.owner && names.includes(word));
    return fits ? { file, owner: groups.owner ?? "", prefix: groups.prefix ?? "" } : [];
  });
}

/** The prefixes under which `owner` is served, or none where its mount point is not found. */
function prefixesOf(repo: Repo, file: string, owner: string, depth = 0): string[] {
  if (depth > MAX_MOUNT_DEPTH) return [];
  const code = repo.text(file);
  const own = ownersIn(code).get(owner) ?? "";
  const local = mountsIn(repo, file, [owner]);
  const mounts =
    local.length > 0
      ? local
      : importsOf(repo, file).flatMap((each) => mountsIn(repo, each.importer, each.names));
  const isTop = /^(app|server)$/.test(owner) || /\.listen\(|\bserve\(/.test(code);
  if (mounts.length === 0) return isTop ? [own] : [];
  return mounts.flatMap((mount) =>
    prefixesOf(repo, mount.file, mount.owner, depth + 1).map((outer) => joinUrl(outer, mount.prefix, own)),
  );
}

/** Express, Hono, Fastify and Koa. */
export function serverRoutes(repo: Repo, file: string): Route[] {
  if (!/\.[cm]?[jt]sx?$/.test(file) || !isAppSource(file)) return [];
  const code = withoutComments(repo.text(file));
  const folder = projectFolder(repo, dirname(file));
  const frameworks = Object.entries(FRAMEWORKS);
  const [, framework] =
    frameworks.find(([name]) => new RegExp(`["']${name}["']`).test(code)) ??
    frameworks.find(([name]) => hasPackage(repo, folder, name)) ??
    [];
  if (!framework) return [];

  const owners = ownersIn(code);
  return [...code.matchAll(CALL), ...code.matchAll(ROUTE_OBJECT)].flatMap(({ groups = {}, index }) => {
    const { verb, path = "", next } = groups;
    const owner = groups.owner ?? [...ownersIn(code.slice(0, index)).keys()].at(-1) ?? "";
    // `axios.get("/x")` asks for a route, and `app.route("/x", other)` mounts some.
    const declares = (verb === "route") === (next === ")") && (owners.has(owner) || USUAL_OWNER.test(owner));
    if (!declares) return [];
    const prefixes = repo.once(`prefixes ${file}\0${owner}`, () => prefixesOf(repo, file, owner));
    const details = { method: methodOf(verb), prefix_unknown: prefixes.length === 0 };
    const known = prefixes.length > 0 ? prefixes : [owners.get(owner) ?? ""];
    return known.map((prefix) => route(framework, joinUrl(prefix, path), details));
  });
}
