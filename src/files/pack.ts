import { dirname, join, resolve } from "node:path";

/** A path inside this installation of proofrun. */
export const inPack = (...parts: string[]): string => join(resolve(import.meta.dir, "../.."), ...parts);

/** A file of one of our dependencies, wherever the package manager has put it. */
export const inDependency = (name: string, path: string): string =>
  join(dirname(Bun.resolveSync(`${name}/package.json`, import.meta.dir)), path);

/**
 * How to spell `proofrun` in a command that we print. A host's permissions match a command as it is
 * typed, so this follows the way that we were called: by name, or by full path.
 */
export const proofrunCommand = (): string =>
  process.env.PROOFRUN_CALLED_BY_NAME ? "proofrun" : inPack("bin/proofrun");
