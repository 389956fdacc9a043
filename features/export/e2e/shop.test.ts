import { expect, test } from "bun:test";
import { startShop } from "../../../examples/shop/server.ts";
import { inPack } from "../../../src/files/pack.ts";
import { makeProject } from "../../../test/project.ts";
import { oneWorkerConfig } from "../../../test/support/one-worker.ts";
import { installPlaywright, playwrightTest } from "../../../test/support/playwright.ts";

/** The same test under another name, for the shop at `url`, with no wait for what will not come. */
const aimedAt = (url, spec) =>
  spec
    .replace("{ expect,", "{ expect as patient,")
    .replace(
      'test("search"',
      `const expect = patient.configure({ timeout: 1 });\ntest.use({ baseURL: "${url}" });\ntest("broken"`,
    );

test("the exported shop passes under playwright test, and fails at the step that a bug breaks", async () => {
  await using project = makeProject();
  installPlaywright(project);
  const flags = ["--scenario", inPack("examples/shop/proofrun.yaml"), "--out", "tests", "--json"];
  const { json } = await project.proofrun(["export", ...flags]);
  const buggy = startShop({ bugs: ["search-case"] });
  await using _stopping = { [Symbol.asyncDispose]: buggy.stop };
  project.write("tests/broken.spec.ts", aimedAt(buggy.url, project.read("tests/search.spec.ts")));

  // A browser start for each would cost more than the tests do. commands.test.ts runs a config as it is.
  const config = oneWorkerConfig(json.out, [...json.suites.map(({ file }) => file), "broken.spec.ts"]);
  const { errors, outcomes } = await playwrightTest(project, { config });
  const { broken, ...others } = outcomes;
  expect([errors, Object.values(others)]).toEqual([[], Array(7).fill("passed")]);
  expect(broken).toMatch(/^failed\nThen the page shows "2 results".*Expected: "2 results"/s);
}, 240_000);
