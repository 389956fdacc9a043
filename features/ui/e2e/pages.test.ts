import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { attributesIn, dashboard, textsIn } from "../../../test/dashboard/dashboard.ts";
import { healedSearch, storeSample } from "../../../test/dashboard/sample.ts";
import { CART_STEPS, entry, failedCart, passed, storeSuite } from "../../../test/dashboard/stored-runs.ts";

test("with no runs it says how to make one", async () => {
  await using ui = dashboard();
  expect(textsIn(await ui.html("/"), "h1, .command code")).toEqual([
    "No runs yet",
    "proofrun run",
    "proofrun demo --bug wrong-total",
  ]);
  expect((await ui.json("/api/projects")).projects).toEqual([]);
});

test("runs are listed with status, commit, duration, agents and cost, and a malformed one names its file", async () => {
  await using ui = dashboard();
  const { broken, failed } = storeSample(ui.base);
  // As an editor on Windows may leave it.
  writeFileSync(failed.meta, `\ufeff${await Bun.file(failed.meta).text()}`);
  const rows = textsIn(await ui.html("/projects/shop"), "#run-rows tr");
  expect(rows).toEqual([
    expect.stringMatching(/^Failed.*cart failed at step 3.*da4b923.*18\.3s.*1 of 4 with an agent.*\$0\.12$/),
    expect.stringContaining(`${broken.summary}: JSON Parse error`),
  ]);
  expect(textsIn(await ui.html(broken.address), "#problem pre")[0]).toStartWith(broken.summary);

  expect((await ui.json("/api/projects")).projects).toMatchObject([
    { name: "shop", run_count: 2, latest_run: { run_id: failed.id } },
  ]);
  expect((await ui.json("/api/projects/shop/runs")).runs).toMatchObject([
    { state: "finished", status: "FAILED", total_duration: 18.3, cost_usd: 0.12, agent_suites: 1 },
    { state: "unreadable", status: null, reason: expect.stringContaining(broken.summary) },
  ]);
  const run = await ui.json(`/api${failed.address}`);
  expect(run).toMatchObject({ run_dir: failed.path, stage_durations: { web_server: 1.2 } });
  expect(run.dag_edges).toContainEqual({ from: "login", to: "cart" });
  expect(run.suites[1]).toMatchObject({ name: "cart", state: "failed", actual: '"Total $10.00"' });
  const refused = await ui.request(`/api${broken.address}`);
  expect([refused.status, (await refused.json()).reason]).toEqual([
    422,
    expect.stringContaining(broken.summary),
  ]);
});

test("long lists come in pages, and what is not there is a 404 that says so", async () => {
  await using ui = dashboard();
  const runs = Array.from({ length: 27 }, (_, number) => ui.store({ number, suites: { cart: passed() } }));
  const links = async (page) =>
    attributesIn(await ui.html(`/projects/shop?page=${page}`), "#run-rows a", "href");
  expect([...(await links(1)), ...(await links(2))]).toEqual(runs.map(({ address }) => address).reverse());
  const part = await ui.json("/api/projects/shop/runs?limit=2&offset=24");
  expect(part).toMatchObject({
    total: 27,
    more: true,
    runs: [{ run_id: runs[2].id }, { run_id: runs[1].id }],
  });
  expect((await ui.request("/projects/shop/runs/latest")).headers.get("location")).toBe(runs[26].address);

  expect((await ui.json("/api/projects/shpo/runs")).reason).toBe(
    'There is no project "shpo". Did you mean "shop"?',
  );
  const paths = [
    "/nope",
    "/projects/shop/runs/20990101-000000-0",
    `${runs[0].address}/suites/kart`,
    "/?page=x",
  ];
  expect(await Promise.all(paths.map(async (path) => (await ui.request(path)).status))).toEqual([
    404, 404, 404, 400,
  ]);
});

test("failures amid uncommitted edits do not make a suite flaky", async () => {
  await using ui = dashboard();
  for (let number = 1; number <= 5; number++) {
    const isEdited = number % 2 === 0;
    ui.store({ number, suites: { cart: isEdited ? failedCart() : passed() }, meta: { git_dirty: isEdited } });
  }
  expect(textsIn(await ui.html("/projects/shop"), ".trend-name")).toEqual(["cart"]);
});

