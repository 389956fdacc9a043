// Which certificates pass that the browser itself does not trust: any on loopback, and those that `ca` signed.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { isIP, type Socket, connect as tcpConnect } from "node:net";
import { connect as tlsConnect } from "node:tls";
import type { Browser, BrowserContext } from "playwright/test";
import { isOnLoopback } from "../../src/text/loopback.ts";
import { chromiumOf, devtoolsOf } from "./devtools.ts";
import { clientCertificateIn, type FilledSettings, proxyIn } from "./options.ts";

interface Trust {
  /** The settings of each open context. The browser does not say which of them met a certificate. */
  users: Set<FilledSettings>;
  /** The last certificate that was refused. */
  refused?: { url: string; code: string };
}

const trusts = new WeakMap<Browser, Trust>();

export const refusedCertificate = (browser: Browser): Trust["refused"] => trusts.get(browser)?.refused;

/** A connection to `address` through the proxy, if there is one. */
async function tunnelTo(
  address: string,
  settings: FilledSettings,
  signal: AbortSignal,
): Promise<Socket | undefined> {
  const proxy = proxyIn(settings);
  if (!proxy?.server.startsWith("http:")) return undefined;
  const { hostname, port } = new URL(proxy.server);
  const login = Buffer.from(`${proxy.username}:${proxy.password}`).toString("base64");
  const header = proxy.username ? `Proxy-Authorization: Basic ${login}\r\n` : "";
  const socket = tcpConnect({ host: hostname, port: Number(port) || 80, signal });
  socket.write(`CONNECT ${address} HTTP/1.1\r\nHost: ${address}\r\n${header}\r\n`);
  await once(socket, "data", { signal });
  return socket;
}

export async function isTrustedSite(url: string, settings: FilledSettings): Promise<boolean> {
  if (isOnLoopback(url)) return true;
  if (!settings.ca) return false;
  const { hostname, origin, port: written } = new URL(url);
  const [host, port] = [hostname.replace(/^\[|\]$/g, ""), Number(written) || 443];
  const signal = AbortSignal.timeout(10_000);
  try {
    const socket = tlsConnect({
      ...{ host, port, servername: isIP(host) ? undefined : host, ca: readFileSync(settings.ca) },
      ...(origin === settings.origin && clientCertificateIn(settings)),
      socket: await tunnelTo(`${hostname}:${port}`, settings, signal),
    });
    await once(socket, "secureConnect", { signal }).finally(() => socket.destroy());
    return true;
  } catch {
    return false;
  }
}

async function judgeCertificates(browser: Browser, trust: Trust): Promise<void> {
  const devtools = await devtoolsOf(browser);
  devtools.on("Security.certificateError", async ({ eventId, requestURL: url, errorType: code }) => {
    const verdicts = await Promise.all([...trust.users].map((settings) => isTrustedSite(url, settings)));
    const action = verdicts.includes(true) ? "continue" : "cancel";
    if (action === "cancel") trust.refused = { url, code };
    // A context that ignores all errors has answered already.
    await devtools.send("Security.handleCertificateError", { eventId, action }).catch(() => undefined);
  });
  await devtools.send("Security.enable");
  await devtools.send("Security.setOverrideCertificateErrors", { override: true });
}

export async function trustCertificates(context: BrowserContext, settings: FilledSettings): Promise<void> {
  const browser = chromiumOf(context);
  if (!browser) return;
  const known = trusts.get(browser);
  const trust = known ?? { users: new Set<FilledSettings>() };
  trusts.set(browser, trust);
  trust.users.add(settings);
  context.once("close", () => trust.users.delete(settings));
  if (!known) await judgeCertificates(browser, trust);
}
