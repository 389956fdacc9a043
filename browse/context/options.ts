// Settings as options of a browser context. An export copies the files of this folder, so they use only Node 20.
import { readFileSync } from "node:fs";
import { devices as allDevices } from "playwright";
import type { BrowserContextOptions } from "playwright/test";

/** Settings with their variables filled in, their files as absolute paths, and `origin` if there is one. */
export type FilledSettings = Record<string, string | undefined>;

export const deviceNamed = (name: string): string | undefined =>
  ["desktop", ...Object.keys(allDevices)].find((each) => each.toLowerCase() === name.toLowerCase());

export const hasTouch = (device = ""): boolean => allDevices[deviceNamed(device) ?? ""]?.hasTouch === true;

export function loginIn(pair: string): { username: string; password: string } {
  const [username = "", password = ""] = pair.split(/:(.*)/s);
  return { username, password };
}

/** The password is taken as it is written, so one from a secret needs no percent-encoding. */
export function proxyIn({ proxy, proxy_bypass: bypass }: FilledSettings): BrowserContextOptions["proxy"] {
  if (!proxy) return undefined;
  const [, scheme = "http://", login, host] = /^(\w+:\/\/)?(?:(.*)@)?(.*)$/s.exec(proxy) ?? [];
  return { server: scheme + host, bypass, ...(login && loginIn(login)) };
}

export function clientCertificateIn(
  settings: FilledSettings,
): { cert?: Buffer; key?: Buffer; pfx?: Buffer; passphrase?: string } | undefined {
  const { client_certificate: file, client_key: keyFile = file, client_passphrase: passphrase } = settings;
  if (!file || !keyFile) return undefined;
  if (/\.(pfx|p12)$/i.test(file)) return { pfx: readFileSync(file), passphrase };
  return { cert: readFileSync(file), key: readFileSync(keyFile), passphrase };
}

export function contextOptionsOf(settings: FilledSettings): BrowserContextOptions {
  const { origin, basic_auth, geolocation, permissions, reduced_motion } = settings;
  const { defaultBrowserType: _, ...device } = allDevices[deviceNamed(settings.device ?? "") ?? ""] ?? {};
  const [width, height] = settings.viewport?.split("x").map(Number) ?? [];
  const [latitude, longitude] = geolocation?.split(",").map(Number) ?? [];
  const granted = [...(permissions?.split(/, ?/) ?? []), ...(geolocation ? ["geolocation"] : [])];
  const certificate = clientCertificateIn(settings);
  const options = {
    locale: settings.locale,
    timezoneId: settings.timezone,
    viewport: width && height ? { width, height } : undefined,
    colorScheme: settings.color_scheme,
    reducedMotion: reduced_motion && (reduced_motion === "true" ? "reduce" : "no-preference"),
    geolocation: geolocation && { latitude, longitude },
    permissions: granted.length > 0 ? granted : undefined,
    httpCredentials: basic_auth && origin && { ...loginIn(basic_auth), origin },
    proxy: proxyIn(settings),
    ignoreHTTPSErrors: settings.ignore_https_errors === "true" || undefined,
    clientCertificates: certificate && origin && [{ origin, ...certificate }],
  };
  return { ...device, ...Object.fromEntries(Object.entries(options).filter(([, value]) => value)) };
}
