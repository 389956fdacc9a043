import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { MODEL_KEYS, without } from "../../src/secrets/model-keys.ts";
import { BUGS } from "./bugs.ts";

/** The account on /login, whose fields are named `email` and `password`. */
export const DEMO_LOGIN = { email: "demo@example.com", password: "demo-password" };

export interface App extends AsyncDisposable {
  /** The origin, with no trailing slash. */
  url: string;
  /** Everything the app has received so far, in order. A path keeps its query string. */
  requests(): Promise<{ method: string; path: string }[]>;
}

/** Writes the clean app into `folder`, then plants every bug if `buggy`, or those whose ids it lists. */
export function writeApp(folder: string, { buggy }: { buggy: boolean | string[] }): void {
  cpSync(join(import.meta.dirname, "app"), folder, { recursive: true });
  if (!buggy) return;
  for (const { id, edits } of BUGS.filter((bug) => buggy === true || buggy.includes(bug.id))) {
    for (const { file, from, to } of edits) {
      const path = join(folder, file);
      const parts = readFileSync(path, "utf8").split(from);
      if (parts.length !== 2) {
        throw new Error(`${id}: ${JSON.stringify(from)} is in ${file} ${parts.length - 1} times, not once`);
      }
      writeFileSync(path, parts.join(to));
    }
  }
}

/** Serves a temporary copy of the app from a child process, on a free port. */
export async function startApp({ buggy }: { buggy: boolean }): Promise<App> {
  const folder = mkdtempSync(join(tmpdir(), "fernhill-"));
  writeApp(folder, { buggy });
  const child = spawn(process.execPath, ["server.js"], {
    cwd: folder,
    env: { ...without(process.env, MODEL_KEYS), PORT: "0" },
  });
  const closed = once(child, "close").finally(() => rmSync(folder, { recursive: true, force: true }));

  let errors = "";
  child.stderr.on("data", (chunk) => {
    errors += chunk;
  });
  const log: string[] = [];
  const output = createInterface({ input: child.stdout }).on("line", (line) => log.push(line));

  async function logged(pattern: RegExp): Promise<string> {
    for (;;) {
      const match = log.join("\n").match(pattern);
      if (match) return match[0];
      const running = await Promise.race([once(output, "line"), closed.then(() => false)]);
      if (!running) throw new Error(`The app has stopped.\n${errors}`);
    }
  }

  const url = await logged(/http:\/\/127\.0\.0\.1:\d+/);
  return {
    url,
    async requests() {
      // The log is in order, so once this marker has come through the pipe, so has all before it.
      const marker = randomUUID();
      await fetch(`${url}/health?marker=${marker}`);
      await logged(new RegExp(marker));
      return log.flatMap((line) => {
        const [, method, path] = line.match(/^([A-Z]+) (\S+)$/) ?? [];
        return method && path && !path.startsWith("/health?marker=") ? [{ method, path }] : [];
      });
    },
    async [Symbol.asyncDispose]() {
      child.kill();
      await closed;
    },
  };
}
