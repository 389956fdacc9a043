import { dirname, join } from "node:path";
import { type Command, conventional } from "./command.ts";
import { readPackage } from "./manifests.ts";
import { pythonOf, pythonRunner } from "./python.ts";
import { type Repo, upward } from "./repo.ts";

const NPM = { name: "npm", locks: ["package-lock.json", "npm-shrinkwrap.json"], exec: "npx" };
const MANAGERS = [
  { name: "pnpm", locks: ["pnpm-lock.yaml", "pnpm-workspace.yaml"], exec: "pnpm exec" },
  { name: "yarn", locks: ["yarn.lock"], exec: "yarn" },
  { name: "bun", locks: ["bun.lock", "bun.lockb"], exec: "bunx" },
  NPM,
];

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

/** Fills `{js}` and `{py}` with the project's way of running an installed tool. */
export const withRunner = (repo: Repo, folder: string, template: string): string =>
  template
    .replace("{js}", packageManager(repo, folder).exec)
    .replace("{py} python ", () => `${pythonOf(repo, folder)} `)
    .replace("{py} ", () => pythonRunner(repo, folder));
