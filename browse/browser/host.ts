import type { Browser } from "playwright";
import { badEnvironment, badInput } from "../../src/errors/failure.ts";
import { within } from "../../src/process/time-limit.ts";
import type { Settings } from "../client/settings.ts";
import { Fence } from "./fence.ts";
import { engineOf, launch } from "./launch.ts";
import { Ring } from "./ring.ts";

const CLOSE_MS = 3000;

/** The one browser of a daemon: started when first needed, and again after it is lost. */
export class BrowserHost {
  readonly fence = new Fence();
  /** Why the fence stopped each navigation that it did. */
  readonly refusals = new Ring<string>(20);
  settings: Settings = {};
  #browser: Promise<Browser> | undefined;
  #hasRun = false;
  #guarded: Browser | undefined;

  /** It is somebody else's browser, which we only attach to. */
  get isAttached(): boolean {
    return this.settings.PROOFRUN_BROWSER_ENDPOINT !== undefined;
  }

  /** Takes the settings that a call brings. Once a browser has run, earlier ones stay in force. */
  configure(wanted: Settings): void {
    this.fence.configure(wanted);
    const merged = this.#hasRun ? { ...this.settings, ...wanted } : wanted;
    const isOther =
      engineOf(merged) !== engineOf(this.settings) ||
      merged.PROOFRUN_BROWSER_ENDPOINT !== this.settings.PROOFRUN_BROWSER_ENDPOINT;
    if (this.#browser && isOther) {
      throw badInput(
        "This session has another browser running. Run `browse stop` first, or use --session NAME.",
      );
    }
    // Whether a running browser has a window changes only with `reopen`.
    this.settings = this.#browser ? { ...merged, PROOFRUN_HEADED: this.settings.PROOFRUN_HEADED } : merged;
  }

  get(): Promise<Browser> {
    if (this.#browser) return this.#browser;
    const starting = launch(this.settings);
    const forget = (): void => {
      if (this.#browser === starting) this.#browser = undefined;
    };
    starting.then((browser) => {
      this.#hasRun = true;
      browser.once("disconnected", forget);
    }, forget);
    this.#browser = starting;
    return starting;
  }

  /**
   * Holds every navigation to the fence from now on. It is done in the browser's own network layer,
   * because Playwright's routes see neither redirects nor files.
   */
  async enforceFence(): Promise<void> {
    const browser = await this.get();
    if (this.#guarded === browser) return;
    if (browser.browserType().name() !== "chromium") {
      throw badEnvironment(
        "Allowed origins and file: addresses can be fenced in Chromium only. Unset PROOFRUN_BROWSER.",
      );
    }
    const devtools = await browser.newBrowserCDPSession();
    devtools.on("Fetch.requestPaused", ({ requestId, request, resourceType }) => {
      const refusal = this.fence.refuseUrl(request.url);
      if (refusal && resourceType === "Document") this.refusals.add(refusal);
      const answer = refusal
        ? devtools.send("Fetch.failRequest", { requestId, errorReason: "Aborted" })
        : devtools.send("Fetch.continueRequest", { requestId });
      // The request may have been cancelled meanwhile.
      answer.catch(() => undefined);
    });
    await devtools.send("Fetch.enable", {
      patterns: [{ resourceType: "Document" }, { urlPattern: "file:*" }],
    });
    this.#guarded = browser;
  }

  /** Closes our own browser, or lets go of an attached one. */
  async close(): Promise<void> {
    const browser = await this.#browser?.catch(() => undefined);
    this.#browser = undefined;
    // A browser that does not close in time is killed when the daemon exits.
    if (browser) await within(CLOSE_MS, browser.close());
  }
}
