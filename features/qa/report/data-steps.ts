// How a clone of the project gets its packages, its tables and its first rows, as far as its files show.
import { basename, join, relative } from "node:path";
import { shellWord } from "../../../src/process/shell.ts";
import { readPackage } from "../context/project/manifests.ts";
import { packageManager } from "../context/project/package-manager.ts";
import { environmentTool, flaskOf, manageScript, pythonOf, virtualenvOf } from "../context/project/python.ts";
import { below, type Repo } from "../context/project/repo.ts";
import { taskLists } from "../context/project/tasks.ts";

const FOR_TESTS = /(^|\/)tests?\/|(^|[/_.-])test[^/]*$/;
const LARAVEL_DATABASE = "database/database.sqlite";
const CREATES = /^(db[:_-](init|create|setup|push)|(init|create|setup)[_-]?(db|database|tables))$/;
const MIGRATES = /^(db[:_-])?migrate$/;
const SEEDS =
  /^(db[:_-])?(seed|populate)([:_-]\w+)*$|^(load|create)[_-](demo|sample|initial|seed)\w*$|^fixtures$/;
const SCRIPT = /^(?:(?:scripts|bin|db|tools|prisma)\/)?([\w-]+)\.(py|[cm]?js|sh|rb|php)$/;

/** Lines of shell, for the app's folder. */
export interface DataSteps {
  /** Each does nothing where the packages are there. */
  install: string[];
  /** For a new database only, since they may empty one. */
  create: string[];
  /** Safe on a database that is in use. */
  migrate: string[];
  seed: string[];
}

interface App {
  repo: Repo;
  folder: string;
  /** From `folder`. */
  files: string[];
}

/** Of things that go by a name, the first that creates, that migrates and that seeds. */
function byName(named: [name: string, command: string][]): Partial<DataSteps> {
  const first = (pattern: RegExp): string[] | undefined =>
    named.find(([name]) => pattern.test(name))?.slice(1);
  return { create: first(CREATES), migrate: first(MIGRATES), seed: first(SEEDS) };
}

const fromTasks = ({ repo, folder }: App): Partial<DataSteps> =>
  byName(
    taskLists(repo, folder)
      .flat()
      .map(({ name, command }) => [name, command]),
  );

function fromScripts({ repo, folder, files }: App): Partial<DataSteps> {
  const runners: Record<string, string> = { py: pythonOf(repo, folder), sh: "bash", rb: "ruby", php: "php" };
  return byName(
    files.flatMap((path) => {
      const [, name, ending = ""] = SCRIPT.exec(path) ?? [];
      return name ? [[name, `${runners[ending] ?? "node"} ${path}`] as [string, string]] : [];
    }),
  );
}

