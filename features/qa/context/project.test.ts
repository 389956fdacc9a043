import { expect, test } from "bun:test";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { type Files, folderWith, isolate, repoWith } from "../../../test/support/qa-repo.ts";
import { formatContext, gatherContext } from "./index.ts";

isolate();

const contextOf = (files: Files) => gatherContext(folderWith(files).root);
const scripts = (entries: Record<string, string>) => ({ "package.json": { scripts: entries } });

test.each<[string, Files, Record<string, string>]>([
  ["nothing", {}, {}],
  ["npm's placeholder", scripts({ test: 'echo "Error: no test specified"' }), { install: "npm install" }],
  [
    "a lockfile",
    { ...scripts({ start: "a", dev: "b", "type-check": "c" }), "pnpm-lock.yaml": "" },
    { install: "pnpm install", typecheck: "pnpm run type-check", start: "pnpm run dev" },
  ],
  [
    "packageManager, behind a BOM",
    { "package.json": '\ufeff{"packageManager":"bun@1.2.0","scripts":{"test":"a"}}', "yarn.lock": "" },
    { install: "bun install", test: "bun run test" },
  ],
  [
    "a Makefile with CRLF",
    { Makefile: "build := x\r\ninstall:\r\n\tcp a /usr/bin\r\nlint test: a ## check\r\n\tb\r\n" },
    { lint: "make lint", test: "make test" },
  ],
  [
    "Laravel with Vite",
    { ...scripts({ dev: "vite" }), artisan: "" },
    { install: "npm install", test: "php artisan test", start: "php artisan serve" },
  ],
  ["a justfile", { justfile: "test *args:\n  a\nbuild target:\n  b\n" }, { test: "just test" }],
  [
    "pyproject.toml",
    { "pyproject.toml": "[tool.ruff]\n[tool.pytest.ini_options]\n# mypy", "uv.lock": "" },
    { install: "uv sync", lint: "uv run ruff check .", test: "uv run pytest" },
  ],
  ["a Gemfile", { Gemfile: 'gem "rspec-rails"' }, { install: "bundle install", test: "bundle exec rspec" }],
  [
    "GitHub Actions",
    {
      ".github/workflows/ci.yml": `jobs:
  a:
    steps:
      - { run: go build ./..., working-directory: tools }
      - run: |
          npm install -g thing
          pytest \${{ matrix.flags }}
          python -m pytest -q`,
    },
    { test: "python -m pytest -q" },
  ],
  ["GitLab CI", { ".gitlab-ci.yml": "stages: [a]\njob:\n  script: [mypy src]" }, { typecheck: "mypy src" }],
])("reads the commands from %s", (_name, files, expected) => {
  const { commands, warnings } = contextOf(files);
  const found = Object.entries(commands).flatMap(([kind, each]) => (each ? [[kind, each.command]] : []));
  expect(Object.fromEntries(found)).toEqual(expected);
  expect(warnings).toEqual([]);
});

const FLASK_APP = "from flask import Flask\napp = Flask(__name__)\n";
const MAIN = 'if __name__ == "__main__":\n';

test.each<[string, Files, string | undefined, number | undefined]>([
  [".venv", { "manage.py": "", ".venv/bin/python": "" }, ".venv/bin/python manage.py runserver", 8000],
  [
    "venv, and Django a folder down",
    { "site/manage.py": "", "venv/bin/python": "" },
    "venv/bin/python site/manage.py runserver",
    8000,
  ],
  ["neither", { "manage.py": "" }, "python3 manage.py runserver", 8000],
  ["uv", { "app.py": FLASK_APP, "uv.lock": "" }, "uv run python -m flask --app app run", 5000],
  [
    "Poetry with no lock",
    { "manage.py": "", "pyproject.toml": "[tool.poetry]" },
    "poetry run python manage.py runserver",
    8000,
  ],
  [
    "Pipenv",
    { "api/main.py": "api = FastAPI()", Pipfile: "" },
    "pipenv run python -m uvicorn api.main:api",
    8000,
  ],
  [
    "uv's virtualenv, but no uv",
    { "manage.py": "", "uv.lock": "", ".venv/bin/python": "" },
    ".venv/bin/python manage.py runserver",
    8000,
  ],
  [
    "a Flask factory",
    { "blog/__init__.py": "def create_app():\n  app = Flask(__name__)" },
    "python3 -m flask --app blog run",
    5000,
  ],
  [
    "a script that only runs Flask",
    { "app.py": `${FLASK_APP}${MAIN}  app.run(debug=True)\n` },
    "python3 -m flask --app app run",
    5000,
  ],
  [
    "a script that does more",
    { "app.py": `${FLASK_APP}${MAIN}  init_db()\n  app.run(port=5050)` },
    "python3 app.py",
    5050,
  ],
  ["a script that serves nothing", { "main.py": `${MAIN}  print(1)` }, undefined, undefined],
])("a Python project with %s has its start command", (_name, files, command, port) => {
  process.env.PATH = "";
  const { commands, dev_url } = contextOf(files);
  expect([commands.start?.command, dev_url?.url]).toEqual([command, port && `http://localhost:${port}`]);
});

