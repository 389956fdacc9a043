// The live tier's whole path, from its command to the stored run, with a scripted model in place of a real one.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inPack } from "../../src/files/pack.ts";
import { filesUnder, makeProject } from "../project.ts";
import { DUMMY_KEY } from "./environment.ts";
import { startScriptedModel } from "./scripted.ts";

const evals = (project, env, ...args) =>
  project.start([inPack("bin/bun"), inPack("scripts/evals/main.ts"), "run", ...args], { env });

test("a case is set up, graded and stored without the key, and the cap stops the next one", async () => {
  await using project = makeProject();
  using model = await startScriptedModel();
  const proofrun = () => /\S+\/bin\/proofrun/.exec(model.requests[0].prompt)[0];
  model.play([() => `${proofrun()} scrape run shop-products # ${DUMMY_KEY}`, ([rows]) => ({ say: rows })]);
  const env = { ANTHROPIC_API_KEY: DUMMY_KEY, ANTHROPIC_BASE_URL: model.url };

  const { code, json, stderr } = await evals(
    project,
    env,
    "scrape-takes-recipe",
    "suite-fails-broken-shop",
    "--max-tokens=1",
    "--json",
  );
  expect(json.cases).toMatchObject([
    { status: "PASS", usage: { turns: 2, tokens: { input: 200, output: 20 } }, calls: [{ failed: false }] },
    { status: "NOT_RUN", reason: expect.stringContaining("--max-tokens") },
  ]);
  expect([code, model.requests.length]).toEqual([3, 2]);
  expect(stderr).toContain(
    "scrape-takes-recipe 1. shell: …/proofrun scrape run shop-products # [secret:model_key]",
  );
  const stored = filesUnder(join(project.env.HOME, ".proofrun/evals")).map((path) =>
    readFileSync(path, "utf8"),
  );
  expect(stored.map((text) => [text.includes("scrape run"), text.includes(DUMMY_KEY)])).toEqual(
    Array(2).fill([true, false]),
  );
});

test("a cap in dollars is refused for Codex, which reports no cost", async () => {
  await using project = makeProject();
  using model = await startScriptedModel();
  const { code, stderr } = await evals(
    project,
    { OPENAI_API_KEY: DUMMY_KEY, OPENAI_BASE_URL: model.url },
    "--max-cost=1",
  );
  expect([code, model.hits(), stderr]).toEqual([2, 0, expect.stringContaining("Use --max-tokens")]);
});
