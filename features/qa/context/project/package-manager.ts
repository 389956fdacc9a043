import { basename, dirname, join } from "node:path";
import { type Command, conventional } from "./command.ts";
import { readPackage } from "./manifests.ts";
import { type Repo, upward } from "./repo.ts";

const NPM = { name: "npm", locks: ["package-lock.json", "npm-shrinkwrap.json"], exec: "npx" };
const MANAGERS = [
  { name: "pnpm", locks: ["pnpm-lock.yaml", "pnpm-workspace.yaml"], exec: "pnpm exec" },
  { name: "yarn", locks: ["yarn.lock"], exec: "yarn" },
  { name: "bun", locks: ["bun.lock", "bun.lockb"], exec: "bunx" },
  NPM,
];

const PYTHON_RUNNERS: Record<string, string> = {
  "uv.lock": "uv run ",
  "poetry.lock": "poetry run ",
  "pdm.lock": "pdm run ",
  Pipfile: "pipenv run ",
};

/** The package manager of a package, which in a workspace is named further up. */
export function packageManager(repo: Repo, folder: string): { name: string; exec: string; install: Command } {
  for (const each of upward(folder)) {
    const named = readPackage(repo, each)?.packageManager?.split("@")[0];
    const declared = MANAGERS.find(({ name }) => name === named);
    const manager = declared ?? MANAGERS.find(({ locks }) => repo.first(each, locks));
    if (!manager) continue;
    const lock = repo.first(each, manager.locks);
    const source = (!declared && lock) || join(each, "package.json");
    const command = manager === NPM && lock ? "npm ci" : `${manager.name} install`;
    return { ...manager, install: conventional(command, dirname(source), source) };
  }
  return { ...NPM, install: conventional("npm install", folder, join(folder, "package.json")) };
}

/** What goes before a Python tool so that it runs in the project's environment. */
export const pythonRunner = (repo: Repo, folder: string): string =>
  PYTHON_RUNNERS[basename(repo.nearest(folder, Object.keys(PYTHON_RUNNERS)) ?? "")] ?? "";

/** Fills `{js}` and `{py}` with the project's way of running an installed tool. */
export const withRunner = (repo: Repo, folder: string, template: string): string =>
  template.replace("{js}", packageManager(repo, folder).exec).replace("{py} ", pythonRunner(repo, folder));
