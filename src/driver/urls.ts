import { badInput } from "../errors/failure.ts";

const HAS_SCHEME = /^(https?|file|about|data):/i;
const BARE_HOST = /^(localhost|[\w-]+(\.[\w-]+)+|\[[\da-f:]+\])(:\d+)?([/?#]|$)/i;
const LOCAL_HOST = /^(localhost|127\.|\[::1\]|[^/]*:\d+)/i;

/** The folder that paths hang from: the base itself, unless it names a file. */
function folderOf(base: string): URL {
  const url = new URL(base);
  const isFile = /\.\w+$/.test(url.pathname);
  return new URL(isFile || url.pathname.endsWith("/") ? "./" : `${url.pathname}/`, url);
}

/**
 * Makes an address of what was typed. `/cart` is taken from the base URL, which may have a path of
 * its own; with no base, from the site that is open.
 */
export function resolveUrl(typed: string, base: string | undefined, current: string): string {
  const address = absolute(typed.trim(), base, current);
  if (address && URL.canParse(address)) return new URL(address).href;
  const orBase = base === undefined && typed.startsWith("/") ? ", or give the run --var base_url=URL" : "";
  throw badInput(
    `"${typed}" is not an address that can be opened. Write it in full, as http://localhost:3000/cart${orBase}`,
  );
}

function absolute(typed: string, base: string | undefined, current: string): string | undefined {
  if (HAS_SCHEME.test(typed)) return typed;
  if (BARE_HOST.test(typed) && !/^[^/]*\.html?([?#]|$)/.test(typed)) {
    return `${LOCAL_HOST.test(typed) ? "http" : "https"}://${typed}`;
  }
  if (/^[a-z][\w+.-]*:/i.test(typed) || typed === "") return undefined;
  if (base === undefined)
    return /^(https?|file):/.test(current) ? URL.parse(typed, current)?.href : undefined;
  const folder = folderOf(base);
  if (/^\/([?#]|$)/.test(typed)) return URL.parse(typed.slice(1), base)?.href;
  const isFromRoot = !typed.startsWith("/") || typed.startsWith("//") || typed.startsWith(folder.pathname);
  return URL.parse(isFromRoot ? typed : `.${typed}`, folder.href)?.href;
}

/** The form of `url` that `resolveUrl` turns back into it under another base. */
export function relativeUrl(url: string, base: string | undefined): string {
  const parsed = URL.parse(url);
  if (base === undefined || !parsed) return url;
  const folder = folderOf(base);
  if (parsed.origin !== folder.origin || parsed.protocol !== folder.protocol) return url;
  const rest = parsed.search + parsed.hash;
  if (parsed.pathname === new URL(base).pathname) return `/${rest}`;
  const depth = folder.pathname.split("/").length - 2;
  const fromRoot = `${"../".repeat(depth) || "./"}${parsed.pathname.slice(1)}${rest}`;
  const fromFolder = `/${parsed.pathname.slice(folder.pathname.length)}${rest}`;
  return [fromFolder, `.${fromFolder}`].find((way) => absolute(way, base, url) === parsed.href) ?? fromRoot;
}
