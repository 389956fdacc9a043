// Runs one program for one case, in a folder of its own.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { badEnvironment } from "../../src/errors/failure.ts";
import { type GroupOptions, type GroupResult, runGroup } from "../../src/process/group.ts";
import { type Environment, MODEL_KEYS, without } from "../../src/secrets/model-keys.ts";
import type { Case } from "./cases.ts";
import { type Content, collector, SANDBOX_ROOT } from "./content.ts";
import { isThere } from "./files.ts";
import type { Program } from "./program.ts";

const LEAST_SETUP_SECONDS = 60;
/** Through these, a program would find the user's own files in spite of its HOME. */
const OTHER_HOMES = ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME", "OLDPWD"];

export interface Outcome extends GroupResult {
  sandbox: string;
  stdout: Content;
  stderr: Content;
  /** The case's targets whose paths were there before the program ran. */
  given: string[];
}

export const pathOf = (target: string): string | undefined => /^(?:json)?fs:(.*)/s.exec(target)?.[1];

export function endingOf({ exitCode, killedBy, ended }: GroupResult): string {
  if (ended) return ended === "timeout" ? "timed out" : "was interrupted";
  return killedBy ? `was ended by ${killedBy}` : `exited with ${exitCode}`;
}

function environmentOf(sandbox: string, added: Record<string, string>): Environment {
  const tmp = join(sandbox, "tmp");
  const own = { SANDBOX_ROOT: sandbox, HOME: join(sandbox, "home"), TMPDIR: tmp, TMP: tmp, TEMP: tmp };
  const base: Environment = { ...without(process.env, [...MODEL_KEYS, ...OTHER_HOMES]), ...own };
  const filled = Object.entries(added).map(([name, value]) => [
    name,
    value.replace(/\$\{(SANDBOX_ROOT|HOME|TMPDIR|PATH)\}/g, (_all, key: string) => base[key] ?? ""),
  ]);
  return { ...base, ...Object.fromEntries(filled) };
}

async function capture(sandbox: string, options: GroupOptions): Promise<Omit<Outcome, "given">> {
  const streams = { stdout: collector(sandbox), stderr: collector(sandbox) };
  const env = { ...options.env, PWD: options.cwd };
  const result = await runGroup({ ...options, env, onBytes: (chunk, name) => streams[name].add(chunk) });
  return { ...result, sandbox, stdout: streams.stdout.end(), stderr: streams.stderr.end() };
}

async function setUp({ setup, env, timeout }: Case, sandbox: string, signal: AbortSignal): Promise<void> {
  for (const name of ["home", "tmp"]) mkdirSync(join(sandbox, name), { recursive: true });
  if (setup === undefined) return;
  const result = await capture(sandbox, {
    argv: [Bun.which("bash") ?? "bash", "-e", "-c", [setup].flat().join("\n"), "setup"],
    cwd: sandbox,
    env: environmentOf(sandbox, env),
    timeoutMs: Math.max(timeout, LEAST_SETUP_SECONDS) * 1000,
    signal,
  });
  if (result.exitCode === 0 && !result.ended) return;
  const said = result.stderr.start.subarray(-1000).toString().trimEnd();
  throw badEnvironment(`setup ${endingOf(result)}.${said && `\n${said}`}`);
}

/** Throws if the set-up fails or the program cannot be started. */
export async function runSide(
  program: Program,
  subject: Case,
  sandbox: string,
  signal: AbortSignal,
): Promise<Outcome> {
  await setUp(subject, sandbox, signal);
  const cwd = join(sandbox, subject.cwd ?? "");
  mkdirSync(cwd, { recursive: true });
  const given = subject.compare.filter((target) => isThere(sandbox, pathOf(target) ?? ""));
  const rooted = (text: string): string => text.replaceAll(SANDBOX_ROOT, () => sandbox);
  const outcome = await capture(sandbox, {
    argv: [...program.argv, ...subject.argv.map(rooted)],
    cwd,
    env: environmentOf(sandbox, { ...subject.env, ...program.env }),
    stdin: rooted(subject.stdin ?? ""),
    timeoutMs: subject.timeout * 1000,
    signal,
  });
  // With `#!/usr/bin/env python`, what starts is env, whether or not there is a python.
  const [complaint] = /^(?:\/usr\/bin\/)?env: .*/.exec(outcome.stderr.start.toString("utf8", 0, 500)) ?? [];
  if (outcome.exitCode === 127 && complaint)
    throw badEnvironment(`Cannot start ${program.argv[0]}: ${complaint}`);
  return { ...outcome, given };
}
