import { expect, test } from "bun:test";
import { BUGS } from "../../examples/shop/bugs.ts";
import { inPack } from "../../src/files/pack.ts";
import { makeProject } from "../project.ts";

const SCENARIO = inPack("examples/shop/proofrun.yaml");
const CAUGHT_AT = {
  "wrong-total": "cart 5",
  "search-case": "search 2",
  "discount-ignored": "cart 7",
  "dead-checkout": "checkout 2",
  "lost-order": "order-history 2",
};

const outcomes = ({ json }) => new Set(json.suites.map(({ status, mode }) => `${status} ${mode}`));

test("the shop's own scenario starts it, replays a suite and stops it", async () => {
  await using project = makeProject();
  const run = await project.proofrun(["run", "search", "--frozen", "--json", "--scenario", SCENARIO]);
  expect([run.code, run.json.suites.length, ...outcomes(run)]).toEqual([0, 1, "PASS replay"]);
  await expect(fetch(/Starting the app at (.*)/.exec(run.stderr)[1])).rejects.toThrow();
});

test("the demo passes with every class and id renamed, wrappers added and rows reordered", async () => {
  await using project = makeProject();
  const run = await project.proofrun(["demo", "--json", "--redesign"]);
  expect([run.code, ...outcomes(run)]).toEqual([0, "PASS replay"]);
});

test.each(Object.keys(BUGS))("the shop fails at the expectation that %s breaks", async (bug) => {
  await using project = makeProject();
  const [suite] = CAUGHT_AT[bug].split(" ");
  // The README's example goes through the demo. The others replay only as far as they must.
  const args =
    bug === "wrong-total"
      ? ["demo", "--bug", bug]
      : ["run", suite, "--frozen", "--no-trace", "--scenario", SCENARIO];
  const { code, json } = await project.proofrun([...args, "--json"], { env: { SHOP_BUG: bug } });
  const failed = json.suites.filter(({ status }) => status === "FAILED");
  expect(failed.map(({ name, failed_step }) => `${name} ${failed_step.number}`)).toEqual([CAUGHT_AT[bug]]);
  expect(code).toBe(1);
});
