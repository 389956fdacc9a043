import { expect, test } from "bun:test";
import { oneWorkerConfig } from "../../../scripts/bench/one-worker.ts";
import { inPack } from "../../../src/files/pack.ts";
import { makeProject } from "../../project.ts";
import { installPlaywright, playwrightTest } from "./playwright.ts";

const IMPATIENT = `import config from "./playwright.config";
export default { ...config, expect: { timeout: 1 } };`;

test("the exported shop passes under playwright test, and fails at the step that a bug breaks", async () => {
  await using project = makeProject();
  installPlaywright(project);
  const scenario = inPack("examples/shop/proofrun.yaml");
  const { json } = await project.proofrun([
    "export",
    "--scenario",
    scenario,
    "--out",
    "playwright-tests",
    "--json",
  ]);

  // Seven browser starts cost more than the tests do. commands.test.ts runs a config as it is.
  const config = oneWorkerConfig(
    json.out,
    json.suites.map(({ file }) => file),
  );
  const { code, errors, outcomes } = await playwrightTest(project, { config });
  expect([errors, Object.values(outcomes), code]).toEqual([[], Array(7).fill("passed"), 0]);

  project.write("playwright-tests/impatient.config.ts", IMPATIENT);
  const broken = await playwrightTest(project, {
    config: "playwright-tests/impatient.config.ts",
    args: ["--project", "search"],
    env: { SHOP_BUG: "search-case" },
  });
  expect(broken.outcomes.search).toMatch(/^failed\nThen the page shows "2 results".*Expected: "2 results"/s);
  expect(broken.code).toBe(1);
}, 240_000);
