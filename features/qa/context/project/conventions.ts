import { z } from "zod";
import { type Command, conventional, type Kind } from "./command.ts";
import { evidence, type Signs } from "./manifests.ts";
import { withRunner } from "./package-manager.ts";
import type { Repo } from "./repo.ts";

/** The usual commands of each tool. The first row that fits wins. */
const CONVENTIONS: (Signs & Partial<Record<Kind, string>>)[] = [
  { files: ["uv.lock"], install: "uv sync" },
  { files: ["poetry.lock"], install: "poetry install" },
  { files: ["pdm.lock"], install: "pdm install" },
  { files: ["Pipfile"], install: "pipenv install --dev" },
  { files: ["requirements.txt"], install: "{py} pip install -r requirements.txt" },
  { python: "build-backend", install: "{py} pip install -e ." },
  { files: ["ruff.toml", ".ruff.toml"], python: "ruff", lint: "{py} ruff check ." },
  { files: [".flake8"], python: "flake8", lint: "{py} flake8" },
  { files: ["mypy.ini"], python: "mypy", typecheck: "{py} mypy ." },
  { files: ["pyrightconfig.json"], python: "pyright", typecheck: "{py} pyright" },
  { files: ["pytest.ini"], python: "pytest", test: "{py} pytest" },
  { files: ["manage.py"], test: "{py} python manage.py test" },
  {
    files: ["Cargo.toml"],
    install: "cargo fetch",
    lint: "cargo clippy",
    typecheck: "cargo check",
    test: "cargo test",
    build: "cargo build",
  },
  { files: ["src/main.rs"], start: "cargo run" },
  { files: [".golangci.yml", ".golangci.yaml"], lint: "golangci-lint run" },
  {
    files: ["go.mod"],
    install: "go mod download",
    lint: "go vet ./...",
    test: "go test ./...",
    build: "go build ./...",
  },
  { files: ["main.go"], start: "go run ." },
  { files: ["Gemfile"], install: "bundle install" },
  { gem: "rubocop", lint: "bundle exec rubocop" },
  { gem: "rspec", test: "bundle exec rspec" },
  { files: ["bin/rails"], test: "bin/rails test", start: "bin/rails server" },
  { files: ["composer.json"], install: "composer install" },
  { files: ["artisan"], test: "php artisan test", start: "php artisan serve" },
  { files: ["tsconfig.json"], typecheck: "{js} tsc --noEmit" },
];

const isSound = (repo: Repo, source: string): boolean =>
  !source.endsWith(".toml") ||
  repo.text(source).trim() === "" ||
  repo.data(source, "TOML", z.unknown()) !== undefined;

export function conventionalCommand(repo: Repo, folder: string, kind: Kind): Command | undefined {
  for (const row of CONVENTIONS) {
    const template = row[kind];
    const source = template && evidence(repo, folder, row);
    if (source && isSound(repo, source))
      return conventional(withRunner(repo, folder, template), folder, source);
  }
  return undefined;
}
