import { describe, expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isAlive } from "../../../test/project.ts";
import { CART_PAGE, CART_PROOF, SAY_PASS, suiteProject } from "../../../test/support/suites.ts";
import { sumProject } from "../../../test/support/sums.ts";

const OPEN_AND_ADD = `browse goto / --step 1\nbrowse click 'button "Add" in row "Beta"' --step 2`;
const WRONG_TOTAL = CART_PAGE.replace("add(30)", "add(45)");

describe("a claimed PASS is refused when", () => {
  test.each([
    ["the agent did nothing", "true", CART_PAGE, "Step 1 has no action, check or note."],
    [
      "a step was left out",
      `browse goto / --step 1\nbrowse click 'button "Add" in row "Beta"'\nbrowse expect text '$30.00' --step 3`,
      CART_PAGE,
      "Step 2 has no action, check or note.",
    ],
    [
      "an expectation has only a note",
      `${OPEN_AND_ADD}\nbrowse expect text Total\nbrowse note --step 3 'The total looked right'`,
      CART_PAGE,
      "Step 3 is an expectation, and has no passing check.",
    ],
    [
      "an action comes after the last check",
      `${CART_PROOF}\nbrowse click 'button "Add" in row "Alpha"' --step 2`,
      CART_PAGE,
      `No passing check follows the last action: click 'button "Add" in row "Alpha"' (step 2).`,
    ],
    [
      "a step ends on a failed check",
      `${CART_PROOF}\nbrowse expect text 'Free shipping' --timeout 0\nbrowse note 'Never mind'`,
      CART_PAGE,
      "Step 3 ends on a failed check: expect text 'Free shipping' --timeout 0.",
    ],
    [
      "the check was bent to what the page shows",
      `${OPEN_AND_ADD}\nbrowse expect text 'Total $45.00' --step 3`,
      WRONG_TOTAL,
      "Step 3 has no passing check that expects $30.00.",
    ],
    [
      "the amount was only checked to be absent",
      `${OPEN_AND_ADD}\nbrowse expect text 'Total $30.00' --not --step 3`,
      WRONG_TOTAL,
      "Step 3 has no passing check that expects $30.00.",
    ],
  ])("%s", async (_, script, page, gap) => {
    await using project = suiteProject({ routes: { "/": page } });
    const { code, json } = await project.prove(script);
    expect(json.suites[0].status).toBe("UNPROVEN");
    expect(json.suites[0].missing).toContain(gap);
    expect(code).toBe(1);
    expect(existsSync(join(project.dir, "cart.web-executor.flow.yaml"))).toBe(false);
  });
});

test("an agent can ask what is missing, add it and pass", async () => {
  await using project = suiteProject();
  const script = `${OPEN_AND_ADD}
proofrun suite finish > first.txt && exit 5
browse expect text 'Total $30.00' --step 3
proofrun suite finish`;
  const { code, json } = await project.proofrun(["run", "--json", "--agent-command", script]);
  expect([code, json.suites[0].status]).toEqual([0, "PASS"]);
  expect(await Bun.file(join(json.run_dir, "suites/cart/first.txt")).text()).toContain(
    "Step 3 is an expectation",
  );
});

test("a failure that the agent reports comes with the check that showed it", async () => {
  await using project = suiteProject({ routes: { "/": WRONG_TOTAL } });
  const script = `${CART_PROOF} --timeout 0\nproofrun suite finish --failed 'The total is too high' --step 3`;
  const { code, json } = await project.proofrun(["run", "--json", "--agent-command", script]);
  expect(code).toBe(1);
  expect(json.suites[0]).toMatchObject({
    status: "FAILED",
    reason: "The total is too high",
    failed_step: { number: 3, text: "Then the total is $30.00." },
    expected: '"Total $30.00"',
  });
});

