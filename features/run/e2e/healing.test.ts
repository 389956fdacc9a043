import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CART_PAGE, CART_PROOF, statuses, suiteProject } from "../../../test/support/suites.ts";

const RENAMED = CART_PAGE.replaceAll(">Add<", ">Buy<");
const REPAIR = `browse click 'button "Buy" in row "Beta"'`;

/** A proven cart whose page has then become `page`. */
function changedTo(page) {
  const project = suiteProject();
  project.recordCart({ timeout: 200 });
  project.site.routes["/"] = page;
  return project;
}

const inSuite = ({ json }, name) => readFileSync(join(json.run_dir, "suites/cart", name), "utf8");

test("a renamed button is healed, marked so everywhere, and saved only with --update", async () => {
  await using project = changedTo(RENAMED);
  const before = project.recording();
  const agent = `cat > prompt.txt; ${REPAIR}; proofrun suite finish`;
  const reports = ["--junit", "junit.xml", "--markdown", "pr.md"];
  const { code, stdout } = await project.proofrun(["run", "--agent-command", agent, ...reports]);
  expect([code, project.recording()]).toEqual([0, before]);
  expect(stdout).toMatch(
    /PASS +cart +HEALED.*\n +- .*"Add" in row "Beta".*\n +\+ .*"Buy" in row "Beta".*--update.*1 passed \(1 healed\)/s,
  );
  expect(project.read("junit.xml")).toContain('<property name="healed" value="true"/>');
  expect(project.read("pr.md")).toContain("PASS, healed");

  const updated = await project.prove(agent, ["--update"]);
  expect(statuses(updated)).toEqual(["cart PASS healed"]);
  expect(inSuite(updated, "prompt.txt")).toStartWith('# Repair step 2 of the suite "cart"');
  expect(inSuite(updated, "prompt.txt")).not.toContain("browse goto");
  expect(project.recording()).toContain('{ action: click, target: button "Buy" in row "Beta" }');
  expect(statuses(await project.replay(["--frozen"]))).toEqual(["cart PASS replay"]);
});

test("the recorded checks decide, whatever the agent does, checks or says", async () => {
  await using project = changedTo(RENAMED);
  const before = project.recording();
  const wrongRow = await project.prove(
    `${REPAIR.replace("Beta", "Alpha")}; browse expect text 'Total $10.00'`,
    ["--update"],
  );
  expect(wrongRow.json.suites[0]).toMatchObject({ status: "FAILED", failed_step: { number: 3 } });

  const shortcuts = `browse js 'add(30)' 2> refused.txt; browse goto / 2>> refused.txt; ${REPAIR} --step 3 2>> refused.txt`;
  const cheated = await project.prove(shortcuts, ["--update"]);
  expect(cheated.json.suites[0]).toMatchObject({ status: "UNPROVEN", failed_step: { number: 2 } });
  expect(inSuite(cheated, "refused.txt")).toMatch(/"js" is not that.*"goto" is not that.*Only step 2/s);

  const gaveUp = await project.proofrun([
    "run",
    "--json",
    "--agent-command",
    "proofrun suite finish --failed 'No such button'",
  ]);
  expect([gaveUp.code, gaveUp.json.suites[0].reason]).toEqual([
    1,
    expect.stringContaining("no other way: No such button"),
  ]);
  expect(project.recording()).toBe(before);
});

test("no agent is called for a check whose element is gone, and with none installed a divergence fails", async () => {
  await using project = suiteProject();
  await project.prove(
    `${CART_PROOF.replace("--step 2", "$& --timeout 200")}\nbrowse expect visible h1 --timeout 200`,
  );
  project.site.routes["/"] = CART_PAGE.replace("<h1>Cart</h1>", "");
  expect(statuses(await project.replay())).toEqual(["cart FAILED replay"]);
  project.site.routes["/"] = RENAMED;
  const alone = await project.proofrun(["run", "--json"], { env: { PATH: "/usr/bin:/bin" } });
  expect([alone.code, alone.json.suites[0].reason]).toEqual([
    1,
    expect.stringContaining("No agent is installed"),
  ]);
});

test("two steps are healed in one run, by an agent or in a conversation", async () => {
  const suites = { cart: "1. Open the cart and add Alpha.\n2. Add Beta.\n3. Then the total is $40.00." };
  await using project = suiteProject({ suites });
  await project.prove(`browse goto /; browse click 'tr:first-child button' --timeout 200
    browse click 'tr:last-child button' --step 2 --timeout 200; browse expect text '$40.00' --step 3`);
  project.site.routes["/"] = RENAMED;
  const run = await project.prove(
    `grep -q '^# Repair step 1' && row=Alpha || row=Beta; browse click "button \\"Buy\\" in row \\"$row\\""`,
  );
  expect(run.json.suites[0]).toMatchObject({ status: "PASS", mode: "healed", healing: { steps: [1, 2] } });

  let { json } = await project.proofrun(["suite", "next", "--json", "--update"]);
  for (const [at, row] of ["Alpha", "Beta"].entries()) {
    expect(json).toMatchObject({ status: "NEEDS_AGENT", repair_step: at + 1 });
    expect((await project.proofrun(["suite", "finish"])).stdout).toContain("has no action in place of");
    await project.start([json.driver, "--session", json.session, "click", `button "Buy" in row "${row}"`]);
    ({ json } = await project.proofrun(["suite", "finish", "--json"]));
  }
  expect(json).toMatchObject({ status: "PASS", mode: "healed" });
  expect(statuses(await project.replay(["--frozen"]))).toEqual(["cart PASS replay"]);
});

test("a failure after a repair that left an action out says so", async () => {
  await using project = suiteProject({
    suites: { cart: "1. Add Alpha and Beta.\n2. Then the total is $40.00." },
  });
  await project.prove(`browse goto /; browse click 'tr:first-child button' --timeout 200
    browse click 'tr:last-child button'; browse expect text '$40.00' --step 2 --timeout 200`);
  project.site.routes["/"] = RENAMED;
  const { json } = await project.prove(REPAIR);
  expect(json.suites[0]).toMatchObject({
    status: "FAILED",
    reason: expect.stringContaining("1 action in place of 2"),
  });
});