function fromDjango({ repo, folder, files }: App): Partial<DataSteps> {
  const script = manageScript(repo, folder);
  if (!script) return {};
  const manage = `${pythonOf(repo, folder)} ${shellWord(script)}`;
  const own = files
    .filter((path) => /management\/commands\/\w+\.py$/.test(path))
    .map((path) => basename(path, ".py"));
  const fixtures = files.filter(
    (path) => /(^|\/)fixtures\/[^/]+\.(json|ya?ml|xml)$/.test(path) && !FOR_TESTS.test(path),
  );
  const documented = /manage\.py (loaddata(?: [\w./-]+)+)[ \t]*(?:$|[`#&])/m.exec(
    repo.text(join(folder, "README.md")),
  )?.[1];
  const all = fixtures.length > 0 ? `loaddata ${fixtures.map(shellWord).join(" ")}` : undefined;
  const seed = documented ?? own.find((name) => SEEDS.test(name)) ?? all;
  return {
    migrate: [`${manage} migrate --noinput --run-syncdb`],
    seed: seed ? [`${manage} ${seed}`] : undefined,
  };
}

function fromFlask({ repo, folder, files }: App): Partial<DataSteps> {
  const flask = flaskOf(repo, folder)?.command;
  if (!flask) return {};
  const code = files.filter((path) => path.endsWith(".py")).map((path) => repo.text(join(folder, path)));
  const commands = code
    .join("\n")
    .matchAll(/@(?:app\.cli|click)\.command\((?:(?:name=)?["']([\w-]+)["'])?.*\s+(?:@.*\s+)*def (\w+)/g);
  const names = Array.from(commands, ([, name, defined = ""]) => name ?? defined.replaceAll("_", "-"));
  return {
    ...byName(names.map((name) => [name, `${flask} ${name}`])),
    ...(files.includes("migrations/alembic.ini") && { create: [], migrate: [`${flask} db upgrade`] }),
  };
}

function fromOtherFrameworks({ repo, folder, files }: App): Partial<DataSteps> {
  // `db:prepare` seeds a database that it has just made, and no other.
  if (files.includes("bin/rails")) return { create: [], migrate: ["bin/rails db:prepare"], seed: [] };
  if (files.includes("artisan")) {
    const settings = "[ -f .env ] || { cp .env.example .env; php artisan key:generate; }";
    const migrate = [...(files.includes(".env.example") ? [settings] : []), "php artisan migrate --force"];
    const create = repo.has(join(folder, LARAVEL_DATABASE)) ? [`touch ${LARAVEL_DATABASE}`] : [];
    return { create, migrate, seed: ["php artisan db:seed --force"] };
  }
  if (files.includes("alembic.ini"))
    return { migrate: [`${pythonOf(repo, folder)} -m alembic upgrade head`] };
  const hasPrisma = files.some((path) => path.startsWith("prisma/migrations/"));
  return hasPrisma ? { migrate: [`${packageManager(repo, folder).exec} prisma migrate deploy`] } : {};
}

function pythonInstall({ repo, folder }: App): string | undefined {
  const library = manageScript(repo, folder) ? "django" : flaskOf(repo, folder) && "flask";
  if (!library) return undefined;
  const tool = environmentTool(repo, folder);
  const virtualenv = virtualenvOf(repo, folder);
  const requirements = repo.nearest(folder, ["requirements.txt"]);
  const fromApp = (path: string): string => shellWord(relative(folder, path));
  const byTool: Record<string, string> = {
    poetry: "poetry install --no-root",
    pipenv: "pipenv install",
    pdm: "pdm install",
  };
  const byPip =
    virtualenv &&
    requirements &&
    `{ python3 -m venv ${fromApp(virtualenv)}; hash -r; pip install -r ${fromApp(requirements)}; }`;
  const install = tool ? byTool[tool] : byPip;
  return install && `${pythonOf(repo, folder)} -c 'import ${library}' 2>/dev/null || ${install}`;
}

function installSteps(app: App): string[] {
  const { repo, folder, files } = app;
  const { dependencies, devDependencies } = readPackage(repo, folder) ?? {};
  const hasPackages = Object.keys({ ...dependencies, ...devDependencies }).length > 0;
  const { command, cwd } = packageManager(repo, folder).install;
  const modules = shellWord(join(relative(folder, cwd), "node_modules"));
  return [
    pythonInstall(app),
    hasPackages && repo.has(join(cwd, "node_modules")) && `[ -d ${modules} ] || ${command}`,
    files.includes("Gemfile") && "bundle check >/dev/null || bundle install",
    files.includes("composer.json") && "[ -d vendor ] || composer install",
  ].filter((step) => typeof step === "string");
}

export function dataStepsOf(repo: Repo, folder: string): DataSteps {
  const app = { repo, folder, files: repo.files.flatMap((file) => below(folder, file) ?? []) };
  const found = [fromOtherFrameworks, fromTasks, fromDjango, fromFlask, fromScripts].map((read) => read(app));
  const first = (stage: keyof DataSteps): string[] => found.map((steps) => steps[stage]).find(Boolean) ?? [];
  return {
    install: installSteps(app),
    create: first("create"),
    migrate: first("migrate"),
    seed: first("seed"),
  };
}
