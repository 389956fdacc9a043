import { ciCommands } from "./ci.ts";
import { type Command, commandOf, KINDS, type Kind } from "./command.ts";
import { conventionalCommand } from "./conventions.ts";
import { readPackage } from "./manifests.ts";
import { packageManager } from "./package-manager.ts";
import { pythonStart } from "./python.ts";
import type { Repo } from "./repo.ts";
import { taskLists } from "./tasks.ts";

export type Commands = Record<Kind, Command | null>;

const TASK_NAMES: Record<Kind, string[]> = {
  install: ["deps", "install-deps", "bootstrap", "install"],
  lint: ["lint", "lint:check", "eslint"],
  typecheck: ["typecheck", "type-check", "check-types", "check:types", "types", "tsc", "mypy"],
  test: ["test", "test:unit", "tests", "unit"],
  build: ["build", "compile"],
  start: ["dev", "start:dev", "develop", "start", "serve", "server", "run"],
};

/** A task named `install` may as well copy a program into the system, so its body has to bear it out. */
const FETCHES_DEPENDENCIES = /\b(npm|pnpm|yarn|bun|pip3?|uv|poetry|pdm|pipenv|bundle|composer|go mod)\b/;

const RUNNER = /^(?:(?:uv|poetry|pdm|pipenv) run|bundle exec|python3? -m|npx|bunx|pnpm exec) /;
const CI_LINES: Record<Kind, RegExp> = {
  install:
    /^((npm (ci|install)|(pnpm|yarn|bun|poetry|pdm|bundle|composer) install|uv sync)( --(?!global)\S+)*$|pip3? install .*-[re] |go mod download)/,
  lint: /^(eslint|biome (ci|check|lint)|ruff check|flake8|pylint|rubocop|golangci-lint run|go vet|cargo clippy)\b/,
  typecheck: /^(tsc|vue-tsc|svelte-check|mypy|pyright|cargo check)\b/,
  test: /^(vitest|jest|mocha|pytest|unittest|tox|rspec|(go|cargo|bun|deno|dotnet|mix|mvn|\.\/gradlew|bin\/rails|php artisan|python3? manage\.py) test)\b/,
  build: /^((go|cargo|vite|next|dotnet|\.\/gradlew) build|mvn package)\b/,
  // What CI starts is made for CI, and often left in the background.
  start: /(?!)/,
};

/** Beside a server framework, a bundler's dev script serves the assets and not the app. */
const servesOnlyAssets = (repo: Repo, { cwd, runs }: Command): boolean =>
  /^(vite|webpack|mix)\b/.test(runs ?? "") &&
  repo.first(cwd, ["artisan", "manage.py", "bin/rails"]) !== undefined;

function namedTask(repo: Repo, folder: string, kind: Kind): Command | undefined {
  const task = taskLists(repo, folder)
    .flatMap((tasks) => TASK_NAMES[kind].flatMap((name) => tasks.filter((each) => each.name === name)))
    .filter((each) => kind !== "start" || !servesOnlyAssets(repo, each))
    .find(({ name, runs }) => name !== "install" || FETCHES_DEPENDENCIES.test(runs ?? ""));
  return task && commandOf(task);
}

function findCommand(repo: Repo, folder: string, kind: Kind): Command | undefined {
  const isPackageInstall = kind === "install" && readPackage(repo, folder) !== undefined;
  return (
    namedTask(repo, folder, kind) ??
    (isPackageInstall ? packageManager(repo, folder).install : undefined) ??
    ciCommands(repo, folder).find(({ command }) => CI_LINES[kind].test(command.replace(RUNNER, ""))) ??
    conventionalCommand(repo, folder, kind) ??
    (kind === "start" ? pythonStart(repo, folder) : undefined)
  );
}

/** The project's own word first, then what its CI runs, then what is usual for its tools. */
export const findCommands = (repo: Repo, folder: string): Commands =>
  Object.fromEntries(KINDS.map((kind) => [kind, findCommand(repo, folder, kind) ?? null])) as Commands;