test("the history puts failing, flaky and slow suites first, and says why", async () => {
  await using ui = dashboard();
  for (let number = 1; number <= 6; number++) {
    const failsIn = (...numbers) => (numbers.includes(number) ? failedCart() : passed());
    const suites = {
      steady: passed(),
      mended: failsIn(2, 3),
      "once-healed": number === 6 ? healedSearch : passed(),
      heavy: passed({ duration: 9 }),
      slowing: passed({ duration: number === 6 ? 4 : 1.5 }),
      retried: passed({ flaky: number === 2 }),
      flipping: failsIn(2, 4),
      reworded: number % 2 ? passed({ status: "UNPROVEN" }) : passed(),
      broken: failsIn(5, 6),
    };
    ui.store({ number, suites });
  }
  const html = await ui.html("/projects/shop");
  expect(textsIn(html, ".trend-name")).toEqual([
    "broken failing for 2 runs",
    "flipping flaky flipped 4 times",
    "retried flaky retried in 1 run",
    "slowing slower now 4.0s",
    "heavy slow 6.0× the median",
    ...["reworded", "mended", "steady", "once-healed"],
  ]);
  const strip = attributesIn(html, "#trends li:first-child .strip a", "title").map(
    (title) => title.split(",")[0],
  );
  expect(strip).toEqual(["Passed", "Passed", "Passed", "Passed", "Failed", "Failed"]);
});

const EVERY_STATE = {
  a: passed(),
  b: healedSearch,
  c: failedCart("c"),
  d: { verdict: { status: "UNPROVEN" } },
  e: { verdict: { status: "SKIPPED", mode: null }, needs: ["c"] },
  f: { verdict: { status: "ERROR" } },
  g: { text: CART_STEPS, journal: [entry(2, "action", "click Add")] },
  h: { needs: ["g"] },
};

test("each state has its own word and its own shape in the graph", async () => {
  await using ui = dashboard();
  const html = await ui.html(ui.store({ state: "running", suites: EVERY_STATE }).address);
  expect(textsIn(html, ".node-state")).toEqual([
    ...["Passed · 1.5s", "Healed · 14.0s", "Failed · step 3", "Unproven · 1.5s"],
    ...["Skipped", "Error · 1.5s", "Running · 2/4", "Pending"],
  ]);
  const shapes = attributesIn(html, ".node use", "href").map(
    (id) => new RegExp(`id="${id.slice(1)}"(.*)`).exec(html)[1],
  );
  expect([new Set(shapes).size, attributesIn(html, ".edge", "d").length]).toEqual([8, 2]);
});

test.each([
  ["killed", "interrupted", ["interrupted", "unreached"]],
  ["open", "open", ["running", "pending"]],
])("a run that is %s reads as %s, with no status", async (state, word, last) => {
  await using ui = dashboard();
  const { address } = ui.store({ state, suites: EVERY_STATE });
  const run = await ui.json(`/api${address}`);
  expect([run.state, run.status, run.suites.slice(-2).map((suite) => suite.state)]).toEqual([
    word,
    null,
    last,
  ]);
  expect(textsIn(await ui.html(address), "#head .badge")[0].toLowerCase()).toBe(word);
});

test("the event stream sends a page only when it changes, and ends when the runner has died", async () => {
  await using ui = dashboard();
  const run = ui.store({ state: "running", suites: { cart: {} } });
  const response = await fetch(`${ui.serve()}/events${run.address}`);
  const meta = await Bun.file(run.meta).json();
  const changes = [
    () => storeSuite(run, "cart", { text: CART_STEPS, journal: [] }),
    () => writeFileSync(run.meta, JSON.stringify({ ...meta, pid_started: "an earlier process" })),
  ];
  let stream = "";
  for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
    stream += text;
    if (stream.split("</html>").length + changes.length > 3) changes.shift()?.();
  }
  expect(attributesIn(stream.replaceAll("data: ", ""), ".node", "data-state")).toEqual([
    "pending",
    "running",
    "interrupted",
  ]);
  expect(stream).toContain("event: end");
});
