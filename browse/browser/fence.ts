import { existsSync, realpathSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { badInput } from "../../src/errors/failure.ts";
import { isInside } from "../../src/files/places.ts";
import type { Settings } from "../client/settings.ts";

export const ORIGIN = /^(?:(https?):\/\/)?(\*\.)?([\w.-]+|\[[\da-f:]+\])(?::(\d+|\*))?\/?$/i;

/** `example.com` is that host on any scheme and port, and `*.example.com` those beneath it. */
export function originRule(entry: string): (url: URL) => boolean {
  const [, scheme, anySub, host = "", port] = ORIGIN.exec(entry.toLowerCase()) ?? [];
  if (!host) {
    throw badInput(
      `"${entry}" is not an origin. Write allowed origins as https://example.com,*.example.com,localhost:3000`,
    );
  }
  return (url) => {
    const usual = url.protocol === "https:" ? "443" : "80";
    const wanted = port ?? (scheme ? usual : "*");
    const isHost = anySub ? url.hostname.endsWith(`.${host}`) : url.hostname === host;
    return isHost && (!scheme || url.protocol === `${scheme}:`) && [url.port || usual, "*"].includes(wanted);
  };
}

/** Where a path really leads, links followed, even if its last parts do not exist yet. */
function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

/**
 * Where the browser may go, and which files may be read or written through it. An agent is often
 * allowed to run `browse` unasked, so a page that talks it into something must not get far.
 */
export class Fence {
  readonly #folders = new Set(["/tmp"]);
  #origins: { text: string; rules: ((url: URL) => boolean)[] } | undefined;

  get hasOrigins(): boolean {
    return this.#origins !== undefined;
  }

  allowFolder(folder: string): void {
    this.#folders.add(folder);
  }

  /** A list of origins holds until the session stops, also for calls that come without it. */
  configure({ PROOFRUN_ALLOWED_ORIGINS: text, PROOFRUN_ALLOWED_PATHS: paths, TMPDIR }: Settings): void {
    for (const folder of [...(paths?.split(delimiter) ?? []), TMPDIR]) if (folder) this.allowFolder(folder);
    if (text === undefined || text === this.#origins?.text) return;
    this.#origins = {
      text,
      rules: text
        .split(/[\s,]+/)
        .filter(Boolean)
        .map(originRule),
    };
  }

  #refusePath(path: string): string | undefined {
    const real = realPath(path);
    if ([...this.#folders].some((folder) => isInside(realPath(folder), real))) return undefined;
    return `${path} is outside the project and the temp folder. To allow it, add its folder to PROOFRUN_ALLOWED_PATHS.`;
  }

  /** Returns `path` if it may be used. */
  checkPath(path: string): string {
    const refusal = this.#refusePath(path);
    if (refusal) throw badInput(refusal);
    return path;
  }

  /** Why the browser may not go to `address`, if it may not. */
  refuseUrl(address: string): string | undefined {
    const url = new URL(address);
    if (url.protocol === "file:") {
      return url.host ? `${address} is a file on another machine.` : this.#refusePath(fileURLToPath(url));
    }
    if (!url.protocol.startsWith("http") || !this.#origins) return undefined;
    if (this.#origins.rules.some((allows) => allows(url))) return undefined;
    return `${url.origin} is not among the allowed origins (PROOFRUN_ALLOWED_ORIGINS is ${this.#origins.text}).`;
  }
}
