import { findChromium } from "../browse/browser/find.ts";

/** Found with the real HOME, where Playwright keeps its downloads, for programs that run with another. */
export const CHROMIUM: string | undefined =
  process.env.PROOFRUN_CHROMIUM ??
  // Loading Playwright would cost each test file half a second.
  Bun.which("chromium-headless-shell") ??
  findChromium((await import("playwright")).chromium.executablePath());
