import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { z } from "zod";
import { badEnvironment, badInput } from "../errors/failure.ts";
import { didYouMean } from "../errors/suggest.ts";
import { inPack } from "../files/pack.ts";
import { isInside } from "../files/places.ts";
import { formatVersion, YamlFile } from "../files/yaml.ts";
import { commandSchema } from "../flow/command.ts";
import { variableName } from "../scenario/schema.ts";

const command = z.string().min(1);

const hostTool = z.strictObject({
  name: z.string().min(1),
  /** Exits with 0 if the tool can be used. */
  check: command,
  /** Run only when the user allows it. */
  install: command.optional(),
  hint: z.string().optional(),
});
export type HostTool = z.infer<typeof hostTool>;

const variable = z.strictObject({
  description: z.string(),
  required: z.boolean().optional(),
  default: z.coerce.string().optional(),
  choices: z.array(z.coerce.string()).optional(),
  /** It is the app's address, and so the origin of the scenario's `web_server` unless it is given. */
  from_web_server: z.boolean().optional(),
});

export const executorSchema = z.strictObject({
  format_version: formatVersion,
  description: z.string(),
  host_tools: z.array(hostTool).default([]),
  driver: z.strictObject({
    /** A path from the executor's folder, or the name of a program on the PATH. */
    command,
    /** The two ways in which a call of the driver says which suite it is for. */
    session_env: z.string().min(1),
    session_flag: z.string().min(1),
    /** The `proofrun` subcommand that hands over to it, if one does. */
    subcommand: z.string().min(1).optional(),
    /** How many suites it can serve at once. */
    max_sessions: z.int().min(1).optional(),
    /** What it records is safe to replay with leeway for a redesign, and its recordings say so. */
    leeway: z.boolean().optional(),
    /** The command that opens the app's address. The runner tries it before an agent, if nothing seems to listen. */
    open_app: commandSchema.optional(),
  }),
  /** The variables that its driver and skill give a meaning to. */
  variables: z.record(variableName, variable).default({}),
  /** Variables that can be known only once the set-up scripts have run. */
  inputs: z
    .record(variableName, z.strictObject({ description: z.string(), resolve_command: command }))
    .default({}),
  post_run_hooks: z.array(z.strictObject({ command })).default([]),
});

/** A kind of target: a folder with `executor.yaml` and `skill/`. */
export interface Executor extends z.infer<typeof executorSchema> {
  name: string;
  folder: string;
}

/** The folder of each executor, by name. A project's own come before those of the pack. */
export function findExecutors(projectFolder: string): Map<string, string> {
  const folders = [inPack("executors"), join(projectFolder, "executors")]
    .filter((home) => existsSync(home))
    .flatMap((home) => readdirSync(home).map((name) => [name, join(home, name)] as const));
  return new Map(folders.filter(([, folder]) => existsSync(join(folder, "executor.yaml"))));
}

export function loadExecutor(name: string, folders: Map<string, string>): Executor {
  const folder = folders.get(name);
  if (!folder) {
    const hint = didYouMean(name, folders.keys()) || ` The executors are: ${[...folders.keys()].join(", ")}`;
    throw badInput(`There is no executor "${name}".${hint}`);
  }
  return { ...new YamlFile(join(folder, "executor.yaml")).parse(executorSchema), name, folder };
}

/** The full path of the executor's driver. */
export function driverProgram({ driver: { command }, folder, name }: Executor): string {
  const program = Bun.which(command.includes("/") ? resolve(folder, command) : command);
  if (program) return resolve(program);
  const remedy = isInside(inPack(), folder)
    ? `Run: ${inPack("setup")} --no-skills`
    : "Check its executor.yaml";
  throw badEnvironment(`The driver of ${name} (${command}) is missing. ${remedy}`);
}
