import { join } from "node:path";
import { z } from "zod";
import type { Task } from "./command.ts";
import { JUSTFILES, MAKEFILES, readPackage } from "./manifests.ts";
import { packageManager } from "./package-manager.ts";
import { pythonRunner } from "./python.ts";
import type { Repo } from "./repo.ts";

/** `install` is a hook that the package manager calls, and the other is what `npm init` leaves. */
const isRealScript = (name: string, body: string) =>
  name !== "install" && !body.includes("no test specified");

const RECIPE_FILES = [
  { tool: "make", names: MAKEFILES, recipe: /^([\w][\w. -]*?) *::?(?![:=])[^=\n]*?(?:#.*)?$((?:\n\t.*)*)/gm },
  {
    tool: "just",
    names: JUSTFILES,
    // A recipe with a required parameter cannot be run as it stands.
    recipe: /^@?([\w-]+)(?: +(?:\*\w+|\$?\w+=\S+))* *:(?!=).*((?:\n[ \t]+.*)*)/gm,
  },
];

const table = z.record(z.string(), z.unknown()).optional();
const Pyproject = z.object({
  tool: z
    .object({
      poe: z.object({ tasks: table }).optional(),
      pdm: z.object({ scripts: table }).optional(),
      taskipy: z.object({ tasks: table }).optional(),
    })
    .optional(),
});

function tasksFrom(runner: string, cwd: string, source: string, bodies: [string, unknown][]): Task[] {
  return bodies.map(([name, body]) => ({
    name,
    command: `${runner} ${name}`,
    cwd,
    source,
    basis: "declared",
    runs: typeof body === "string" && body !== "" ? body : null,
  }));
}

function packageScripts(repo: Repo, folder: string): Task[] {
  const scripts = Object.entries(readPackage(repo, folder)?.scripts ?? {}).filter(
    ([name, body]) => typeof body === "string" && isRealScript(name, body),
  );
  return tasksFrom(`${packageManager(repo, folder).name} run`, folder, join(folder, "package.json"), scripts);
}

function recipes(repo: Repo, folder: string): Task[] {
  return RECIPE_FILES.flatMap(({ tool, names, recipe }) => {
    const source = repo.first(folder, names);
    if (!source) return [];
    const found = [...repo.text(source).matchAll(recipe)].flatMap(([, targets = "", body = ""]) => {
      const lines = body.trim().split(/\s*\n\s*/);
      return targets.split(" ").map((name): [string, string] => [name, lines.join("; ")]);
    });
    return tasksFrom(tool, folder, source, found);
  });
}

function pythonTasks(repo: Repo, folder: string): Task[] {
  const source = join(folder, "pyproject.toml");
  const { poe, pdm, taskipy } = repo.data(source, "TOML", Pyproject)?.tool ?? {};
  const runner = pythonRunner(repo, folder);
  return [
    ...tasksFrom(`${runner}poe`, folder, source, Object.entries(poe?.tasks ?? {})),
    ...tasksFrom("pdm run", folder, source, Object.entries(pdm?.scripts ?? {})),
    ...tasksFrom(`${runner}task`, folder, source, Object.entries(taskipy?.tasks ?? {})),
  ];
}

/** The project's named tasks, one list for each kind of file, the most telling first. */
export const taskLists = (repo: Repo, folder: string): Task[][] =>
  [packageScripts, recipes, pythonTasks].map((read) => read(repo, folder));
