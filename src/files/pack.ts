import { join, resolve } from "node:path";

/** A path inside this installation of proofrun. */
export const inPack = (...parts: string[]): string => join(resolve(import.meta.dir, "../.."), ...parts);
