import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { badEnvironment } from "../src/errors/failure.ts";
import { inPack } from "../src/files/pack.ts";
import { writeAtomic } from "../src/files/write.ts";

export const BROWSE = inPack("browse/dist/browse");
const ENTRY = inPack("browse/client/main.ts");
const STAMP = inPack("browse/dist/stamp");

/** Changes whenever the client's code, or the Bun that it is compiled with, does. */
async function currentStamp(): Promise<string> {
  const { outputs } = await Bun.build({ entrypoints: [ENTRY], target: "bun", minify: true });
  return `${Bun.version} ${process.platform} ${process.arch} ${Bun.hash((await outputs[0]?.text()) ?? "")}`;
}

/** Compiles the client unless it is up to date. Returns whether it did. */
export async function buildBrowse(): Promise<boolean> {
  const stamp = await currentStamp();
  if (existsSync(BROWSE) && existsSync(STAMP) && readFileSync(STAMP, "utf8") === stamp) return false;
  // A running daemon is this very file, so the new one is put in its place, never written over it.
  const draft = `${BROWSE}.${process.pid}`;
  mkdirSync(inPack("browse/dist"), { recursive: true });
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
