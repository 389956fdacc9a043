import { expect, test } from "bun:test";
import { inPack } from "../../../src/files/pack.ts";
import { makeProject } from "../../../test/project.ts";
import { statuses } from "../../../test/support/suites.ts";

const RUN = ["run", "--json", "--no-trace", "--scenario", inPack("examples/flows/proofrun.yaml")];

test("the example flows pass on the real programs, and none is skipped", async () => {
  await using project = makeProject();
  const run = await project.proofrun([...RUN, "--jobs", "2"]);
  expect(statuses(run), run.stderr).toEqual(
    ["git", "python", "less", "sort", "shop-api", "shop-pages"].map((name) => `${name} PASS flow`),
  );
  expect(run.stderr).not.toContain("Warning");
});

test("the shop's API flow catches a wrong total", async () => {
  await using project = makeProject();
  const { code, json } = await project.proofrun([...RUN, "shop-api"], { env: { SHOP_BUG: "wrong-total" } });
  expect([code, json.suites[0]]).toMatchObject([
    1,
    { failed_step: { number: 3 }, expected: "9600", actual: "4800" },
  ]);
});
