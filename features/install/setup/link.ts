import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { inPack } from "../../../src/files/pack.ts";
import { isTaken } from "../../../src/files/places.ts";
import { type Plan, plan } from "./change.ts";
import { fromHome } from "./voice.ts";

/** Ours is a link to `bin/proofrun` of a checkout: this one, another, or one that has moved since. */
function isOurs(link: string): boolean {
  if (!lstatSync(link).isSymbolicLink()) return false;
  const target = resolve(dirname(link), readlinkSync(link));
  if (!target.endsWith("/bin/proofrun")) return false;
  if (!existsSync(target)) return true;
  const manifest = join(target, "../../package.json");
  return existsSync(manifest) && /"name":\s*"proofrun"/.test(readFileSync(manifest, "utf8"));
}

const linkPath = (): string => join(homedir(), ".local/bin/proofrun");

/** A global npm install has put it there. A project's `.bin` is on the PATH only while npm runs us. */
function isOnPathAlready(): boolean {
  const found = Bun.which("proofrun");
  if (!found || isTaken(linkPath()) || found.includes("/node_modules/.bin/")) return false;
  return realpathSync(found) === inPack("bin/proofrun");
}

/** Only `proofrun` goes on the PATH: `browse` is too common a name to claim. */
export function planLink(): Plan {
  const [link, target] = [linkPath(), inPack("bin/proofrun")];
  if (isOnPathAlready()) return plan();
  if (isTaken(link) && !isOurs(link)) {
    return plan({
      warnings: [`${fromHome(link)} is not ours, and was left untouched. Call ours as ${target}`],
    });
  }
  const apply = (): void => {
    mkdirSync(dirname(link), { recursive: true });
    rmSync(link, { force: true });
    symlinkSync(target, link);
  };
  const isOnPath = process.env.PATH?.split(delimiter).some((each) => resolve(each) === dirname(link));
  return plan({
    changes: isTaken(link) && readlinkSync(link) === target ? [] : [{ verb: "write", path: link, apply }],
    done: [`Command: ${fromHome(link)}`],
    warnings: isOnPath
      ? []
      : [
          '~/.local/bin is not on your PATH. Add to your shell\'s profile: export PATH="$HOME/.local/bin:$PATH"',
        ],
  });
}

export function planUnlink(): Plan {
  const link = linkPath();
  if (!isTaken(link) || !isOurs(link)) return plan();
  return plan({
    changes: [{ verb: "remove", path: link, apply: () => rmSync(link) }],
    done: [`Command: removed ${fromHome(link)}`],
  });
}
