import { expect, test } from "bun:test";
import { cpSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { attributesIn, dashboard, startUi, textsIn } from "../../../test/dashboard/dashboard.ts";
import { LOGINS } from "../../../test/dashboard/logins.ts";
import { storeSample } from "../../../test/dashboard/sample.ts";
import { failedCart, passed } from "../../../test/dashboard/stored-runs.ts";
import { filesUnder, serve } from "../../../test/project.ts";

test("a second dashboard says where the first is, and a dead one's place is taken over", async () => {
  await using ui = dashboard({
    "proofrun.yaml": "scenario_name: shop\ndefaults: { ui_port: 0, run_base_dir: kept }\n",
  });
  storeSample(join(ui.dir, "kept"));
  await using first = await startUi(ui);
  expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:\d{5}$/);
  expect((await (await fetch(`${first.url}/api/projects`)).json()).projects).toMatchObject([
    { name: "shop" },
  ]);

  const second = await ui.proofrun(["ui", "--json"]);
  expect([second.code, second.json.url, second.json.already_running]).toEqual([0, first.url, true]);
  const other = await ui.proofrun(["ui", "--run-base-dir", "other"]);
  expect([other.code, other.stderr]).toEqual([3, expect.stringContaining(first.url)]);

  process.kill(second.json.pid, "SIGKILL");
  await first.ended;
  using taken = serve({});
  const busy = await ui.proofrun(["ui", "--ui-port", new URL(taken.url).port]);
  expect([busy.code, busy.stderr]).toEqual([3, expect.stringContaining("proofrun ui --ui-port 0")]);
});

test("a report is whole without a server, and holds no login and nothing that can run", async () => {
  await using ui = dashboard({ "secret.txt": "SECRET", "out/junit.xml": "" });
  const cart = failedCart("cart #1");
  Object.assign(cart.files, LOGINS, {
    "evidence/page.html": "<script>1</script>",
    "evidence/a.svg": "<svg/>",
  });
  const run = ui.store({ suites: { "cart #1": cart, search: passed() } });
  const copy = join(ui.dir, "downloaded");
  cpSync(run.path, copy, { recursive: true });
  ui.write("downloaded/state/drivers/web-executor/login.json", "SECRET");
  ui.write("downloaded/logs/web-server.log", "listening");
  symlinkSync(join(ui.dir, "secret.txt"), join(copy, "suites/cart #1/evidence/link.txt"));

  const { code, json } = await ui.proofrun(["report", "downloaded", "--out", "out", "--json"]);
  expect([code, json.run_id, json.left_out.length]).toEqual([0, run.id, Object.keys(LOGINS).length + 1]);
  const files = filesUnder(json.report_dir);
  expect(files.filter((file) => readFileSync(file).includes("SECRET"))).toEqual([]);
  const pages = files.filter((file) => /\.(html|svg)$/.test(file) && !file.includes("/assets/"));
  expect(pages.map((page) => relative(json.report_dir, page)).sort()).toEqual([
    "index.html",
    "suites/cart #1.html",
    "suites/search.html",
  ]);

  const targets = pages.flatMap((page) => {
    const html = readFileSync(page, "utf8");
    const links = [...attributesIn(html, "[href]", "href"), ...attributesIn(html, "[src]", "src")];
    return links
      .filter((link) => !link.startsWith("#"))
      .map((link) => join(dirname(page), decodeURIComponent(link)));
  });
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  expect(targets).toContain(join(json.report_dir, "logs/web-server.log"));
  const served = await ui.html(`${run.address}/suites/cart%20%231`);
  expect(textsIn(ui.read("out/suites/cart #1.html"), "#steps, .versus")).toEqual(
    textsIn(served, "#steps, .versus"),
  );

  ui.store({ number: 2, suites: { search: passed() } });
  expect((await ui.proofrun(["report", "--out", "out"])).stdout).toBe("out/index.html\n");
  expect(["junit.xml", "evidence"].map((name) => existsSync(join(ui.dir, "out", name)))).toEqual([
    true,
    false,
  ]);
});

test("a report is refused for a malformed run, and in a folder that has its own files of those names", async () => {
  await using ui = dashboard({ "suites/cart.md": "1. Mine" });
  const { broken, failed } = storeSample(ui.base);
  const malformed = await ui.proofrun(["report", broken.id]);
  expect([malformed.code, malformed.stderr]).toEqual([2, expect.stringContaining(broken.summary)]);
  const here = await ui.proofrun(["report", failed.id, "--out", "."]);
  expect([here.code, here.stderr, ui.read("suites/cart.md")]).toEqual([
    2,
    expect.stringContaining("has its own suites"),
    "1. Mine",
  ]);
});
