import { afterAll, expect, test } from "bun:test";
import { serveTodoMvc, startTiddlyWiki } from "../../apps.ts";
import { until } from "../../project.ts";
import { refOf, sharedBrowser } from "../../support/browser.ts";
import { suiteProject } from "../../support/suites.ts";

const { browse, project } = sharedBrowser();
const todos = serveTodoMvc();
afterAll(() => todos[Symbol.dispose]());

const FRAMEWORKS = ["react", "vue", "backbone"];

/** Adds, completes, renames and deletes items, using nothing but the refs that replies give. */
async function useTodos(call, url) {
  const field = refOf(await call("goto", url, "--step", "1"), 'textbox "What needs to be done?"');
  const find = async (control, beside) => refOf(await call("snapshot"), control, beside);
  for (const title of ["Buy milk", "Walk dog", "Call home"]) {
    await call("fill", field, title);
    await call("press", "Enter");
  }
  await call("expect", "text", "3 items left", "--step", "2");
  await call("check", await find("checkbox", "Buy milk"), "--step", "3");
  const editor = refOf(await call("dblclick", await find("row", "Walk dog")), 'textbox value="Walk dog"');
  await call("fill", editor, "Walk the cat");
  await call("press", "Enter");
  const last = await find("row", "Call home");
  await call("click", refOf(await call("hover", last), 'button "✖"', "Call home"));
  await call("click", await find('link "Active"'));
  await call("expect", "text", "1 item left", "--step", "4");
  await call("expect", "text", "Walk the cat");
  await call("expect", "text", "Buy milk", "--not");
  await call("expect", "hidden", last);
}

test.each(FRAMEWORKS)("TodoMVC in %s is driven by refs alone", async (framework) => {
  await useTodos(browse, todos.urlOf(framework));
  const stored = await browse(
    "js",
    "const all = JSON.stringify(localStorage); localStorage.clear(); all",
    "--quiet",
  );
  expect(stored).toContain("Walk the cat");
  expect(stored).not.toContain("Call home");
});

test("a suite recorded on one TodoMVC replays on the other two", async () => {
  await using suites = suiteProject({
    scenario: { "web-executor": { base_url: todos.urlOf(FRAMEWORKS[0]) } },
    suites: {
      todos: `1. Add "Buy milk", "Walk dog" and "Call home".
2. Then the list shows "3 items left".
3. Complete the first, rename the second, delete the third and show what is active.
4. Then it shows "1 item left" and "Walk the cat", but not "Buy milk" or "Call home".`,
    },
  });
  const { session } = (await suites.proofrun(["suite", "next", "--json"])).json;
  await useTodos((...args) => browse(...args, "--session", session), "/");
  expect((await suites.proofrun(["suite", "finish", "--json"])).json.status).toBe("PASS");
  expect(suites.recording("todos")).not.toMatch(/@e\d/);
  for (const framework of FRAMEWORKS.slice(1)) {
    const { json } = await suites.replay(["--var", `base_url=${todos.urlOf(framework)}`]);
    expect({ framework, ...json.suites[0] }).toMatchObject({
      framework,
      status: "PASS",
      mode: "replay",
      reason: null,
    });
  }
});

test("TiddlyWiki's editor, which is in a frame, is driven by refs alone", async () => {
  using wiki = await startTiddlyWiki(project.dir);
  const editor = await browse("click", refOf(await browse("goto", wiki.url), 'button "new tiddler"'));
  await browse("fill", refOf(editor, 'textbox value="New Tiddler"'), "Shopping");
  await browse("fill", refOf(editor, 'textbox "Type the text for this tiddler"'), "Milk and ''honey''");
  expect(await browse("click", refOf(editor, 'button "Confirm changes to this tiddler"'))).toContain(
    "Milk and honey",
  );
  const saved = await until(async () => {
    const answer = await fetch(`${wiki.url}/recipes/default/tiddlers/Shopping`);
    return answer.ok && answer.json();
  });
  expect(saved.text).toBe("Milk and ''honey''");
});
