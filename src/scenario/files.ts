// The files that a folder or a glob stands for.

import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { caught } from "../errors/caught.ts";
import { Failure } from "../errors/failure.ts";
import { YamlFile } from "../files/yaml.ts";
import { hasFlowKeys, isFlowPath } from "../flow/written.ts";
import { isSuitePath } from "./suite.ts";

const WILDCARD = /[*?[{]/;

/** A YAML file that cannot be read may be a flow, so it is kept, and its fault is reported. */
export function mayBeFlow(path: string): boolean {
  const file = caught(() => new YamlFile(path));
  return file instanceof Failure || hasFlowKeys(Object.keys(file.data ?? {}));
}

const isFlow = (path: string): boolean =>
  /\.ya?ml$/i.test(path) && !/-executor\.flow\.yaml$/.test(path) && isFlowPath(path) && mayBeFlow(path);

/** The tests in a folder and below it, or those that fit a glob. Undefined if `path` is neither. */
export function testFilesIn(path: string): { base: string; files: string[] } | undefined {
  const isThere = existsSync(path);
  if (isThere ? !statSync(path).isDirectory() : !WILDCARD.test(path)) return undefined;
  let base = path;
  while (!existsSync(base)) base = dirname(base);
  const pattern = isThere ? "**/*" : path.slice(base.length).replace(/^\//, "");
  const found = statSync(base).isDirectory()
    ? [...new Bun.Glob(pattern).scanSync({ cwd: base, followSymlinks: false, onlyFiles: false })]
    : [];
  const files = found
    .filter((file) => !/(^|\/)node_modules\//.test(file) && !/^readme\b/i.test(basename(file)))
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .map((file) => join(base, file))
    .filter(
      (file) => (isSuitePath(file) || isFlow(file)) && statSync(file, { throwIfNoEntry: false })?.isFile(),
    );
  return { base, files };
}
