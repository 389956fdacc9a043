import { homedir } from "node:os";
import { join, relative } from "node:path";
import { inPack } from "../../../src/files/pack.ts";
import { isInside } from "../../../src/files/places.ts";
import { shellWord } from "../../../src/process/shell.ts";

/** How to run setup again, in the way that it was run. */
export const SETUP = process.env.PROOFRUN_CALLED_BY_NAME ? "proofrun setup" : shellWord(inPack("setup"));

export interface Voice {
  /** Something that was done. */
  done(line: string): void;
  /** Something slow that is beginning. */
  working(line: string): void;
  /** Something for the user to act on. Even `--quiet` prints it. */
  warn(line: string): void;
}

export const voiceFor = (quiet = false): Voice => ({
  done: (line) => quiet || console.log(line),
  working: (line) => quiet || process.stderr.write(`${line}\n`),
  warn: (line) => process.stderr.write(`${line}\n`),
});

export const fromHome = (path: string): string =>
  isInside(homedir(), path) ? join("~", relative(homedir(), path)) : path;
