// The two ways to be joined to a program: a PTY, or three pipes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import type { Environment } from "../../../../src/secrets/model-keys.ts";
import type { Size } from "../screen/emulator.ts";

export type Stream = "stdout" | "stderr";

const ECHO = 0o10;
const ICANON = process.platform === "darwin" ? 0o400 : 0o2;

export interface Launch {
  /** The first is a full path. */
  argv: string[];
  cwd: string;
  env: Environment;
  size: Size;
  pipes?: boolean;
  noEcho?: boolean;
}

export interface Channel {
  pid: number;
  /** Its exit code, which for death by a signal is 128 and the signal's number. */
  exited: Promise<number>;
  /** No more output can come. */
  drained: Promise<unknown>;
  write(text: string): void;
  close(): void;
  /** With pipes only. */
  endInput?(): void;
  /** With a PTY only. `isRaw` means that the program reads keys, and not whole lines. */
  terminal?: { isRaw(): boolean; echoes(): boolean; resize(size: Size): void };
}

export type OnOutput = (text: string, stream: Stream) => void;

function openTerminal({ argv, cwd, env, size, noEcho }: Launch, onOutput: OnOutput): Channel {
  const decoder = new TextDecoder();
  const drained = Promise.withResolvers<void>();
  // Only a terminal that `spawn` makes becomes the controlling one, so its modes cannot be set before.
  const prelude = noEcho ? ["/bin/sh", "-c", 'command -p stty -echo && exec "$@"', "sh"] : [];
  const child = Bun.spawn([...prelude, ...argv], {
    cwd,
    env,
    terminal: {
      cols: size.columns,
      rows: size.rows,
      data: (_terminal, bytes) => onOutput(decoder.decode(bytes, { stream: true }), "stdout"),
      exit: () => drained.resolve(),
    },
  });
  const terminal = child.terminal as Bun.Terminal;
  const has = (flag: number): boolean => !terminal.closed && (terminal.localFlags & flag) !== 0;
  // For input that arrives before stty has run.
  if (noEcho && has(ECHO)) terminal.localFlags &= ~ECHO;
  return {
    pid: child.pid,
    exited: child.exited,
    drained: drained.promise,
    write: (text) => terminal.closed || terminal.write(text),
    close: () => terminal.close(),
    terminal: {
      isRaw: () => !has(ICANON),
      echoes: () => has(ECHO),
      resize: ({ columns, rows }) => terminal.resize(columns, rows),
    },
  };
}

async function openPipes(
  { argv: [file = "", ...args], cwd, env }: Launch,
  onOutput: OnOutput,
): Promise<Channel> {
  const child = spawn(file, args, { cwd, env, detached: true });
  if (child.pid === undefined) throw (await once(child, "error"))[0];
  // A program is free to exit without reading its input.
  child.stdin.on("error", () => child.stdin.destroy());
  const ends = (["stdout", "stderr"] as const).map((stream) => {
    child[stream].setEncoding("utf8").on("data", (text: string) => onOutput(text, stream));
    return new Promise((resolve) => child[stream].on("close", resolve).on("error", resolve));
  });
  const exited = new Promise<number>((resolve) => {
    child.on("exit", (code, signal) => resolve(signal ? 128 + constants.signals[signal] : (code ?? 0)));
  });
  return {
    pid: child.pid,
    exited,
    drained: Promise.all(ends),
    write: (text) => child.stdin.write(text),
    endInput: () => child.stdin.end(),
    close() {
      for (const stream of child.stdio) stream?.destroy();
    },
  };
}

export const openChannel = async (launch: Launch, onOutput: OnOutput): Promise<Channel> =>
  launch.pipes ? openPipes(launch, onOutput) : openTerminal(launch, onOutput);
