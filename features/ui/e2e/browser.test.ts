import { afterAll, expect, test } from "bun:test";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright";
import { createApp as createShop } from "../../../examples/shop/app.ts";
import { inPack } from "../../../src/files/pack.ts";
import { readRun } from "../../../src/workspace/history.ts";
import { CHROMIUM } from "../../../test/chromium.ts";
import { dashboard } from "../../../test/dashboard/dashboard.ts";
import { storeSample } from "../../../test/dashboard/sample.ts";
import { failedCart, passed, storeSuite } from "../../../test/dashboard/stored-runs.ts";
import { makeProject, until } from "../../../test/project.ts";
import { writeReport } from "../export.ts";

const home = makeProject();
const browser = await chromium.launch({ executablePath: CHROMIUM, env: home.env });
afterAll(async () => {
  await browser.close();
  await home[Symbol.asyncDispose]();
});

/** A page that keeps what went wrong in it, and how often it was loaded. */
async function open(url, viewport = { width: 1100, height: 420 }) {
  // A spinner that is drawn without a graphics card costs more than the run that it stands for.
  const page = await browser.newPage({ viewport, reducedMotion: "reduce" });
  const seen = { loads: 0, errors: [] };
  page.on("domcontentloaded", () => seen.loads++);
  page.on("pageerror", (error) => seen.errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && seen.errors.push(message.text()));
  await page.goto(url);
  return Object.assign(page, { seen });
}

/** What the elements say, less the detail after a suite's state. */
const wordsOf = async (elements) =>
  (await elements.allTextContents())
    .map((text) => text.replace(/·.*/, "").replace(/\s+/g, " ").trim())
    .join(", ");
const focusOf = (page) => wordsOf(page.locator(":focus"));
const statesOf = (page) => wordsOf(page.locator(".node"));

test("a live shop run is followed to its failure, with no reload and no lost scroll or focus", async () => {
  await using ui = dashboard();
  const page = await open(ui.serve());
  // The runner is paused at these requests. Holding a request back instead would run out a step's time.
  const gates = [/^GET /, /^POST .*\/api\/cart$/];
  const shop = createShop(["wrong-total"], false);
  using site = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch(request) {
      if (gates[0]?.test(`${request.method} ${request.url}`)) {
        gates.shift();
        run.child.kill("SIGSTOP");
      }
      return shop.fetch(request);
    },
  });
  const scenario = [
    "--scenario",
    inPack("examples/shop/proofrun.yaml"),
    "--var",
    `base_url=${site.url.origin}`,
  ];
  const run = ui.proofrun(["run", "checkout", "--frozen", ...scenario]);
  try {
    await page.getByRole("link", { name: "0 of 4 suites done" }).click();
    await page.waitForURL(/runs/);
    async function reach(states) {
      for (const hasText of states.split(", "))
        await page.locator(".node", { hasText }).waitFor({ timeout: 50_000 });
      expect(await statesOf(page)).toBe(states);
    }
    await reach("sign-up Running, login Pending, cart Pending, checkout Pending");
    await page.locator("#stages li", { hasText: /Suites\s*Running/ }).waitFor();
    await page.getByRole("link", { name: "cart Pending" }).focus();
    await page.evaluate(() => scrollTo(0, 120));
    await until(() => gates.length === 1);
    run.child.kill("SIGCONT");

    await reach("sign-up Passed, login Passed, cart Running, checkout Pending");
    const cart = await open(`${page.url()}/suites/cart`);
    expect(await cart.locator("#step-5").getAttribute("data-state")).toBe("pending");
    await until(() => gates.length === 0);
    run.child.kill("SIGCONT");

    await reach("sign-up Passed, login Passed, cart Failed, checkout Skipped");
    await page.getByRole("heading", { name: "cart failed at step 5", level: 1 }).waitFor();
    await page.locator("#connection").waitFor({ state: "detached" });
    expect([await page.evaluate(() => scrollY), await focusOf(page)]).toEqual([120, "cart Failed"]);
    expect(page.seen).toEqual({ loads: 2, errors: [] });

    await cart.locator("#step-5[data-state=failed]").waitFor();
    expect(await cart.locator(".versus pre").allTextContents()).toEqual(['"Total $58.00"', '"Total $44.00"']);
    await cart.waitForFunction(() => document.querySelector("#failure img").naturalWidth > 0);
    expect(await cart.locator("#failure .command").textContent()).toMatch(/show-trace .*\/trace\.zip/);
    expect(cart.seen).toEqual({ loads: 1, errors: [] });
    await Promise.all([page.close(), cart.close()]);
  } finally {
    gates.length = 0;
    run.child.kill("SIGCONT");
    await run;
  }
  expect((await run).code).toBe(1);
});

test("in a graph of 300 suites, an update keeps the search, the reader's place and the size of the text", async () => {
  await using ui = dashboard();
  const cases = Array.from({ length: 299 }, (_, at) => [`case-${at}`, { needs: ["login"] }]);
  const run = ui.store({ state: "running", suites: { login: passed(), ...Object.fromEntries(cases) } });
  await using page = await open(ui.serve() + run.address, { width: 375, height: 700 });
  await page.keyboard.type("/case-250");
  const place = () =>
    page.locator("#viewport").evaluate(({ scrollTop, scrollLeft }) => [scrollTop, scrollLeft]);
  const before = await place();
  expect(before[0]).toBeGreaterThan(1000);

  storeSuite(run, "case-250", failedCart("case-250"));
  const node = page.getByRole("link", { name: "case-250 Failed" });
  expect((await node.locator(".node-name").boundingBox()).height).toBeGreaterThan(12);
  expect(await page.locator("#suite-rows tr:visible a").allTextContents()).toEqual(["case-250"]);
  expect([await place(), await page.locator("#find:focus").inputValue()]).toEqual([before, "case-250"]);
  expect(await page.locator("#found").textContent()).toBe("1 of 300 match");

  // Another failure appears above what is being read, which must not move.
  const stages = page.locator("#stages");
  await stages.evaluate((card) => card.scrollIntoView());
  const { y } = await stages.boundingBox();
  storeSuite(run, "case-1", failedCart("case-1"));
  await page.getByRole("heading", { name: "case-1 Failed" }).waitFor();
  expect(Math.abs((await stages.boundingBox()).y - y)).toBeLessThan(2);
});

test("a report works from the disk and by keyboard, and keeps the chosen theme", async () => {
  await using ui = dashboard();
  writeReport(readRun(storeSample(ui.base).failed), join(ui.dir, "report"));
  await using page = await open(pathToFileURL(join(ui.dir, "report/index.html")).href);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.keyboard.type("tjjk");
  const dark = await background();
  expect([await focusOf(page), dark === light]).toEqual(["login", false]);
  await page.keyboard.press("f");
  await page.keyboard.press("Enter");
  await page.waitForURL(/suites\/cart\.html$/);
  expect(await page.locator("#failure img").evaluate(({ naturalWidth }) => naturalWidth)).toBe(16);
  await page.keyboard.press("u");
  await page.waitForURL(/index\.html$/);
  expect([await background(), page.seen.errors]).toEqual([dark, []]);
});
