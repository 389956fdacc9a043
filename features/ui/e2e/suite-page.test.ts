import { expect, test } from "bun:test";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attributesIn, dashboard, textsIn } from "../../../test/dashboard/dashboard.ts";
import { flakyLogin, healedSearch } from "../../../test/dashboard/sample.ts";
import { CART_STEPS, elsewhere, entry, failedCart, PICTURE } from "../../../test/dashboard/stored-runs.ts";

async function pageOf(ui, name, suite) {
  const run = ui.store({ suites: { [name]: suite } });
  const address = `${run.address}/suites/${encodeURIComponent(name)}`;
  return {
    run,
    address,
    html: await ui.html(address),
    evidence: `/evidence/shop/${run.id}/${encodeURIComponent(name)}`,
  };
}

const stepStates = (html) => attributesIn(html, ".step", "data-state");

test("a failure shows its step, expected beside actual, the picture, the errors and the trace's command", async () => {
  await using ui = dashboard();
  const name = "käse #1? 100%";
  const { run, html, evidence, address } = await pageOf(ui, name, failedCart(name));
  expect(stepStates(html)).toEqual(["passed", "passed", "failed", "unreached"]);
  expect(textsIn(html, "#step-2 .step-text, #step-2 code")).toEqual([
    "Add Beta. Passed",
    `click 'button "Add" in row "Beta"'`,
  ]);
  expect(textsIn(html, ".versus pre")).toEqual(['"Total $30.00"', '"Total $10.00"']);
  expect(textsIn(html, "mark")).toEqual(["$30.00", "$10.00"]);
  expect(textsIn(html, ".errors li")).toEqual([
    "uncaught: TypeError: price is not a number at add (cart.js:7)",
    "POST http://shop.test/api/cart 500",
  ]);
  const trace = join(run.suite(name).evidence, "trace.zip");
  expect(textsIn(html, "#failure .command code")).toEqual([`npx playwright show-trace '${trace}'`]);

  const picture = await ui.request(attributesIn(html, "#failure img", "src")[0]);
  expect([picture.headers.get("content-type"), Buffer.from(await picture.arrayBuffer())]).toEqual([
    "image/png",
    PICTURE,
  ]);
  const nested = attributesIn(html, "#evidence .nested a", "href");
  expect([nested, await ui.html(nested[0])]).toEqual([
    [`${evidence}/downloads/2026/receipt.txt`],
    "Receipt 1042",
  ]);
  expect((await ui.json(`/api${address}`)).evidence).toContainEqual({
    name: "trace.zip",
    bytes: 13,
    url: null,
    withheld: "trace",
  });

  rmSync(trace);
  expect(await ui.html(address)).toContain("It is not in this copy of the run.");
});

test("a healed suite shows the diff and the transcript", async () => {
  await using ui = dashboard();
  const { html } = await pageOf(ui, "search", healedSearch);
  expect(stepStates(html)).toEqual(["healed", "passed"]);
  expect(textsIn(html, ".diff .removed, .diff .added")).toEqual([
    '- - { action: click, target: button "Search" }',
    '+ - { action: click, target: button "Find" }',
  ]);
  expect(textsIn(html, "#turns li")).toEqual([
    "The button has been renamed.",
    "browse click @e4",
    "Clicked Find",
  ]);
});

test("an earlier attempt is shown with its own evidence", async () => {
  await using ui = dashboard();
  const { html, evidence } = await pageOf(ui, "login", flakyLogin);
  expect(attributesIn(html, "#attempt-1[open] img", "src")).toEqual([`${evidence}/attempt-1/failure.png`]);
  expect(textsIn(html, "#attempt-1 .errors li")).toEqual(["error: first try"]);
});

test("an unproven suite lists what its proof lacks, and marks those steps", async () => {
  await using ui = dashboard();
  const missing = [
    "Step 2 has no action, check or note.",
    "Step 3 is an expectation, and has no passing check.",
  ];
  const verdict = {
    status: "UNPROVEN",
    reason: `The agent said PASS without proof. ${missing.join(" ")}`,
    missing,
  };
  const journal = [entry(1, "action", "goto /"), entry(4, "note", "note later")];
  const { html } = await pageOf(ui, "cart", { verdict, text: CART_STEPS, journal });
  expect(textsIn(html, "#failure .reason, .gaps li")).toEqual([
    "The agent said PASS without proof.",
    ...missing,
  ]);
  expect(stepStates(html)).toEqual(["passed", "unproven", "unproven", "passed"]);
});

test("a flow shows its own steps, what its verdict does not rest on, its screens and its difference", async () => {
  await using ui = dashboard();
  const outcomes = ["failed", "skipped", "failed", undefined, "passed"];
  const steps = outcomes.map((outcome, at) => ({
    number: at + 1,
    text: `do ${at + 1}`,
    expectation: false,
    cleanup: at === 4,
    outcome,
  }));
  const { html, evidence } = await pageOf(ui, "menu", {
    verdict: {
      ...{ status: "FAILED", mode: "flow", failed_step: { number: 3, text: "do 3" } },
      reason: `The difference: ${elsewhere("menu", "menu-diff.png")}`,
      unchecked_prerequisites: ["The moon is full"],
      other_failures: [{ number: 1, text: "do 1", reason: "No banner." }],
    },
    files: {
      "steps.json": JSON.stringify({ format_version: 1, steps }),
      "evidence/1-app.screen.txt": "> Open\n",
      "evidence/1-app.output.txt": "\x1b[31mcrashed\x1b[0m\n",
      "evidence/menu-diff.png": PICTURE,
    },
  });
  expect(stepStates(html)).toEqual(["failed", "skipped", "failed", "unreached", "passed"]);
  expect(textsIn(html, ".notice, #step-5 .tag")).toEqual([
    "Prerequisite not checked: The moon is full",
    "Step 1 failed, and the flow went on (do 1): No banner.",
    "clean-up",
  ]);
  expect(textsIn(html, ".terminal")).toEqual(["crashed", "> Open"]);
  expect(attributesIn(html, "#failure img", "src")).toEqual([`${evidence}/menu-diff.png`]);
});

test("a malformed journal is named, and the rest of the suite still shows", async () => {
  await using ui = dashboard();
  const { run, address } = await pageOf(ui, "cart", failedCart());
  writeFileSync(run.suite("cart").journal, "{\n");
  const html = await ui.html(address);
  expect(textsIn(html, ".notice")).toEqual([expect.stringContaining("journals/cart.jsonl:1:")]);
  expect([stepStates(html).length, textsIn(html, "mark").length]).toEqual([4, 2]);
});
