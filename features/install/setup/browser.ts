import { appendFileSync } from "node:fs";
import { chromium } from "playwright";
import { findChromium } from "../../../browse/browser/find.ts";
import { BrowserHost } from "../../../browse/browser/host.ts";
import { messageOf } from "../../../src/errors/failure.ts";
import { inPack } from "../../../src/files/pack.ts";
import { writeAtomic } from "../../../src/files/write.ts";
import { browserSources, type Source } from "./browser-sources.ts";
import type { Voice } from "./voice.ts";

const LOG = inPack(".cache/browser-install.log");

type Outcome = { path: string } | { problem: string };

/** Starts the browser just as the daemon will. */
export async function probeBrowser(): Promise<Outcome> {
  const host = new BrowserHost();
  try {
    const path = findChromium(chromium.executablePath());
    if (!path) return { problem: "No Chromium was found" };
    host.configure({ PROOFRUN_CHROMIUM: path });
    await host.get();
    return { path };
  } catch (error) {
    // The error's own remedy is to run setup, which is what is running.
    return { problem: messageOf(error).replace(/\.?(\n| Correct it).*/s, "") };
  } finally {
    await host.close();
  }
}

/** The outcome of a command does not end the source: an update fails for one bad mirror among many. */
function install({ commands, env }: Source): void {
  for (const command of commands) {
    const { stdout, stderr } = Bun.spawnSync(command, { env: { ...process.env, ...env } });
    appendFileSync(LOG, `$ ${command.join(" ")}\n${stdout}${stderr}\n`);
  }
}

/** Finds a Chromium that starts, or installs one. */
export async function ensureBrowser(voice: Voice): Promise<Outcome> {
  let outcome = await probeBrowser();
  if ("path" in outcome) return outcome;
  if (process.env.PROOFRUN_CHROMIUM) {
    return { problem: `${outcome.problem}. Correct PROOFRUN_CHROMIUM, or unset it.` };
  }
  writeAtomic(LOG, "");
  for (const source of browserSources()) {
    voice.working(source.title);
    install(source);
    outcome = await probeBrowser();
    if ("path" in outcome) return outcome;
  }
  return {
    problem: `${outcome.problem}, and installing one failed (see ${LOG}). Install Chrome or Chromium, or name one in PROOFRUN_CHROMIUM.`,
  };
}
