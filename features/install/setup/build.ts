import { accessSync, constants, existsSync, mkdirSync, renameSync } from "node:fs";
import { asCommand } from "../../../src/command-line/top-level.ts";
import { badEnvironment, codeOf } from "../../../src/errors/failure.ts";
import { inPack } from "../../../src/files/pack.ts";
import { holds, writeAtomic } from "../../../src/files/write.ts";
import { shellWord } from "../../../src/process/shell.ts";

export const BROWSE = inPack("browse/dist/browse");
const ENTRY = inPack("browse/client/main.ts");
const STAMP = inPack("browse/dist/stamp");

/** Changes whenever the client's code, or the Bun that it is compiled with, does. */
async function currentStamp(): Promise<string> {
  const { outputs } = await Bun.build({ entrypoints: [ENTRY], target: "bun", minify: true });
  return `${Bun.version} ${process.platform} ${process.arch} ${Bun.hash((await outputs[0]?.text()) ?? "")}`;
}

const isBuilt = (stamp: string): boolean => existsSync(BROWSE) && holds(STAMP, stamp);

export const isBrowseCurrent = async (): Promise<boolean> => isBuilt(await currentStamp());

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw badEnvironment(
      `browse has to be compiled once, and ${folder} cannot be written (${codeOf(error)}). As its owner, and outside any sandbox, run: ${shellWord(inPack("setup"))} --no-skills`,
    );
  }
}

/** Compiles the client unless it is up to date. Returns whether it did. */
export async function buildBrowse(): Promise<boolean> {
  const stamp = await currentStamp();
  if (isBuilt(stamp)) return false;
  // A running daemon is this very file, so the new one is put in its place, never written over it.
  const draft = `${BROWSE}.${process.pid}`;
  makeFolder(inPack("browse/dist"));
  const { exitCode, stderr } = Bun.spawnSync(
    [
      ...[process.execPath, "build", ENTRY, "--compile", "--minify", "--bytecode", "--outfile", draft],
      ...["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"],
    ],
    { cwd: inPack("browse/dist") },
  );
  if (exitCode !== 0) throw badEnvironment(`browse did not compile:\n${stderr.toString().trim()}`);
  renameSync(draft, BROWSE);
  writeAtomic(STAMP, stamp);
  return true;
}

if (import.meta.main) await asCommand(buildBrowse);
