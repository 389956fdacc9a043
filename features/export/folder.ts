// The export's folder, in which only the files that we wrote and nobody has edited are ours to replace.
import { createHash } from "node:crypto";
import { existsSync, lstatSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import { badInput } from "../../src/errors/failure.ts";
import { displayPath } from "../../src/files/places.ts";
import { writeAtomic, writeJson } from "../../src/files/write.ts";
import { formatVersion, YamlFile } from "../../src/files/yaml.ts";

const MANIFEST = ".proofrun-export.json";

const manifestSchema = z.object({
  format_version: formatVersion,
  suites: z.array(z.string()),
  /** The hash of each file as it was written. A name is never a path, as the file may be removed. */
  files: z.record(z.string().regex(/^[^./\\][^/\\]*$/, "is not the name of a file."), z.string()),
});
export type Manifest = z.infer<typeof manifestSchema>;

/** Git may have changed the line ends. */
const hashOf = (text: string): string =>
  createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("hex");

export function readManifest(out: string): Manifest {
  if (existsSync(out) && !statSync(out).isDirectory())
    throw badInput(`--out ${displayPath(out)} is not a folder.`);
  const path = join(out, MANIFEST);
  return existsSync(path)
    ? new YamlFile(path).parse(manifestSchema)
    : { format_version: 1, suites: [], files: {} };
}

function hashAt(path: string): string | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats && (stats.isFile() ? hashOf(readFileSync(path, "utf8")) : "not a file");
}

/** Writes all the files or none. Of those that an earlier export left, the unedited are removed. */
export function writeExport(
  out: string,
  files: Map<string, string>,
  suites: string[],
  force: boolean,
): { removed: string[]; left: string[] } {
  const earlier = readManifest(out).files;
  const conflicts = [...files].flatMap(([name, text]) => {
    const found = hashAt(join(out, name));
    if (found === undefined || found === earlier[name] || found === hashOf(text)) return [];
    return `${displayPath(join(out, name))} ${name in earlier ? "has been edited" : "was not written by an export"}.`;
  });
  if (conflicts.length > 0 && !force) {
    throw badInput(
      `${conflicts.join("\n")}\nNothing was written. Choose another folder with --out DIR, or overwrite with --force.`,
    );
  }
  const dropped = Object.keys(earlier).filter((name) => !files.has(name) && hashAt(join(out, name)));
  const removed = dropped.filter((name) => hashAt(join(out, name)) === earlier[name]);
  for (const name of removed) rmSync(join(out, name));
  for (const [name, text] of files) writeAtomic(join(out, name), text);
  const hashes = Object.fromEntries([...files].map(([name, text]) => [name, hashOf(text)]));
  writeJson(join(out, MANIFEST), { format_version: 1, suites, files: hashes });
  return { removed, left: dropped.filter((name) => !removed.includes(name)) };
}

function isInstalled(name: string, folder: string): boolean {
  return (
    existsSync(join(folder, "node_modules", name)) ||
    (dirname(folder) !== folder && isInstalled(name, dirname(folder)))
  );
}

export const packageOf = (library: string): string =>
  library === "playwright/test" ? "playwright" : library;

export const hasLibrary = (library: string, out: string): boolean => isInstalled(packageOf(library), out);

/** Both packages have the test runner. The usual one is chosen unless the project has only the other. */
export const libraryFor = (out: string): string =>
  !isInstalled("@playwright/test", out) && isInstalled("playwright", out)
    ? "playwright/test"
    : "@playwright/test";
