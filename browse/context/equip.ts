// What settings ask of a context beyond its options.
import type { BrowserContext, BrowserContextOptions } from "playwright/test";
import { isTrustedSite, trustCertificates } from "./certificates.ts";
import { contextOptionsOf, type FilledSettings } from "./options.ts";
import { sendHeaders } from "./origin-headers.ts";
import { holdPasskeys, type Passkey } from "./passkeys.ts";

/** With a client certificate it is Playwright that checks the server's, and it takes no CA. */
export async function optionsToOpen(settings: FilledSettings): Promise<BrowserContextOptions> {
  const options = contextOptionsOf(settings);
  if (options.clientCertificates && (await isTrustedSite(settings.origin ?? "", settings)))
    options.ignoreHTTPSErrors = true;
  return options;
}

export async function equip(
  context: BrowserContext,
  settings: FilledSettings,
  passkeys: Passkey[],
): Promise<void> {
  const { headers, origin } = settings;
  await trustCertificates(context, settings);
  if (headers && origin) await sendHeaders(context, origin, headers);
  if (settings.passkeys === "true") await holdPasskeys(context, passkeys);
}
