import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { Host } from "./define.ts";

/** Where one of a host's `~/` paths is on this machine. */
export function locate({ home, homeVariable }: Host, path: string): string {
  const moved = homeVariable && process.env[homeVariable];
  if (moved && `${path}/`.startsWith(`${home}/`)) return join(resolve(moved), path.slice(home.length));
  return join(homedir(), path.slice(1));
}

export const isFound = (host: Host): boolean =>
  Bun.which(host.program) !== null || existsSync(locate(host, host.home));
