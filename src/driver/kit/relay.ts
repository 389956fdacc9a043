import { spawn } from "node:child_process";
import type { Socket } from "node:net";
import { badEnvironment } from "../../errors/failure.ts";
import type { Launcher } from "./driver.ts";
import { connect } from "./socket.ts";

const START_MS = 20_000;
const POLL_MS = 15;

async function startDaemon({ name, program }: Launcher, key: string): Promise<Socket> {
  const daemon = spawn(program, ["daemon", key], { cwd: "/", detached: true, stdio: "ignore" });
  daemon.unref();
  const deadline = Date.now() + START_MS;
  while (daemon.exitCode === null && Date.now() < deadline) {
    const line = await connect(name, key);
    if (!(line instanceof Error)) return line;
    await Bun.sleep(POLL_MS);
  }
  throw badEnvironment(`The ${name} driver did not start. To see why, run: ${program} daemon ${key}`);
}

/** `<driver> driver KEY`: joins the runner to the run's daemon, until either of them leaves. */
export async function relay(launcher: Launcher, key: string): Promise<void> {
  const found = await connect(launcher.name, key);
  const daemon = found instanceof Error ? await startDaemon(launcher, key) : found;
  process.stdin.pipe(daemon);
  daemon.pipe(process.stdout, { end: false });
  await new Promise((resolve) => daemon.on("close", resolve));
  process.stdin.destroy();
}
