import { expect, test } from "bun:test";
import { makeProject } from "../../../test/project.ts";

test("init offers the plans and feature files that are there, and either way of taking one works", async () => {
  const feature = 'Feature: F\nScenario: One\nThen "a"\nScenario: Two\nThen "b"';
  await using project = makeProject({
    "features/cart.feature": feature,
    "features/account/login.feature": feature,
    "docs/my plan.md": '1. Open the cart\n   - expect: "Empty"',
    "docs/install.md": "1. Run the installer.\n2. It should take a minute.",
    "node_modules/x/a.feature": feature,
  });
  const { json } = await project.proofrun(["init", "--json", "--url", "http://127.0.0.1:1"]);
  expect(json.found).toEqual([
    { name: "features", path: "features", suites: 4, add: "proofrun suite new features --path features" },
    {
      name: "my plan",
      path: "docs/my plan.md",
      suites: 1,
      add: "proofrun suite new 'my plan' --path 'docs/my plan.md'",
    },
  ]);
  const planned = async () => (await project.proofrun(["plan", "--json"])).json.selected_suites;
  expect(await planned()).toEqual(["home"]);

  project.write("proofrun.yaml", project.read("proofrun.yaml").replace("# - docs/", "- docs/"));
  await project.proofrun(["suite", "new", "features", "--path", "features"]);
  const cases = ["account-login.one", "account-login.two", "cart.one", "cart.two"];
  expect(await planned()).toEqual(["home", "my plan", ...cases.map((name) => `features.${name}`)]);
});
