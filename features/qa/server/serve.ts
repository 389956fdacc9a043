// The app under test, started with the project's own command and left running between calls. An
// agent's sandbox can do neither: nothing may listen there, and what a call starts ends with it.
import { closeSync, existsSync, openSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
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
import { MODEL_KEYS, without } from "../../../src/secrets/model-keys.ts";
import { readStored } from "../../../src/workspace/run-folder.ts";
import { type Context, gatherContext } from "../context/index.ts";
import { findDevUrl } from "../context/project/dev-url.ts";
import type { Repo } from "../context/project/repo.ts";
import { projectFiles, virtualenvBin, withPort } from "./launch.ts";

const servedSchema = z.object({
  format_version: z.literal(1),
  url: z.string(),
  command: z.string(),
  /** What `--command` gave, which a restart uses again. */
  given_command: z.string().optional(),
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
  /** In place of the project's own. */
  command?: string;
  /** In seconds. */
  timeout: number;
  signal: AbortSignal;
}

interface Start {
  command: string;
  /** From the project's root. */
  folder: string;
  url: string | undefined;
  isGiven: boolean;
}

/** The command that was given, now or when the app was last started, and else the project's own. */
function startOf(cwd: string, context: Context, repo: Repo, command: string | undefined): Start {
  const last = lastServed(cwd);
  const fromRoot = (path: string): string => relative(repo.root, realpathSync(path)) || ".";
  if (command?.trim() === "") throw badInput("--command is empty. Give the command that starts the app.");
  if (command !== undefined) {
    const folder = fromRoot(cwd);
    const start = { command, runs: command, cwd: folder, source: "--command", basis: "declared" as const };
    const found = findDevUrl(repo, { folder, start, scenario: context.scenario_file });
    const url = found?.source === "--command" && found.basis === "declared" ? found.url : last?.url;
    return { command, folder, url: url ?? found?.url ?? context.dev_url?.url, isGiven: true };
  }
  if (last?.given_command)
    return { command: last.given_command, folder: fromRoot(last.cwd), url: last.url, isGiven: true };
  const own = context.commands.start;
  if (own)
    return { command: own.command, folder: own.cwd, url: last?.url ?? context.dev_url?.url, isGiven: false };
  throw badInput(
    `No command that starts the app was found in ${repo.root}. Name it: proofrun qa serve URL --command 'COMMAND'`,
  );
}

/** Starts the app, or starts it anew, and waits until it answers. */
export async function serve(cwd: string, options: ServeOptions): Promise<Served> {
  const context = gatherContext(cwd);
  const repo = projectFiles(context.root);
  const start = startOf(cwd, context, repo, options.command);
  const { href: url, port } = addressOf(options.url ?? start.url);
  const command = withPort(start.command, port);

  await stopServing(cwd);
  if (await isAnswering(url)) {
    throw badEnvironment(
      `Something that proofrun did not start answers at ${url}, and was left alone. Test it as it is, or ask the user to restart it.`,
    );
  }

  const log = join(projectOutput(projectRoot(cwd), "qa-server"), "output.log");
  rmSync(log, { force: true });
  const descriptor = openSync(log, "wx", 0o600);
  const folder = join(repo.root, start.folder);
  // A Makefile or a script calls `python` as if the virtualenv were active.
  const PATH = [virtualenvBin(repo, start.folder), process.env.PATH].filter(Boolean).join(delimiter);
  const env = { ...without(process.env, MODEL_KEYS), PATH, ...(port && { PORT: port }) };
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
    const remedy = start.isGiven ? "" : " If that is not how it starts, add --command 'COMMAND'.";
    throw badEnvironment(
      withLogTail(`The app (${command}) ${cause}.${remedy}`, readFileSync(log, "utf8"), log),
    );
  }
  const served: Served = {
    format_version: 1,
    url,
    command,
    given_command: start.isGiven ? start.command : undefined,
    cwd: folder,
    log,
    process: identify(child.pid),
  };
  writeJson(recordPath(cwd), served);
  family.letGo();
  child.unref();
  return served;
}
