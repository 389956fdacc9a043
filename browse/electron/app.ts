import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { join, resolve } from "node:path";
import {
  _electron,
  type BrowserContext,
  chromium,
  type ElectronApplication,
  type JSHandle,
  type Page,
} from "playwright";
import { failed, messageOf } from "../../src/errors/failure.ts";
import { followFamily } from "../../src/process/family.ts";
import { within } from "../../src/process/time-limit.ts";
import type { Environment } from "../../src/secrets/model-keys.ts";
import { type AppWindow, type Electron, watch } from "./main-process.ts";

const QUIT_MS = 5000;
const OUTPUT_KEPT = 200_000;

export interface Launch {
  /** A packaged app, the folder or script of one, or the debugging address of one that is running. */
  program: string;
  args: string[];
  cwd: string;
  env: Environment;
  timeout: number;
}

/** An app that is not packaged is run by the project's own Electron. */
function commandOf({ program, args, cwd }: Launch): { executablePath: string; args: string[] } {
  const path = Bun.which(program, { cwd }) ?? resolve(cwd, program);
  if (!existsSync(path)) throw failed(`${program} does not exist. Build the app first.`);
  if (statSync(path).isFile() && !/\.[cm]?js$/.test(path)) return { executablePath: path, args };
  try {
    return {
      executablePath: String(createRequire(join(cwd, "package.json"))("electron")),
      args: [path, ...args],
    };
  } catch {
    throw failed(
      `${program} is not a packaged app, and ${cwd} has no Electron to run it. Run: npm install -D electron`,
    );
  }
}

/** A desktop app whose windows a session drives as its tabs. */
export class App {
  /** Set once a launched app has ended. */
  exitCode: number | undefined;
  /** The end of what a launched app has written. */
  output = "";

  private constructor(
    readonly context: BrowserContext,
    /** Ends the app if we started it, and lets go of it otherwise. */
    readonly end: (force: boolean) => Promise<void>,
    readonly launched?: ElectronApplication,
  ) {}

  static async open(launch: Launch): Promise<App> {
    const opening = /^(https?|wss?):\/\//.test(launch.program)
      ? App.#attach(launch)
      : App.#start(launch, commandOf(launch));
    return opening.catch((error: unknown) => {
      const lines = messageOf(error).split("\n");
      const complaint = lines.findLast((line) => line.includes("[err]"))?.replace(/.*\[err\]/, "") ?? "";
      throw failed(`${launch.program} did not open: ${lines[0]}${complaint}`);
    });
  }

  static async #attach({ program, timeout }: Launch): Promise<App> {
    const browser = await chromium.connectOverCDP(program, { timeout });
    return new App(browser.contexts()[0] as BrowserContext, () => browser.close());
  }

  static async #start({ cwd, env, timeout }: Launch, command: object): Promise<App> {
    const launched = await _electron.launch({ ...command, cwd, env: env as Record<string, string>, timeout });
    const child = launched.process();
    const family = followFamily(child.pid as number);
    const end = async (force: boolean): Promise<void> => {
      if (force) child.kill("SIGKILL");
      else await within(QUIT_MS, Promise.allSettled([launched.close()]));
      await family.end();
    };
    const app = new App(launched.context(), end, launched);
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on("data", (chunk) => {
        app.output = `${app.output}${chunk}`.slice(-OUTPUT_KEPT);
      });
    }
    child.on("exit", (code, signal) => {
      app.exitCode = code ?? 128 + constants.signals[signal ?? "SIGKILL"];
      family.end();
    });
    await app.inMain(watch, undefined).catch(async (error: unknown) => {
      await end(true);
      throw error;
    });
    return app;
  }

  ensureAlive(): void {
    if (this.exitCode === undefined) return;
    throw failed(`The app has ended, with exit code ${this.exitCode}.\n${this.output.slice(-1500)}`.trim());
  }

  get #main(): ElectronApplication {
    if (!this.launched)
      throw failed(
        "This needs the app's main process, and only its windows are attached. Launch the app by its path.",
      );
    this.ensureAlive();
    return this.launched;
  }

  /** Runs one of the functions of main-process.ts. A window in `argument` is given by its handle. */
  inMain<Argument, Result>(
    work: (electron: Electron, argument: Argument) => Result,
    argument: unknown,
  ): Promise<Result> {
    return this.#main.evaluate(work as never, argument);
  }

  windowOf(page: Page): Promise<JSHandle<AppWindow>> {
    return this.#main.browserWindow(page);
  }
}
