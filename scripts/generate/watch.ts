import { watch } from "node:fs";
import { inPack } from "../../src/files/pack.ts";

/** What the generator reads, and whether to look inside its folders. */
const SOURCES = { ".": false, skills: true, hosts: false, "browse/commands": true, "features/flow": true };

/** An editor's save is several events. */
const QUIET_MS = 100;

/** Runs `argv` now and after each change, in a new process so that changed code is loaded too. */
export function rerunOnChange(argv: string[]): void {
  let timer: Timer | undefined;
  const run = (): void => {
    Bun.spawnSync(argv, { stdout: "inherit", stderr: "inherit" });
    console.error("Watching for changes. Ctrl-C stops.");
  };
  for (const [folder, recursive] of Object.entries(SOURCES)) {
    watch(inPack(folder), { recursive }, (_, file) => {
      if (!/\.(tmpl|eta|ts|md)$/.test(file ?? "")) return;
      clearTimeout(timer);
      timer = setTimeout(run, QUIET_MS);
    });
  }
  run();
}
