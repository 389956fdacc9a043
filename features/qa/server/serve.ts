// The app under test, started with the project's own command and left running between calls. An
// agent's sandbox can do neither: nothing may listen there, and what a call starts ends with it.
import { closeSync, existsSync, openSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { badEnvironment, badInput } from "../../../src/errors/failure.ts";
import { projectOutput, proofrunHome } from "../../../src/files/places.ts";
import { projectRoot } from "../../../src/files/project-root.ts";
import { writeJson } from "../../../src/files/write.ts";
import { followFamily } from "../../../src/process/family.ts";
import { identify, isRunning, processIdSchema } from "../../../src/process/identity.ts";
import { startJob } from "../../../src/process/job.ts";
import { withLogTail } from "../../../src/process/output-log.ts";
import { awaitServer, isAnswering } from "../../../src/process/server.ts";
import { FREE_PORT } from "../../../src/run/planning/variables.ts";
import { MODEL_KEYS, without } from "../../../src/secrets/model-keys.ts";
import { readStored } from "../../../src/workspace/run-folder.ts";
import { gatherContext } from "../context/index.ts";

const servedSchema = z.object({
  format_version: z.literal(1),
  url: z.string(),
  command: z.string(),
  cwd: z.string(),
  log: z.string(),
  process: processIdSchema,
});
export type Served = z.infer<typeof servedSchema>;

/** It names a process to end, so it lies where a project's files cannot forge it. */
const recordPath = (cwd: string): string =>
  join(proofrunHome(), "qa-servers", `${Bun.hash(projectRoot(cwd)).toString(36)}.json`);

export const lastServed = (cwd: string): Served | undefined =>
  existsSync(recordPath(cwd)) ? readStored(recordPath(cwd), servedSchema) : undefined;

/** Ends the app that `serve` started, and returns it, if it is still there. */
export async function stopServing(cwd: string): Promise<Served | undefined> {
  const served = lastServed(cwd);
  if (!served) return undefined;
  const isThere = isRunning(served.process);
  if (isThere) await followFamily(served.process.pid).end();
  rmSync(recordPath(cwd), { force: true });
  return isThere ? served : undefined;
}

function addressOf(text: string | undefined): URL {
  if (text === undefined)
    throw badInput("The project does not say where its app listens. Name the address: proofrun qa serve URL");
  const url = URL.parse(text);
  if (url?.protocol.startsWith("http")) return url;
  throw badInput(`"${text}" is not an address. Write it in full, as in http://localhost:3000`);
}

export interface ServeOptions {
  url?: string;
  /** In seconds. */
  timeout: number;
  signal: AbortSignal;
}

/** Starts the app, or starts it anew, and waits until it answers. It takes no command from its caller. */
export async function serve(cwd: string, options: ServeOptions): Promise<Served> {
  const { root, commands, dev_url } = gatherContext(cwd);
  if (!commands.start)
    throw badInput(
      `No command that starts the app was found in ${root}. Start it yourself, or ask the user to.`,
    );
  const { href: url, port } = addressOf(options.url ?? lastServed(cwd)?.url ?? dev_url?.url);
  const command = commands.start.command.replaceAll(FREE_PORT, port);

  await stopServing(cwd);
  if (await isAnswering(url)) {
    throw badEnvironment(
      `Something that proofrun did not start answers at ${url}, and was left alone. Test it as it is, or ask the user to restart it.`,
    );
  }

  const log = join(projectOutput(projectRoot(cwd), "qa-server"), "output.log");
  rmSync(log, { force: true });
  const descriptor = openSync(log, "wx", 0o600);
  const folder = join(root, commands.start.cwd);
  const env = { ...without(process.env, MODEL_KEYS), ...(port && { PORT: port }) };
  const { child, family } = startJob({ run: { command }, cwd: folder, env, log: { descriptor } });
  closeSync(descriptor);

  // A 500 may be the very bug to find, and a server that has left its command could not be stopped.
  const patience = { signal: options.signal, seconds: options.timeout, isUp: () => true, mayDetach: false };
  const down = await awaitServer(url, child, patience);
  if (down) {
    await family.end();
    const cause =
      down.ended ??
      `did not answer at ${url} in time, and was stopped. Name its real address, or raise --start-timeout`;
    throw badEnvironment(withLogTail(`The app (${command}) ${cause}.`, readFileSync(log, "utf8"), log));
  }
  const served: Served = { format_version: 1, url, command, cwd: folder, log, process: identify(child.pid) };
  writeJson(recordPath(cwd), served);
  family.letGo();
  child.unref();
  return served;
}
