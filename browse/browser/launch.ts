import { existsSync } from "node:fs";
import { type Browser, chromium, firefox, webkit } from "playwright";
import { badEnvironment, badInput, messageOf } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import { inDependency, inPack } from "../../src/files/pack.ts";
import type { Settings } from "../client/settings.ts";
import { findChromium } from "./find.ts";

const ENGINES = { chromium, firefox, webkit };
const ATTACH_MS = 15_000;
/** The daemon decides for itself what a signal means. */
const NO_SIGNALS = { handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false };

export const isHeaded = ({ PROOFRUN_HEADED: value }: Settings): boolean =>
  value !== undefined && !/^(0|false|no)$/i.test(value);

export function engineOf({ PROOFRUN_BROWSER: name = "chromium" }: Settings): keyof typeof ENGINES {
  if (name in ENGINES) return name as keyof typeof ENGINES;
  const known = Object.keys(ENGINES);
  throw badInput(`PROOFRUN_BROWSER is "${name}", and must be ${known.join(", ")}.${didYouMean(name, known)}`);
}

/** An endpoint's path and query often hold a token. */
const originOf = (endpoint: string): string => URL.parse(endpoint)?.origin ?? "that address";

async function attach(endpoint: string, settings: Settings): Promise<Browser> {
  if (!/^(https?|wss?):\/\/./.test(endpoint)) {
    throw badInput(
      "PROOFRUN_BROWSER_ENDPOINT must be an http:// or ws:// address, such as http://127.0.0.1:9222",
    );
  }
  const options = { timeout: ATTACH_MS };
  const overCdp = (): Promise<Browser> => chromium.connectOverCDP(endpoint, options);
  const asServer = (): Promise<Browser> => ENGINES[engineOf(settings)].connect(endpoint, options);
  const looksLikeCdp = endpoint.startsWith("http") || endpoint.includes("/devtools/");
  const [first, second] = looksLikeCdp ? [overCdp, asServer] : [asServer, overCdp];
  return first().catch((error) =>
    second().catch(() => {
      const cause = messageOf(error).split("\n")[0]?.replaceAll(endpoint, originOf(endpoint));
      throw badEnvironment(
        `No browser answers at ${originOf(endpoint)} (${cause}). Start it, or unset PROOFRUN_BROWSER_ENDPOINT.`,
      );
    }),
  );
}

/** The program to start for these settings. Throws if it, or a screen for its window, is missing. */
export function programFor(settings: Settings): string {
  const engine = engineOf(settings);
  const headed = isHeaded(settings);
  if (headed && process.platform === "linux" && !settings.DISPLAY && !settings.WAYLAND_DISPLAY) {
    throw badEnvironment(
      "There is no screen to show a browser on: DISPLAY is not set. To log in without one, export your own browser's cookies and run: browse cookie-import FILE",
    );
  }
  const downloaded = ENGINES[engine].executablePath();
  const program =
    engine === "chromium" ? findChromium(downloaded, headed, settings.PROOFRUN_CHROMIUM ?? "") : downloaded;
  if (program && existsSync(program)) return program;
  if (engine === "chromium" && !headed) {
    throw badEnvironment(
      `No Chromium was found. Run: ${inPack("setup")} --no-skills (or name one in PROOFRUN_CHROMIUM)`,
    );
  }
  const what = engine === "chromium" ? "a Chromium with a window" : `Playwright's ${engine}`;
  throw badEnvironment(
    `This needs ${what}. Run: ${inPack("bin/bun")} ${inDependency("playwright", "cli.js")} install ${engine}`,
  );
}

/** Starts the browser that the settings ask for, or attaches to the one that they name. */
export async function launch(settings: Settings): Promise<Browser> {
  if (settings.PROOFRUN_BROWSER_ENDPOINT) return attach(settings.PROOFRUN_BROWSER_ENDPOINT, settings);
  const engine = engineOf(settings);
  const executablePath = programFor(settings);
  const { DISPLAY, WAYLAND_DISPLAY, XAUTHORITY } = settings;
  const env = { ...process.env, DISPLAY, WAYLAND_DISPLAY, XAUTHORITY };
  const options = { ...NO_SIGNALS, executablePath, headless: !isHeaded(settings), env };
  // Chromium's own sandbox cannot start as root, nor where user namespaces are switched off.
  const attempts = engine === "chromium" && process.getuid?.() !== 0 ? [true, false] : [false];
  let lastError: unknown;
  for (const chromiumSandbox of attempts) {
    try {
      return await ENGINES[engine].launch({ ...options, chromiumSandbox });
    } catch (error) {
      lastError = error;
    }
  }
  const lines = messageOf(lastError).split("\n");
  const cause = lines.find((line) => /error while loading|Missing X server/.test(line)) ?? lines[0];
  throw badEnvironment(
    `${executablePath} did not start: ${cause?.trim()}\nName another browser in PROOFRUN_CHROMIUM, or run: ${inPack("setup")} --no-skills`,
  );
}
