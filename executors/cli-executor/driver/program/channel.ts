// What joins us to a program: a PTY, or three pipes.
import type { Environment } from "../../../../src/secrets/model-keys.ts";
import type { Size } from "../screen/emulator.ts";

export type Stream = "stdout" | "stderr";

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
