import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BROWSE } from "../../features/install/setup/build.ts";
import { installOnDemand } from "../on-demand.ts";

export const PEERS = { "agent-browser": "0.41.2", "@playwright/cli": "0.1.22" };

/** One browser CLI, and the words in which it does each thing that is measured. */
export interface Tool {
  name: string;
  program: string[];
  env: Record<string, string>;
  start(url: string): string[];
  goto(url: string): string[];
  /** A call that ends before it reaches the daemon: what the program costs by being started. */
  nothing: string[];
  url: string[];
  snapshot: string[];
  fill(ref: string, text: string): string[];
  /** The calls that click, and then tell the agent what the page became and whether it had errors. */
  click(ref: string): string[][];
  /** The ref that a snapshot gives to `control`. */
  refOf(snapshot: string, control: string): string | undefined;
  stop: string[];
}

const refAfter = (snapshot: string, control: string): string | undefined =>
  new RegExp(`${control}.*?ref=(\\w+)`).exec(snapshot)?.[1];

/** The three tools, all on `chromium`. `folder` is their working folder. */
export function prepareTools(chromium: string, folder: string): Tool[] {
  const modules = installOnDemand("peers", PEERS);
  const native = join(modules, `agent-browser/bin/agent-browser-${process.platform}-${process.arch}`);
  chmodSync(native, 0o755);
  const isRoot = process.getuid?.() === 0;
  const launchOptions = { executablePath: chromium, chromiumSandbox: !isRoot };
  writeFileSync(
    join(folder, "playwright.json"),
    JSON.stringify({ browser: { browserName: "chromium", launchOptions } }),
  );
  return [
    {
      name: "browse",
      program: [BROWSE],
      env: { PROOFRUN_CHROMIUM: chromium },
      start: (url) => ["goto", url],
      goto: (url) => ["goto", url, "--quiet"],
      nothing: ["--version"],
      url: ["url"],
      snapshot: ["snapshot", "--max-bytes", "0"],
      fill: (ref, text) => ["fill", ref, text, "--quiet"],
      click: (ref) => [["click", ref]],
      refOf: (snapshot, control) => new RegExp(`(@e\\d+) ${control}`).exec(snapshot)?.[1],
      stop: ["stop"],
    },
    {
      name: "agent-browser",
      program: [native],
      env: { AGENT_BROWSER_EXECUTABLE_PATH: chromium, ...(isRoot && { AGENT_BROWSER_ARGS: "--no-sandbox" }) },
      start: (url) => ["open", url],
      goto: (url) => ["open", url],
      nothing: ["--version"],
      url: ["get", "url"],
      snapshot: ["snapshot"],
      fill: (ref, text) => ["fill", `@${ref}`, text],
      click: (ref) => [["click", `@${ref}`], ["snapshot"], ["errors"]],
      refOf: refAfter,
      stop: ["close"],
    },
    {
      name: "@playwright/cli",
      program: [Bun.which("node") ?? process.execPath, join(modules, "@playwright/cli/playwright-cli.js")],
      env: { NO_UPDATE_NOTIFIER: "1" },
      start: (url) => ["open", url, "--config", "playwright.json"],
      goto: (url) => ["goto", url],
      nothing: ["--version"],
      url: ["eval", "location.href"],
      snapshot: ["snapshot"],
      fill: (ref, text) => ["fill", ref, text],
      click: (ref) => [["click", ref]],
      refOf: refAfter,
      stop: ["close"],
    },
  ];
}
