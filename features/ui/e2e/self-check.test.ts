// The dashboard, tested with proofrun itself.
import { expect, test } from "bun:test";
import { inPack } from "../../../src/files/pack.ts";
import { dashboard } from "../../../test/dashboard/dashboard.ts";
import { storeSample } from "../../../test/dashboard/sample.ts";

test("its own suite replays with no model", async () => {
  await using ui = dashboard();
  const { code, json } = await ui.proofrun([
    "run",
    "--frozen",
    "--no-trace",
    "--json",
    "--scenario",
    inPack("test/dashboard/proofrun.yaml"),
  ]);
  expect([code, json.suites]).toMatchObject([0, [{ name: "why-it-failed", status: "PASS", mode: "replay" }]]);
});

test("the audit finds nothing on any kind of page", async () => {
  await using ui = dashboard();
  const { broken, failed } = storeSample(ui.base);
  const { json } = await ui.proofrun(["audit", ui.serve(), "--json"]);
  expect(json.findings).toEqual([]);
  const suites = ["login", "cart", "checkout", "search"].map((name) => `${failed.address}/suites/${name}`);
  expect(json.pages.map((page) => new URL(page).pathname)).toEqual(
    expect.arrayContaining(["/", "/projects/shop", broken.address, failed.address, ...suites]),
  );
});
