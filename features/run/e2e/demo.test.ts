import { expect, test } from "bun:test";
import { inPack } from "../../../src/files/pack.ts";
import { makeProject } from "../../../test/project.ts";

const SCENARIO = inPack("examples/shop/proofrun.yaml");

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

// `npm run bench:replay` has the shop's other bugs.
test("the README's bug fails the demo at the expectation that it breaks", async () => {
  await using project = makeProject();
  const { code, json } = await project.proofrun(["demo", "--bug", "wrong-total", "--json"]);
  const failed = json.suites.filter(({ status }) => status === "FAILED");
  expect(failed).toMatchObject([{ name: "cart", failed_step: { number: 5 }, trace: expect.any(String) }]);
  expect(code).toBe(1);
});
