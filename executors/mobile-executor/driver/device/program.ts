import { badEnvironment } from "../../../../src/errors/failure.ts";
import { within } from "../../../../src/process/time-limit.ts";

/** The first command on an iPhone builds agent-device's test runner, which takes minutes. */
const LIMIT_MS = 600_000;
/** Both tools start a server that may inherit their output and hold it open. */
const DRAIN_MS = 1000;

export interface Output {
  exitCode: number;
  stdout: string;
  stderr: string;
}

export interface RunOptions {
  folder?: string;
  stdin?: string;
}

/** Runs one of the device's tools. Not by `runGroup`, which would end the server that the tool starts. */
export async function runTool(name: string, words: string[], options: RunOptions = {}): Promise<Output> {
  const program = Bun.which(name);
  if (!program) throw badEnvironment(`${name} is not on the PATH. Install it, and run again.`);
  const child = Bun.spawn([program, ...words], {
    cwd: options.folder,
    env: { ...process.env, AGENT_DEVICE_NO_UPDATE_NOTIFIER: "1" },
    stdin: options.stdin === undefined ? "ignore" : new Blob([options.stdin]),
    stderr: "pipe",
  });
  const streams = [child.stdout, child.stderr].map((stream) => new Response(stream).text());
  const exitCode = await within(LIMIT_MS, child.exited);
  if (exitCode === undefined) {
    child.kill("SIGKILL");
    throw badEnvironment(`${name} did not answer within ${LIMIT_MS / 1000} s. Check the device.`);
  }
  const [stdout = "", stderr = ""] = await Promise.all(streams.map((text) => within(DRAIN_MS, text)));
  return { exitCode, stdout, stderr };
}