test("a workspace's package has its own commands and the root's package manager", () => {
  const repo = repoWith({
    "package.json": {},
    "yarn.lock": "",
    "web/package.json": { scripts: { dev: "a" } },
  });
  repo.write({ "web/src/a.ts": "" });
  expect(gatherContext(repo.root).other_projects).toEqual(["web"]);
  expect(gatherContext(join(repo.root, "web/src")).commands).toMatchObject({
    install: { command: "yarn install", cwd: ".", source: "yarn.lock", basis: "convention" },
    start: { command: "yarn run dev", cwd: "web", source: "web/package.json", basis: "declared" },
  });
});

test.each<[string, string, string | undefined]>([
  ["package.json", '{"scripts":{"dev":"next dev -p 4000"}}', "http://localhost:4000"],
  ["package.json", '{"scripts":{"dev":"wiki --listen host=::1 port=4005"}}', "http://localhost:4005"],
  ["package.json", '{"scripts":{"dev":"app --debug-port=9229 --server.port=4006"}}', "http://localhost:4006"],
  ["package.json", '{"scripts":{"dev":"serve -l 4007"}}', "http://localhost:4007"],
  ["vite.config.ts", "server: { hmr: { port: 1 }, port: 4001 }", "http://localhost:4001"],
  ["playwright.config.ts", "baseURL: process.env.URL ?? 'http://127.0.0.1:4002',", "http://127.0.0.1:4002"],
  ["playwright.config.ts", "// baseURL: 'http://localhost:3000',", undefined],
  ["cypress.config.js", "baseUrl: 'https://shop.example.com'", undefined],
  ["proofrun.yaml", "web-executor: { base_url: 'http://localhost:4003/app' }", "http://localhost:4003/app"],
  ["README.md", "Open [it](http://localhost:4004).", "http://localhost:4004"],
  ["README.md", "See http://localhost.example.com", undefined],
])("%s with %s gives the dev URL %p", (source, text, url) => {
  expect(contextOf({ [source]: text }).dev_url).toEqual(url ? { url, source, basis: "declared" } : null);
});

test("a framework's default port is marked as such", () => {
  const context = contextOf(scripts({ dev: "vite" }));
  expect(context.dev_url).toMatchObject({ url: "http://localhost:5173", basis: "convention" });
  expect(formatContext(context)).toContain("the framework's default");
});

test.each<[string, string, Files, object]>([
  [
    "Playwright",
    "Vitest",
    {
      ...scripts({ test: "vitest", ui: "playwright test --ui", browser: "playwright test" }),
      "playwright.config.ts": "testDir: './checks/'",
    },
    { config: "playwright.config.ts", test_dir: "checks", command: { command: "npm run browser" } },
  ],
  [
    "Cypress",
    "Jest",
    { "package.json": { devDependencies: { cypress: "1", jest: "1" } }, "cypress/e2e/a.cy.js": "" },
    { config: null, test_dir: "cypress/e2e", command: { command: "npx cypress run", basis: "convention" } },
  ],
  [
    "Capybara",
    "RSpec",
    { Gemfile: 'gem "capybara"\ngem "rspec"', "spec/system/a_spec.rb": "" },
    { command: { command: "bundle exec rspec spec/system" } },
  ],
  [
    "proofrun",
    "Jest",
    { "package.json": { devDependencies: { jest: "1" } }, "proofrun.yaml": "{}", "suites/a.md": "" },
    { test_dir: "suites", command: { command: "proofrun run --frozen" } },
  ],
  ["Selenium", "pytest", { "requirements.txt": "selenium==4\npytest" }, { test_dir: null, command: null }],
])("finds %s and %s", (name, framework, files, details) => {
  expect(contextOf(files)).toMatchObject({ e2e: { name, ...details }, unit_tests: { framework } });
});

test.each([
  ["package.json", "{"],
  ["package.json", '{"scripts": []}'],
  ["pyproject.toml", "[tool"],
  ["Cargo.toml", "[package"],
  ["proofrun.yaml", "a: ["],
  [".github/workflows/ci.yml", "jobs: 3"],
  ["Makefile", "test:\0\0"],
])("a malformed %s is one warning that names it", (path, text) => {
  expect(contextOf({ [path]: text }).warnings).toEqual([expect.stringContaining(path)]);
});

test("the newest test plan is the last committed, until one is written", () => {
  const repo = repoWith({ ".gitignore": ".proofrun", "TODOS.md": "" });
  for (const [year, path] of [
    ["2021", "TESTPLAN.md"],
    ["2020", "docs/old-test-plan.md"],
    ["2022", "docs/latest-plan.md"],
  ]) {
    process.env.GIT_COMMITTER_DATE = `${year}-01-01T00:00:00Z`;
    repo.commit("Plan", { [path]: "" });
  }
  expect(gatherContext(repo.root)).toMatchObject({
    test_plan: { path: "TESTPLAN.md", modified: "2021-01-01T00:00:00.000Z" },
    todos_file: "TODOS.md",
    scenario_file: null,
  });
  repo.write({ ".proofrun/cart-test-plan.md": "" });
  expect(gatherContext(repo.root).test_plan?.path).toBe(".proofrun/cart-test-plan.md");
});

test("nothing of a .env file is shown, even through a link", () => {
  const repo = repoWith();
  repo.write({ ".env": "URL=http://localhost:9999/hunter2" });
  symlinkSync(".env", join(repo.root, "README.md"));
  expect(JSON.stringify(gatherContext(repo.root))).not.toContain("hunter2");
});
