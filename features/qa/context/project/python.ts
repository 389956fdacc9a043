// A Python project's environment, and how its app starts.
import { basename, dirname, join, relative } from "node:path";
import { shellWord } from "../../../../src/process/shell.ts";
import { type Command, conventional } from "./command.ts";
import { below, type Repo, upward } from "./repo.ts";

const RUNNERS = [
  { tool: "uv", lock: "uv.lock", section: "[tool.uv" },
  { tool: "poetry", lock: "poetry.lock", section: "[tool.poetry" },
  { tool: "pdm", lock: "pdm.lock" },
  { tool: "pipenv", lock: "Pipfile" },
];
const VIRTUALENVS = [".venv", "venv", "env", ".virtualenv"];
const ENTRY = /^(?:src\/)?(?:\w+\/)?(?:app|wsgi|main|server|run|application|__init__)\.py$/;
const MAIN_BLOCK = /^if __name__ ?== ?["']__main__["']:(.*(?:\n(?:[ \t].*|\r?$))*)/m;
const SERVES = /\b(serve_forever|run_app|run_simple|uvicorn\.run|app\.run)\(/;

const isInstalled = (program: string): boolean => Bun.which(program, { PATH: process.env.PATH }) !== null;

/** The folder of the project's virtualenv, if it has one. */
export function virtualenvOf(repo: Repo, folder: string): string | undefined {
  const python = repo.nearest(
    folder,
    VIRTUALENVS.map((name) => `${name}/bin/python`),
  );
  return python && dirname(dirname(python));
}

/** The tool that keeps the project's environment. Where it is not installed, a virtualenv will do. */
export function environmentTool(repo: Repo, folder: string): string | undefined {
  const isUsedIn = (each: string) => (runner: (typeof RUNNERS)[number]) =>
    repo.has(join(each, runner.lock)) ||
    (runner.section !== undefined && repo.text(join(each, "pyproject.toml")).includes(runner.section));
  const tool = upward(folder)
    .map((each) => RUNNERS.find(isUsedIn(each)))
    .find(Boolean)?.tool;
  return tool && (isInstalled(tool) || !virtualenvOf(repo, folder)) ? tool : undefined;
}

/** What goes before a Python tool so that it runs in the project's environment. */
export function pythonRunner(repo: Repo, folder: string): string {
  const tool = environmentTool(repo, folder);
  if (tool) return `${tool} run `;
  const virtualenv = virtualenvOf(repo, folder);
  return virtualenv ? `${shellWord(relative(folder, virtualenv))}/bin/` : "";
}

/** The project's interpreter. Many systems have only `python3`. */
export const pythonOf = (repo: Repo, folder: string): string =>
  pythonRunner(repo, folder) || isInstalled("python") ? `${pythonRunner(repo, folder)}python` : "python3";

/** Django's `manage.py`, from `folder`. It is often one folder down. */
export function manageScript(repo: Repo, folder: string): string | undefined {
  if (repo.has(join(folder, "manage.py"))) return "manage.py";
  const found = repo.files.flatMap(
    (file) => below(folder, file)?.match(/^(?!examples?\/|tests?\/)[^/]+\/manage\.py$/) ?? [],
  );
  return found.length === 1 ? found[0] : undefined;
}

/** The files that may start an app, from `folder`, the shallow ones first. */
const entriesOf = (repo: Repo, folder: string): string[] =>
  repo.files
    .flatMap((file) => below(folder, file) ?? [])
    .filter((path) => ENTRY.test(path) && !/^(tests?|examples?|docs)\//.test(path))
    .sort((a, b) => a.split("/").length - b.split("/").length);

const moduleOf = (path: string): string => path.replace(/(\/__init__)?\.py$/, "").replaceAll("/", ".");

/** The `flask` command for the project's app, and the file that shows it to have one. */
export function flaskOf(repo: Repo, folder: string): { command: string; entry: string } | undefined {
  const entries = entriesOf(repo, folder);
  const codeOf = (path: string): string => repo.text(join(folder, path));
  if (!entries.some((path) => /\bFlask\(/.test(codeOf(path)))) return undefined;
  const entry = entries.find((path) =>
    /^\w+ = (\w+\.)?(Flask|create_app)\(|^def (create|make)_app\(/m.test(codeOf(path)),
  );
  return entry
    ? { command: `${pythonOf(repo, folder)} -m flask --app ${moduleOf(entry)}`, entry }
    : undefined;
}

/** A script that does more than start Flask's server, such as making its tables, has to be run itself. */
function isScript(code: string, hasFlask: boolean): boolean {
  const main = MAIN_BLOCK.exec(code)?.[1];
  if (main === undefined) return /^\S.*\.serve_forever\(/m.test(code);
  return SERVES.test(code) && !(hasFlask && /^\s*\w+\.run\(.*\)\s*$/.test(main));
}

/** How a Django, Flask or FastAPI app, or a script that serves, is usually started. */
export function pythonStart(repo: Repo, folder: string): Command | undefined {
  const found = (command: string, path: string): Command => conventional(command, folder, join(folder, path));
  const python = pythonOf(repo, folder);
  const manage = manageScript(repo, folder);
  if (manage) return found(`${python} ${shellWord(manage)} runserver`, manage);
  const entries = entriesOf(repo, folder).map((path) => ({ path, code: repo.text(join(folder, path)) }));
  for (const { path, code } of entries) {
    const app = /^(\w+)(?:: \w+)? = FastAPI\(/m.exec(code)?.[1];
    if (app) return found(`${python} -m uvicorn ${moduleOf(path)}:${app}`, path);
  }
  const flask = flaskOf(repo, folder);
  const script = entries.find(
    ({ path, code }) => path === basename(path) && isScript(code, flask !== undefined),
  );
  if (script) return found(`${python} ${script.path}`, script.path);
  return flask && found(`${flask.command} run`, flask.entry);
}
