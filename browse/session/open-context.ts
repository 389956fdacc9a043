// Opens a person's browser context, with all that their settings ask for.
import { existsSync } from "node:fs";
import type { Browser, BrowserContext } from "playwright";
import { devices } from "playwright";
import { badInput } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import { FILE_SETTINGS } from "../../src/flow/target-settings.ts";
import { causeOf, isGone } from "../browser/browser-error.ts";
import { equip, optionsToOpen } from "../context/equip.ts";
import { deviceNamed, type FilledSettings } from "../context/options.ts";
import type { Person } from "./person.ts";
import type { StorageState } from "./state-file.ts";

/** Throws if no browser could be opened with these. */
export function vetSettings(settings: FilledSettings): void {
  const { device, origin } = settings;
  if (device && !deviceNamed(device)) {
    const hint =
      didYouMean(device, ["desktop", ...Object.keys(devices)]) ||
      ' Try "iPhone 15", "Pixel 7" or "iPad Mini".';
    throw badInput(`There is no device "${device}".${hint}`);
  }
  for (const name of FILE_SETTINGS) {
    const path = settings[name];
    if (path && !existsSync(path)) throw badInput(`The setting ${name} names ${path}, which does not exist.`);
  }
  const homeless = ["basic_auth", "headers", "client_certificate"].find((name) => settings[name]);
  if (homeless && !origin?.startsWith("http")) {
    throw badInput(
      `The setting ${homeless} is for one origin, and there is no base_url to take that from. Give the setting origin too, such as https://staging.example.com`,
    );
  }
  if (settings.basic_auth && !settings.basic_auth.includes(":"))
    throw badInput("The setting basic_auth has no colon. It is USER:PASSWORD.");
}

export async function openContext(
  browser: Browser,
  { conditions: { viewport, colorScheme }, passkeys }: Person,
  settings: FilledSettings,
  storageState: StorageState | undefined,
): Promise<BrowserContext> {
  vetSettings(settings);
  const options = {
    ...(await optionsToOpen(settings)),
    ...(viewport && { viewport }),
    ...(colorScheme && { colorScheme }),
  };
  const context = await browser.newContext({ ...options, storageState }).catch((error: unknown) => {
    const isOurs =
      !isGone(error) && /permission|certificate|proxy|timezone|geolocation/i.test(causeOf(error));
    throw isOurs ? badInput(`The browser does not take these settings: ${causeOf(error)}`) : error;
  });
  await equip(context, settings, passkeys);
  return context;
}
