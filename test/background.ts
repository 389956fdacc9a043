import { join } from "node:path";
import { inPack } from "../src/files/pack.ts";
import { runGroup } from "../src/process/group.ts";
import { CHROMIUM } from "./chromium.ts";

/** Starts a program that runs until the test ends. Resolves with the first match in its output. */
export async function background(argv, env, ready) {
  const controller = new AbortController();
  const started = Promise.withResolvers();
  const onLine = (line) => ready.test(line) && started.resolve(ready.exec(line)[0]);
  const running = runGroup({ argv, cwd: "/", env, signal: controller.signal, onLine });
  const address = await Promise.race([
    started.promise,
    running.then(() => Promise.reject(new Error(`${argv[0]} exited`))),
  ]);
  return {
    address,
    async [Symbol.asyncDispose]() {
      controller.abort();
      await running;
    },
  };
}

/** Playwright's own browser server, on loopback. */
export function playwrightServer(project) {
  project.write("server.json", JSON.stringify({ executablePath: CHROMIUM, host: "127.0.0.1" }));
  const cli = [Bun.which("node") ?? process.execPath, inPack("node_modules/playwright/cli.js")];
  return background(
    [...cli, "launch-server", "--browser", "chromium", "--config", join(project.dir, "server.json")],
    project.env,
    /ws:\/\/\S+/,
  );
}
