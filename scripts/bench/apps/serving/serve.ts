// What each app's `server.ts` and `reset.ts` do.
import { writeFileSync } from "node:fs";
import { z } from "zod";
import { asCommand } from "../../../../src/command-line/top-level.ts";
import { badEnvironment, badInput } from "../../../../src/errors/failure.ts";
import { scratchFolder } from "../../../../src/files/scratch.ts";
import { followFamily } from "../../../../src/process/family.ts";
import { howItEnded } from "../../../../src/process/job.ts";
import { awaitServer, freePort } from "../../../../src/process/server.ts";
import type { App } from "./app.ts";
import type { Breakage } from "./fault.ts";
import { startMailRelay } from "./mail-relay.ts";
import { startProxy } from "./proxy.ts";
import { stopSignal } from "./stop-signal.ts";

const START_SECONDS = 100;

const port = z.coerce.number().int().min(1).max(65535);
const settingsSchema = z.object({
  PORT: port,
  BENCH_RELEASE: z.enum(["older", "newer"]).default("older"),
  /** The name of the fault to inject. */
  BENCH_FAULT: z.string().optional(),
  /** A file that is written once the fault has taken effect. */
  BENCH_FIRED_FILE: z.string().optional(),
  PROOFRUN_VAR_SMTP_HOST: z.string().optional(),
  PROOFRUN_VAR_SMTP_PORT: port.optional(),
});

function fromEnvironment<T>(schema: z.ZodType<T>): T {
  const { data, error } = schema.safeParse(process.env);
  if (error) throw badInput(`A variable of the environment is wrong.\n${z.prettifyError(error)}`);
  return data;
}

function breakageOf({ name, faults }: App, wanted: string | undefined): Breakage {
  if (!wanted) return {};
  const fault = faults.find((each) => each.name === wanted);
  if (fault) return fault.by;
  throw badInput(`${name} has no fault "${wanted}". It has: ${faults.map((each) => each.name).join(", ")}`);
}

async function serveUntilStopped(app: App): Promise<void> {
  const settings = fromEnvironment(settingsSchema);
  const breakage = breakageOf(app, settings.BENCH_FAULT);
  const program = app.install(settings.BENCH_RELEASE);
  const signal = stopSignal();
  function fired(): void {
    console.log(`The fault ${settings.BENCH_FAULT} fired.`);
    if (settings.BENCH_FIRED_FILE) writeFileSync(settings.BENCH_FIRED_FILE, "");
  }

  await using cleanUp = new AsyncDisposableStack();
  const folder = cleanUp.use(scratchFolder(app.name)).path;
  let mailPort: number | undefined;
  if (settings.PROOFRUN_VAR_SMTP_HOST && settings.PROOFRUN_VAR_SMTP_PORT) {
    mailPort = freePort();
    const catcher = { host: settings.PROOFRUN_VAR_SMTP_HOST, port: settings.PROOFRUN_VAR_SMTP_PORT };
    cleanUp.adopt(
      startMailRelay({ port: mailPort, catcher, breakage, fired }),
      (relay) => void relay.close(),
    );
  }

  const appPort = freePort();
  const appUrl = `http://127.0.0.1:${appPort}`;
  const publicUrl = `http://127.0.0.1:${settings.PORT}`;
  const { argv, env } = await app.configure({ program, folder, port: appPort, publicUrl, mailPort });
  const child = Bun.spawn(argv, {
    cwd: folder,
    env: { PATH: process.env.PATH, HOME: folder, TMPDIR: folder, ...env },
    stdio: ["ignore", "inherit", "inherit"],
    detached: true,
  });
  // Its data is thrown away, and a run gives this process too little time to wait for a polite end.
  cleanUp.defer(followFamily(child.pid).kill);
  signal.addEventListener("abort", () => child.kill("SIGKILL"));

  const isUp = (status: number): boolean => status < 400;
  const down = await awaitServer(appUrl, child, { signal, seconds: START_SECONDS, isUp, mayDetach: false });
  if (signal.aborted) return;
  if (down) throw badEnvironment(`${app.name} ${down.ended ?? `did not start in ${START_SECONDS} s`}.`);
  await app.reset(appUrl);

  cleanUp.adopt(
    startProxy({ port: settings.PORT, appPort, breakage, fired }),
    (proxy) => void proxy.stop(true),
  );
  console.log(`The ${settings.BENCH_RELEASE} ${app.name} is at ${publicUrl}`);
  await child.exited;
  if (!signal.aborted) throw badEnvironment(`${app.name} ${howItEnded(child)}.`);
}

/** Serves a fresh app behind the proxy, on PORT. A signal ends it and removes its data. */
export const serve = (app: App): Promise<void> => asCommand(() => serveUntilStopped(app));

/** Resets the app that a run is testing. */
export function reset(app: App): Promise<void> {
  const schema = z.object({ PROOFRUN_VAR_BASE_URL: z.url() });
  return asCommand(() => app.reset(new URL(fromEnvironment(schema).PROOFRUN_VAR_BASE_URL).origin));
}
