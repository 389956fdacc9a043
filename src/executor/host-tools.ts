// The shell commands of an executor.yaml that answer a question: is a tool there, and what is an input?
import { badEnvironment } from "../errors/failure.ts";
import { runGroup } from "../process/group.ts";
import type { Environment } from "../secrets/model-keys.ts";
import type { Executor, HostTool } from "./executor.ts";

const ANSWER_SECONDS = 120;
const INSTALL_SECONDS = 900;
const TAIL_LINES = 8;

export interface Shell {
  executor: Executor;
  env: Environment;
  signal?: AbortSignal;
}

interface Answer {
  stdout: string;
  /** How it failed, with the end of its output. */
  failure?: string;
}

async function ask(
  { executor, env, signal }: Shell,
  command: string,
  seconds = ANSWER_SECONDS,
): Promise<Answer> {
  const stdout: string[] = [];
  let tail: string[] = [];
  const { exitCode, ended } = await runGroup({
    argv: ["/bin/sh", "-c", command],
    cwd: executor.folder,
    env,
    signal,
    timeoutMs: seconds * 1000,
    onLine(line, stream) {
      if (stream === "stdout") stdout.push(line);
      tail = [...tail, line].slice(-TAIL_LINES);
    },
  });
  const how = ended === "timeout" ? `did not finish within ${seconds} s` : `exited with ${exitCode}`;
  const failure = exitCode === 0 ? undefined : [`\`${command}\` ${how}.`, ...tail].join("\n");
  return { stdout: stdout.join("\n").trim(), failure };
}

/** Why the tool cannot be used and what to do about it, or undefined if it can. */
export async function checkTool(shell: Shell, tool: HostTool): Promise<string | undefined> {
  const { failure } = await ask(shell, tool.check);
  if (failure === undefined) return undefined;
  const install = tool.install && `To install it, add --install-tools, or run: ${tool.install}`;
  return [`${shell.executor.name} needs ${tool.name}: ${failure}`, tool.hint, install]
    .filter(Boolean)
    .join("\n");
}

/** Installs the tool, and believes that only once its check passes. */
export async function installTool(shell: Shell, tool: HostTool, install: string): Promise<void> {
  const installed = await ask(shell, install, INSTALL_SECONDS);
  if (installed.failure) throw badEnvironment(`${tool.name} could not be installed: ${installed.failure}`);
  const { failure } = await ask(shell, tool.check);
  if (failure) throw badEnvironment(`${tool.name} was installed, and still fails its check: ${failure}`);
}

/** What the input's command prints. */
export async function resolveInput(shell: Shell, name: string, command: string): Promise<string> {
  const { stdout, failure } = await ask(shell, command);
  if (!failure && stdout !== "") return stdout;
  throw badEnvironment(
    `The input ${name} could not be found: ${failure ?? `\`${command}\` printed nothing.`}\nTo give it yourself: --var ${name}=VALUE`,
  );
}
