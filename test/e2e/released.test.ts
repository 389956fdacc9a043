// `fixtures/format-1` is what a user stored with the first release. It is never edited or recorded anew.
import { expect, test } from "bun:test";
import { cpSync } from "node:fs";
import { inPack } from "../../src/files/pack.ts";
import { filesUnder, makeProject, serve } from "../project.ts";
import { CART_PAGE, statuses } from "../support/suites.ts";

function storedProject() {
  const project = makeProject();
  cpSync(inPack("test/fixtures/format-1"), project.dir, { recursive: true });
  return project;
}

test("a scenario, recordings, a recipe and a baseline of format 1 still work", async () => {
  using site = serve({ "/": CART_PAGE });
  await using project = storedProject();
  const run = await project.proofrun(["run", "--frozen", "--json", "--var", `base_url=${site.url}`]);
  expect(statuses(run)).toEqual(["title PASS replay", "cart PASS replay"]);

  const audit = await project.proofrun(["audit", site.url, "--baseline", "baseline.json", "--json"]);
  expect(audit.json.baseline).toMatchObject({ previousScore: 99, fixed: [], new: [] });
  expect(audit.json.baseline.unchanged).toHaveLength(1);

  const recipe = "qa/recipes/prices/recipe.yaml";
  project.write(recipe, project.read(recipe).replaceAll("127.0.0.1:4173", new URL(site.url).host));
  const { json } = await project.browse(["scrape", "run", "prices"]);
  expect(json).toEqual(JSON.parse(project.read("qa/recipes/prices/expected.json")).rows);
});

test("a run folder of format 1 opens whole, also away from where it was written", async () => {
  await using project = storedProject();
  const { stdout } = await project.proofrun(["workspace", "show", "--run-base-dir", "runs"]);
  expect(stdout).toMatch(/PASS +title.*FAILED +cart.*Step 3: Then the total is \$30\.00/s);

  const report = ["report", "runs/cart/20261221-091014-7722358", "--out", "report"];
  expect((await project.proofrun(report)).code).toBe(0);
  const files = filesUnder(`${project.dir}/report`);
  const pages = await Promise.all(
    files.filter((path) => path.endsWith(".html")).map((path) => Bun.file(path).text()),
  );
  expect(pages.join()).toMatch(/Total \$31\.00/);
  expect(pages.join()).toMatch(/<img[^>]*failure\.png/);
  expect(files).toContainEqual(expect.stringMatching(/failure\.png$/));
});
