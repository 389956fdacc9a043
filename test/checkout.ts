import { constants, cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { inPack } from "../src/files/pack.ts";

const SOURCES = [
  ".claude-plugin",
  "bin",
  "browse",
  "examples",
  "executors",
  "features",
  "hosts",
  "scripts",
  "skills",
  "src",
];
const FILES = ["setup", "SKILL.md.tmpl", "package.json", "package-lock.json", "docs/browse-commands.md"];

/** A fresh copy of the pack, with nothing built. It shares our dependencies, so it needs no network. */
export function copyCheckout(to: string, { withDependencies = true } = {}): string {
  mkdirSync(to, { recursive: true });
  for (const path of [...SOURCES, ...FILES]) {
    cpSync(inPack(path), join(to, path), {
      recursive: true,
      mode: constants.COPYFILE_FICLONE,
      filter: (from) => from !== inPack("browse/dist"),
    });
  }
  if (withDependencies) symlinkSync(inPack("node_modules"), join(to, "node_modules"));
  return to;
}

/** Runs a program with nothing of our environment but `env`. */
export async function runIn(cwd: string, env: Record<string, string | undefined>, argv: string[]) {
  const child = Bun.spawn(argv, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const [stdout, stderr, code] = await Promise.all([
    new Response(child.stdout).text(),
    new Response(child.stderr).text(),
    child.exited,
  ]);
  return { stdout, stderr, code };
}
