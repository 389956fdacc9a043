import { type Browser, chromium } from "playwright";
import { badEnvironment, messageOf } from "../../src/errors/failure.ts";
import { inPack } from "../../src/files/pack.ts";
import { within } from "../../src/process/time-limit.ts";
import { findChromium } from "./find.ts";

const CLOSE_MS = 3000;

async function launch(): Promise<Browser> {
  const executablePath = findChromium(chromium.executablePath());
  if (!executablePath) {
    throw badEnvironment(
      `No Chromium was found. Run: ${inPack("setup")} --no-skills (or name one in PROOFRUN_CHROMIUM)`,
    );
  }
  const options = { executablePath, handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false };
  // Chromium's own sandbox cannot start as root, nor where user namespaces are switched off.
  const attempts = process.getuid?.() === 0 ? [false] : [true, false];
  let lastError: unknown;
  for (const chromiumSandbox of attempts) {
    try {
      return await chromium.launch({ ...options, chromiumSandbox });
    } catch (error) {
      lastError = error;
    }
  }
  const lines = messageOf(lastError).split("\n");
  const cause = lines.find((line) => /error while loading|\[err\]/.test(line)) ?? lines[0];
  throw badEnvironment(
    `${executablePath} did not start: ${cause?.trim()}\nName another browser in PROOFRUN_CHROMIUM, or run: ${inPack("setup")} --no-skills`,
  );
}

/** The one browser of a daemon: started when first needed, and again after it is lost. */
export class BrowserHost {
  #browser: Promise<Browser> | undefined;

  get(): Promise<Browser> {
    if (this.#browser) return this.#browser;
    const starting = launch();
    const forget = (): void => {
      if (this.#browser === starting) this.#browser = undefined;
    };
    starting.then((browser) => browser.once("disconnected", forget), forget);
    this.#browser = starting;
    return starting;
  }

  async close(): Promise<void> {
    const browser = await this.#browser?.catch(() => undefined);
    // A browser that does not close in time is killed when the daemon exits.
    if (browser) await within(CLOSE_MS, browser.close());
  }
}