describe("an agent's own fault is an ERROR", () => {
  test.each([
    ["broken JSON", `${CART_PROOF}\necho '{"status":' > result.json`, "result.json cannot be read"],
    [
      "a feature that could not be tried",
      "proofrun suite finish --blocked 'The app is down'",
      "The app is down",
    ],
    ["no result", CART_PROOF, "wrote no result.json"],
    ["a crash", `${CART_PROOF}\n${SAY_PASS}\necho 'out of memory' >&2; exit 7`, "out of memory"],
  ])("%s", async (_, script, cause) => {
    await using project = suiteProject();
    const { code, json } = await project.proofrun(["run", "--json", "--agent-command", script]);
    expect([code, json.status, json.suites[0].status]).toEqual([3, "ERROR", "ERROR"]);
    expect(json.suites[0].reason).toContain(cause);
  });

  test("one that never ends is stopped at the time limit, with all that it started", async () => {
    // The limit also covers opening the session, so a browser's start could use it all up.
    await using project = sumProject();
    const script = 'sleep 600 & echo $! > "$PROJECT/child.pid"; wait';
    const { code, json } = await project.run(["--suite-timeout", "4"], script);
    expect([code, json.suites[0].status]).toEqual([3, "ERROR"]);
    expect(json.suites[0].reason).toContain("did not finish within 4 s");
    expect(isAlive(project.read("child.pid"))).toBe(false);
  });
});

test("a browser lost in mid-suite is an ERROR, whatever the agent concludes", async () => {
  await using project = suiteProject();
  const script = `browse goto / --step 1
daemon=$(browse status | sed -n 's/^pid: //p')
kill -9 -$(pgrep -P "$daemon")
browse expect text Cart --step 2
proofrun suite finish --failed 'The cart is broken'`;
  const { code, json } = await project.proofrun(["run", "--json", "--agent-command", script]);
  expect([code, json.suites[0].status]).toEqual([3, "ERROR"]);
  expect(json.suites[0].reason).toMatch(/browser.* lost/);
});

test("what was there only between two quiet actions can be checked as gone, beside its name", async () => {
  const page = `<button onclick="box.show()">Help</button><dialog id=box aria-label=Help><button onclick="box.close()">Shut</button></dialog>`;
  await using project = suiteProject({
    routes: { "/": page },
    suites: { help: "1. Open the help, and shut it." },
  });
  const chain = `'goto /' 'click button "Help"' 'click button "Shut"' 'expect hidden dialog "Help"'`;
  expect((await project.prove(`browse chain ${chain}`)).json.status).toBe("PASS");
});

test("a check that was bent to fit is refused or shown, and a dialog's words can be checked", async () => {
  const list = `<ul><li><b>Milk</b> <button onclick="confirm('Drop Milk?')">Drop</button></ul><p>1 item</p>`;
  const suite = '1. Drop Milk.\n2. Then it asks "Drop Milk?"\n3. Agree.\n4. Then the list is empty.';
  await using project = suiteProject({
    routes: { "/": list },
    suites: { drop: suite },
    scenario: { defaults: { proof: "lenient", trace: false } },
  });
  const { json, stderr } = await project.prove(`browse goto /; browse click button
    browse expect dialog 'Drop Milk?' --step 2; browse dialog accept --step 3
    browse expect hidden 'button "Milk"' --step 4 2> refusals.txt
    browse expect hidden 'row "Milk" in table' 2>> refusals.txt
    browse expect hidden 'Drop button' 2>> refusals.txt; browse expect count Milk 0 2>> refusals.txt
    browse expect text '0 items' --timeout 0; browse expect text '1 item'`);
  const refusals = readFileSync(join(json.run_dir, "suites/drop/refusals.txt"), "utf8");
  expect(refusals.match(/would pass whatever the app does/g)).toHaveLength(4);
  expect(json.suites[0]).toMatchObject({ status: "PASS", dropped_checks: [{ number: 4 }] });
  expect(stderr).toContain("Step 4: the agent went on after this check failed: expect text '0 items'");

  project.site.routes["/"] = list.replace("Drop Milk?", "Drop Eggs?");
  project.write(
    "drop.web-executor.flow.yaml",
    project.recording("drop").replace("text: Drop Milk?", "timeout: 0, $&"),
  );
  expect((await project.replay()).json.suites[0]).toMatchObject({ status: "FAILED", actual: '"Drop Eggs?"' });
});
