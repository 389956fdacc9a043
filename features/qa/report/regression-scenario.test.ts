import { expect, test } from "bun:test";
import { type Files, isolate, repoWith } from "../../../test/support/qa-repo.ts";
import { portable, projectFiles, withPort } from "../server/launch.ts";
import { newScenario } from "./regression-scenario.ts";

isolate();

/** The scripts for a project that has the `committed` files, and the `local` ones on this machine alone. */
function scriptsOf(committed: Files, local: Files = {}): Record<string, string> {
  const { root, write } = repoWith(committed);
  write(local);
  return newScenario(root, `${root}/qa/regressions/proofrun.yaml`, "http://localhost:8123").scripts;
}

const DATABASE = { "app.db": "rows" };
const django = { "manage.py": "", "settings.py": 'NAME = "app.db"' };
const flask = { "app.py": 'app = Flask("app.db")\n@app.cli.command("init-db")\ndef init(): pass' };

test.each<[string, Files, RegExp]>([
  [
    "Django's fixtures",
    { ...django, "shop/fixtures/a.json": "", "shop/fixtures/test_a.json": "" },
    /migrate .*\n.* loaddata shop\/fixtures\/a.json\nelse/,
  ],
  [
    "the README's fixture",
    { ...django, "README.md": "`python manage.py loaddata demo`" },
    /loaddata demo\nelse/,
  ],
  [
    "Django's own command",
    { ...django, "shop/management/commands/seed_demo.py": "" },
    /manage.py seed_demo\nelse/,
  ],
  ["Flask's own command", flask, /flask --app app init-db\nfi/],
  ["Laravel's seeder", { artisan: "app.db" }, /migrate --force\n {2}php artisan db:seed --force\nelse/],
  ["Rails", { "bin/rails": "app.db" }, /db:prepare\nelse/],
  [
    "a package's script",
    { "package.json": { scripts: { start: "a app.db", "db:seed": "b" } } },
    /npm run db:seed\nfi/,
  ],
])("a new database, and no other, gets %s", (_name, files, steps) => {
  const scripts = scriptsOf(files, DATABASE);
  expect(scripts["prepare-data.sh"]?.split("if [ ! -s app.db ]; then")[1]).toMatch(steps);
  expect(scripts["remove-data.sh"]).toContain("rm -f -- app.db ");
});

test("with no file known to be the database, nothing is emptied, seeded or removed", () => {
  const scripts = scriptsOf(flask, { "stray.db": "rows" });
  expect(Object.keys(scripts)).toEqual(["prepare-data.sh"]);
  expect(scripts["prepare-data.sh"]).toMatch(/^# python3 -m flask --app app init-db$/m);
});

test("the set-up of the project's own scenario runs in its own folder, in place of a guess", () => {
  const own = { "proofrun.yaml": "pre_test_scripts: [{ path: tools/fill.sh }]", "tools/fill.sh": "true" };
  expect(scriptsOf({ ...django, ...own }, DATABASE)["prepare-data.sh"]).toEndWith(
    "cd ../..\nbash ./tools/fill.sh\n",
  );
});

test.each([
  ["ROOT/.venv/bin/python ROOT/app.py", "python3 ./app.py"],
  ["source .venv/bin/activate && flask run", "flask run"],
  ["/home/ada/envs/shop/bin/gunicorn --chdir ROOT app:app", "gunicorn --chdir . app:app"],
  ["uv run python app.py", "uv run python app.py"],
  ["bin/rails server", "bin/rails server"],
])("%s is saved as %s", (command, saved) => {
  const { root } = repoWith({ ".venv/bin/python": "" });
  expect(portable(projectFiles(root), ".", command.replaceAll("ROOT", root))).toBe(saved);
});

test.each([
  ["python manage.py runserver", "python manage.py runserver 8123"],
  ["python manage.py runserver 9000", "python manage.py runserver 9000"],
  ["python -m flask --app blog run", "python -m flask --app blog run --port 8123"],
  ["serve -l ${port}", "serve -l 8123"],
  ["npm run dev", "npm run dev"],
])("on port 8123, %s is %s", (command, run) => expect(withPort(command, "8123")).toBe(run));
