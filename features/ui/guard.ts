import { hostname, networkInterfaces } from "node:os";
import type { MiddlewareHandler } from "hono";

const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];

/** A host as it stands in an address. */
export const inAddress = (host: string): string => (host.includes(":") ? `[${host}]` : host.toLowerCase());

export const isEveryAddress = (host: string): boolean => host === "0.0.0.0" || host === "::";

export const isLoopback = (host: string): boolean =>
  LOOPBACK.includes(inAddress(host)) || /^127(\.\d+){3}$/.test(host);

function namesFor(host: string): string[] {
  if (!isEveryAddress(host)) return [...LOOPBACK, inAddress(host)];
  const addresses = Object.values(networkInterfaces()).flatMap((all = []) =>
    all.map(({ address }) => address),
  );
  return [...LOOPBACK, ...[host, hostname(), ...addresses].map(inAddress)];
}

/**
 * Refuses writes, and any name that is not ours: a site can point its own name at this machine, and
 * would then be allowed to read the answers. The port is free, for the sake of tunnels and containers.
 */
export function guard(host: string): MiddlewareHandler {
  return async (c, next) => {
    const asked = c.req.header("Host") ?? URL.parse(c.req.url)?.host ?? "";
    if (!namesFor(host).includes(asked.toLowerCase().replace(/:\d+$/, ""))) {
      return c.text(
        `The dashboard does not answer to "${asked}". To serve under that name: proofrun ui --ui-host NAME\n`,
        403,
      );
    }
    if (c.req.method !== "GET" && c.req.method !== "HEAD") {
      return c.text(`The dashboard only reads, so it refuses ${c.req.method}.\n`, 405, {
        Allow: "GET, HEAD",
      });
    }
    return next();
  };
}
