import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { inPack } from "../../../src/files/pack.ts";
import { isAlive, until } from "../../../test/project.ts";
import { CART_PROOF, CART_SUITE, suiteProject } from "../../../test/support/suites.ts";

const SCRIPTS = {
  scenario: { pre_test_scripts: ["start.sh"], post_test_scripts: ["stop.sh"] },
  files: { "start.sh": "echo start >> scripts.txt", "stop.sh": "echo stop >> scripts.txt" },
};

/** Runs `script` with `browse` standing for the command that `next` printed. */
async function byHand(project, printed, script) {
  const command = /^Run `(.*) COMMAND`/m.exec(printed)[1];
  const result = await project.start(["sh", "-ec", `browse() { ${command} "$@"; }\n${script}`]);
  expect(result.stderr).toBe("");
  return result.stdout;
}

test("next replays what it can and stops at the suite to prove; finish says what is missing, then judges", async () => {
  await using project = suiteProject({
    ...SCRIPTS,
    suites: { cart: CART_SUITE, again: { text: CART_SUITE, needs: ["cart"] }, last: CART_SUITE },
  });
  project.recordCart();
  project.write("scripts.txt", "");
  const suite = (...args) => project.start([inPack("bin/proofrun-suite"), ...args]);

  const next = await suite("next");
  expect(next.code).toBe(0);
  expect(next.stdout).toMatch(/PASS +cart +replayed/);
  expect(next.stdout).toContain('# Prove the suite "again"');
  expect(next.stdout).toContain("3. Then the total is $30.00.  [needs a check that expects $30.00]");

  await byHand(
    project,
    next.stdout,
    `browse note --step 1 'Open already'; browse click 'button "Add" in row "Beta"' --step 2`,
  );
  const early = await suite("finish");
  expect([early.code, early.stdout]).toEqual([1, expect.stringContaining("Step 3 is an expectation")]);

  // Asking again shows the same suite, and loses nothing of what was done.
  await byHand(project, (await suite("next")).stdout, "browse expect text 'Total $30.00' --step 3");
  expect((await suite("finish", "--dry-run")).stdout).toContain("No proof is missing");
  const finished = await suite("finish");
  expect([finished.code, finished.stdout]).toEqual([
    0,
    expect.stringContaining("again.web-executor.flow.yaml"),
  ]);
  expect(project.read("scripts.txt")).toBe("start\n");

  const last = await suite("next", "--json");
  expect(last.json).toMatchObject({ status: "NEEDS_AGENT", suite: "last" });
  const end = await suite("finish", "--failed", "The cart is empty", "--step", "2", "--json");
  expect([end.code, end.json.failed_step.text]).toEqual([1, "Add Beta."]);
  expect(end.stderr).toMatch(/FAILED +last.*Earlier in this run:\n✓ PASS +cart.*PASS +again.*recorded:/s);
  expect(end.json.summary.suites.map((each) => each.status)).toEqual(["PASS", "PASS", "FAILED"]);
  expect(project.read("scripts.txt")).toBe("start\nstop\n");
  expect((await suite("finish")).stderr).toContain("No run is open");
  expect((await project.replay(["again"])).json.status).toBe("PASS");
});

test("a suite starts over if its text changes, its browser dies or it is asked to, and abort cleans up", async () => {
  await using project = suiteProject(SCRIPTS);
  const first = await project.proofrun(["suite", "next"]);
  await byHand(project, first.stdout, CART_PROOF);
  project.write("cart.md", `${CART_SUITE}4. Then the page shows "Thanks".\n`);
  const stale = await project.proofrun(["suite", "finish"]);
  expect([stale.code, stale.stderr]).toEqual([2, expect.stringContaining('"cart" changed')]);

  const second = await project.proofrun(["suite", "next"]);
  expect(second.stderr).toContain("starts over");
  const daemonOf = async ({ stdout }) =>
    JSON.parse(await byHand(project, stdout, "browse status --json")).data.pid;
  const doomed = await daemonOf(second);
  process.kill(doomed, "SIGKILL");
  await until(() => !isAlive(doomed));
  const third = await project.proofrun(["suite", "next"]);
  expect(third.stderr).toContain("starts over");
  await byHand(project, third.stdout, "browse goto / --step 1");
  const fourth = await project.proofrun(["suite", "next", "--restart"]);
  expect((await project.proofrun(["suite", "finish"])).stdout).toContain("Step 1 has no action");
  expect((await project.proofrun(["suite", "next", "--var", "a=b"])).stderr).toContain("suite abort");

  const daemon = await daemonOf(fourth);
  expect((await project.proofrun(["suite", "abort"])).code).toBe(0);
  await until(() => !isAlive(daemon));
  expect(project.read("scripts.txt")).toBe("start\nstop\n");
  expect(existsSync(join(project.dir, "cart.web-executor.flow.yaml"))).toBe(false);
});
