// The command that starts the app, as it is run now and as it is saved for other machines.
import { basename, dirname, join, relative } from "node:path";
import { shellWord } from "../../../src/process/shell.ts";
import { FREE_PORT } from "../../../src/run/planning/variables.ts";
import { openGit } from "../context/git/git.ts";
import { virtualenvOf } from "../context/project/python.ts";
import { Repo } from "../context/project/repo.ts";

/** Servers that do not read PORT, where the command ends without naming one. */
const PORT_ARGUMENTS: [RegExp, string][] = [
  [/\brunserver( --no\w+)*$/, ""],
  [/\bflask\b[^&|;]* run( --(debug|reload))*$|\buvicorn [\w.:]+( --reload)?$|\bartisan serve$/, "--port "],
];

export function withPort(command: string, port: string): string {
  const [, flag] = PORT_ARGUMENTS.find(([server]) => server.test(command.trimEnd())) ?? [];
  return flag === undefined || port === ""
    ? command.replaceAll(FREE_PORT, port)
    : `${command.trimEnd()} ${flag}${port}`;
}

/** The files of the project at `root`. What is wrong with them is for `qa context` to tell. */
export function projectFiles(root: string): Repo {
  const quiet = (): undefined => undefined;
  return new Repo(root, openGit(root, quiet), quiet);
}

/** The folder with the programs of the virtualenv that belongs to `folder`, as an absolute path. */
export function virtualenvBin(repo: Repo, folder: string): string | undefined {
  const virtualenv = virtualenvOf(repo, folder);
  return virtualenv && join(repo.root, virtualenv, "bin");
}

/** Shell that goes from the folder `from` to the app's `folder`, and puts its virtualenv first on the PATH. */
export function stepsInto(repo: Repo, from: string, folder: string): string[] {
  const app = join(repo.root, folder);
  const bin = virtualenvBin(repo, folder);
  return [
    `cd ${shellWord(relative(from, app) || ".")}`,
    ...(bin ? [`export PATH="$PWD/${relative(app, bin)}:$PATH"`] : []),
  ];
}

/**
 * `command` with no path of this machine in it. A virtualenv's programs go by their names alone, so
 * that they are found in a clone that has its packages elsewhere, as CI does.
 */
export function portable(repo: Repo, folder: string, command: string): string {
  const app = join(repo.root, folder);
  const root = new RegExp(`(?<![\\w./-])${RegExp.escape(repo.root)}(?![\\w.-])`, "g");
  const inside = command.replaceAll(`${app}/`, "./").replace(root, () => relative(app, repo.root) || ".");
  const bin = virtualenvBin(repo, folder);
  const own = bin && RegExp.escape(relative(app, dirname(bin)));
  const activation = new RegExp(`(?:source|\\.) (?:\\./)?${own}/bin/activate ?(?:&&|;) ?`);
  const program = new RegExp(`(?<!\\S)(?:(?:\\./)?${own}|[/~]\\S*)/bin/[\\w.-]+(?!\\S)`, "g");
  return inside
    .replace(activation, "")
    .replace(program, (path) => basename(path))
    .replace(/(?<=^|&& |=\S* )python /g, "python3 ");
}
