import { existsSync, lstatSync, mkdirSync, readFileSync, readlinkSync, rmSync, symlinkSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { inPack } from "../../src/files/pack.ts";
import { fromHome, type Voice } from "./voice.ts";

/** Ours is a link to `bin/proofrun` of a checkout: this one, another, or one that has moved since. */
function isOurs(link: string): boolean {
  if (!lstatSync(link).isSymbolicLink()) return false;
  const target = resolve(dirname(link), readlinkSync(link));
  if (!target.endsWith("/bin/proofrun")) return false;
  if (!existsSync(target)) return true;
  const manifest = join(target, "../../package.json");
  return existsSync(manifest) && /"name":\s*"proofrun"/.test(readFileSync(manifest, "utf8"));
}

/** Only `proofrun` goes on the PATH: `browse` is too common a name to claim. */
export function linkCommand(voice: Voice): void {
  const folder = join(homedir(), ".local/bin");
  const link = join(folder, "proofrun");
  const target = inPack("bin/proofrun");
  if (lstatSync(link, { throwIfNoEntry: false }) && !isOurs(link)) {
    voice.warn(`${fromHome(link)} is not ours, and was left untouched. Call ours as ${target}`);
    return;
  }
  mkdirSync(folder, { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(target, link);
  voice.done(`Command: ${fromHome(link)}`);
  if (!process.env.PATH?.split(delimiter).some((each) => resolve(each) === folder)) {
    voice.warn(
      '~/.local/bin is not on your PATH. Add to your shell\'s profile: export PATH="$HOME/.local/bin:$PATH"',
    );
  }
}
