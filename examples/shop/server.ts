import { parseArgs } from "node:util";
import { createApp } from "./app.ts";
import { BUGS, type Bug, isBug } from "./bugs.ts";

const DEFAULT_PORT = 4173;
const USAGE = "Usage: bin/bun examples/shop/server.ts [--port N] [--bug NAME]... [--redesign]";

export interface ShopOptions {
  /** 0, the default, picks a free port. */
  port?: number;
  bugs?: Bug[];
  redesign?: boolean;
}

export interface RunningShop {
  /** Has no trailing slash. */
  url: string;
  stop(): Promise<void>;
}

/** Starts a shop with no accounts or orders on 127.0.0.1. */
export function startShop({ port = 0, bugs = [], redesign = false }: ShopOptions = {}): RunningShop {
  const app = createApp(bugs, redesign);
  const server = Bun.serve({ hostname: "127.0.0.1", port, fetch: app.fetch });
  return { url: server.url.origin, stop: () => server.stop(true) };
}

function parseBug(name: string): Bug {
  if (isBug(name)) return name;
  const known = Object.entries(BUGS).map(([bug, description]) => `  ${bug.padEnd(18)}${description}`);
  throw new Error(`There is no bug named "${name}". Choose from:\n${known.join("\n")}`);
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`--port takes a number from 0 to 65535, not "${text}".`);
}

function parseOptions(): ShopOptions {
  const { values } = parseArgs({
    options: {
      port: { type: "string", default: String(DEFAULT_PORT) },
      bug: { type: "string", multiple: true, default: [] },
      redesign: { type: "boolean" },
    },
  });
  return { port: parsePort(values.port), bugs: values.bug.map(parseBug), redesign: values.redesign };
}

function orExit<T>(code: number, hint: string, attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : error}\n${hint}`);
    process.exit(code);
  }
}

if (import.meta.main) {
  const options = orExit(2, USAGE, parseOptions);
  const shop = orExit(3, "Pass --port 0 to use any free port.", () => startShop(options));
  console.log(shop.url);
}
