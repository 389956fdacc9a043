import { mkdirSync, readdirSync, rmSync } from "node:fs";
import type { Address } from "../client/address.ts";
import { settingsIn } from "../client/settings.ts";
import { serve } from "./daemon.ts";

const { crashed, ...address }: Address & { crashed: boolean } = JSON.parse(process.argv[2] ?? "");
const settings = settingsIn(process.env);

// The browser's profile goes into a folder of ours, so that what a crash leaves is swept next time,
// and so that nothing depends on the TMPDIR of the shell that happened to start us.
const scratch = `${address.base}.tmp`;
if (crashed) rmSync(scratch, { recursive: true, force: true });
process.env.TMPDIR = `${scratch}/${process.pid}`;
mkdirSync(process.env.TMPDIR, { recursive: true });
delete process.env.BUN_BE_BUN;
process.on("exit", () => {
  rmSync(`${scratch}/${process.pid}`, { recursive: true, force: true });
  if (readdirSync(scratch).length === 0) rmSync(scratch, { recursive: true });
});

// Work that a reply did not wait for can still fail, when its page closes. That must not end us.
process.on("unhandledRejection", (error) => console.error(error));
const daemon = await serve(address, crashed, settings);
for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"] as const) process.on(signal, daemon.leave);
