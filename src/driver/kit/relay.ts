import type { Socket } from "node:net";
import { badEnvironment } from "../../errors/failure.ts";
import type { Launcher } from "./driver.ts";
import { connectOrStart } from "./launch.ts";
import { socketBase } from "./socket.ts";

/** Joins the runner's pipes to a daemon, until either of them leaves. */
export async function joinPipes(daemon: Socket): Promise<void> {
  process.stdin.pipe(daemon);
  daemon.pipe(process.stdout, { end: false });
  await new Promise((resolve) => daemon.on("close", resolve));
  process.stdin.destroy();
}

/** `<driver> driver KEY`: the runner's way to the run's daemon. */
export async function relay({ name, program }: Launcher, key: string): Promise<void> {
  const daemon = await connectOrStart(socketBase(name, key), {
    program: () => ({ argv: [program, "daemon", key] }),
    failure: (log) => badEnvironment(`The ${name} driver did not start. ${log}`),
  });
  await joinPipes(daemon);
}
