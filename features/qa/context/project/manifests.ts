import { dirname, join } from "node:path";
import { z } from "zod";
import type { Repo } from "./repo.ts";

export const MAKEFILES = ["GNUmakefile", "Makefile", "makefile"];
export const JUSTFILES = ["justfile", "Justfile", ".justfile"];
const PYTHON_MANIFESTS = [
  "pyproject.toml",
  "requirements.txt",
  "requirements-dev.txt",
  "Pipfile",
  "setup.cfg",
  "tox.ini",
];
const MANIFESTS = [
  "package.json",
  "pyproject.toml",
  "manage.py",
  "Cargo.toml",
  "go.mod",
  "Gemfile",
  "composer.json",
];

const table = z.record(z.string(), z.unknown()).default({});
const Package = z.object({
  packageManager: z.string().optional(),
  scripts: table,
  dependencies: table,
  devDependencies: table,
});

export const readPackage = (repo: Repo, folder: string) =>
  repo.once(`package ${folder}`, () => repo.data(join(folder, "package.json"), "JSON", Package));

/** The nearest folder, at or above `folder`, that is a project of its own. */
export const projectFolder = (repo: Repo, folder: string): string =>
  dirname(repo.nearest(folder, MANIFESTS) ?? ".");

export function hasPackage(repo: Repo, folder: string, name: string): boolean {
  const manifest = readPackage(repo, folder);
  return manifest !== undefined && (name in manifest.dependencies || name in manifest.devDependencies);
}

/** The first of the files that names the library outside a comment. */
function mentionedIn(repo: Repo, folder: string, files: string[], library: string): string | undefined {
  const mention = new RegExp(`^[^#\\n]*(?<![\\w-])${library}(?![a-z0-9_])`, "im");
  return files.map((file) => join(folder, file)).find((path) => mention.test(repo.text(path)));
}

/** What shows that a project uses a tool. Any one sign is enough. */
export interface Signs {
  files?: string[];
  npm?: string[];
  python?: string;
  gem?: string;
}

/** The file that shows the tool to be in use. */
export function evidence(repo: Repo, folder: string, { files, npm, python, gem }: Signs): string | undefined {
  return (
    repo.first(folder, files ?? []) ??
    (npm?.some((name) => hasPackage(repo, folder, name)) ? join(folder, "package.json") : undefined) ??
    (python && mentionedIn(repo, folder, PYTHON_MANIFESTS, python)) ??
    (gem && mentionedIn(repo, folder, ["Gemfile"], gem))
  );
}

/** The names that a JavaScript tool's config file may have. */
export const scriptNames = (stem: string): string[] =>
  ["ts", "js", "mts", "mjs", "cts", "cjs"].map((extension) => `${stem}.${extension}`);

/** JavaScript with its block and whole-line comments taken out. */
export const withoutComments = (code: string): string =>
  code.replace(/^[ \t]*(?:\/\/.*|\/\*[\s\S]*?\*\/)/gm, "");
