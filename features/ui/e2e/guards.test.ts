import { expect, test } from "bun:test";
import { chmodSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { attributesIn, dashboard, textsIn } from "../../../test/dashboard/dashboard.ts";
import { LOGINS, zipOf } from "../../../test/dashboard/logins.ts";
import { healedSearch } from "../../../test/dashboard/sample.ts";
import { entry, failedCart, passed } from "../../../test/dashboard/stored-runs.ts";
import { createApp } from "../app.ts";

/** A request as it is written: `fetch` would tidy the path first. */
const plainGet = (url, path, headers = {}) =>
  new Promise((resolve, reject) => {
    const { hostname, port } = new URL(url);
    get({ hostname, port, path, headers }, async (response) =>
      resolve({ status: response.statusCode, body: (await Array.fromAsync(response)).join("") }),
    ).on("error", reject);
  });

test("foreign hosts and methods that write are refused", async () => {
  await using ui = dashboard();
  const { address, id } = ui.store({ suites: { cart: failedCart() } });
  const statusAs = async (Host, path = "/") => (await plainGet(ui.serve(), path, { Host })).status;
  for (const host of ["localhost:8080", "127.0.0.1", "[::1]:1", "LOCALHOST"])
    expect(await statusAs(host)).toBe(200);
  for (const host of ["other.test", "localhost.other.test", "127.0.0.1.other.test:80", "192.0.2.1"])
    expect([host, await statusAs(host)]).toEqual([host, 403]);
  for (const path of [
    address,
    "/api/projects",
    `/events${address}`,
    `/evidence/shop/${id}/cart/console.log`,
  ]) {
    expect(await statusAs("other.test", path)).toBe(403);
    expect((await fetch(ui.serve() + path, { method: "HEAD" })).status).toBe(200);
    for (const method of ["POST", "PUT", "PATCH", "DELETE", "OPTIONS"]) {
      const { status, headers } = await fetch(ui.serve() + path, { method });
      expect([status, headers.get("allow")]).toEqual([405, "GET, HEAD"]);
    }
  }
  const asked = async (bound, name) => (await createApp(ui.base, bound).request(`http://${name}/`)).status;
  expect([await asked("qa.test", "qa.test"), await asked("0.0.0.0", "other.test")]).toEqual([200, 403]);
});

test("no path, link or verdict leads out of an evidence folder", async () => {
  await using ui = dashboard({ "outside/secret.txt": "SECRET", "outside/failure.png": "SECRET" });
  const outside = join(ui.dir, "outside");
  const cart = failedCart();
  cart.verdict.screenshot = join(outside, "failure.png");
  cart.files["notes.txt"] = "SECRET";
  const run = ui.store({ suites: { cart, linked: passed() } });
  const { evidence, copy } = run.suite("cart");
  symlinkSync(join(outside, "secret.txt"), join(evidence, "agent.log"));
  symlinkSync(outside, join(evidence, "folder"));
  mkdirSync(run.suite("linked").folder);
  symlinkSync(outside, run.suite("linked").evidence);
  symlinkSync(outside, run.logs);
  symlinkSync(join(ui.base, "shop"), join(ui.base, "alias"));
  rmSync(copy);
  symlinkSync(join(outside, "secret.txt"), copy);

  const root = `/evidence/shop/${run.id}`;
  expect((await plainGet(ui.serve(), `${root}/cart/console.log`)).status).toBe(200);
  const ways = [
    "../notes.txt",
    "..%2Fnotes.txt",
    "%2e%2e/notes.txt",
    "%252e%252e%252fnotes.txt",
    "..%5Cnotes.txt",
  ];
  const others = [
    encodeURIComponent(join(outside, "secret.txt")),
    "agent.log",
    "folder/secret.txt",
    "a%00b",
    "%ff",
    "downloads",
    "x".repeat(400),
  ];
  const paths = [
    ...[...ways, ...others].map((way) => `${root}/cart/${way}`),
    ...[
      `${root}/linked/secret.txt`,
      `${root}/..%2F..%2Fshop/run_meta.json`,
      `/logs/shop/${run.id}/secret.txt`,
    ],
    ...[`/evidence/alias/${run.id}/cart/console.log`, "/api/projects/..%2Fruns/runs", "/assets/..%2Fapp.ts"],
  ];
  for (const path of paths) {
    const { status, body } = await plainGet(ui.serve(), path);
    expect([path, [403, 404].includes(status), body.includes("SECRET")]).toEqual([path, true, false]);
  }
  const pages = [
    await ui.html(`${run.address}/suites/cart`),
    await ui.html(`${run.address}/suites/linked`),
  ].join("");
  expect(pages).not.toMatch(/SECRET|secret\.txt/);
  expect(attributesIn(pages, "#failure img", "src")).toEqual([]);
});

test("files that hold logins are not served, even where their modes were lost", async () => {
  await using ui = dashboard();
  const files = { ...LOGINS, "evidence/own.txt": "SECRET", "evidence/export.zip": zipOf("orders.csv") };
  const run = ui.store({
    suites: {
      cart: { verdict: { ...failedCart().verdict, trace: "/a/suites/cart/evidence/film.dat" }, files },
    },
  });
  const { evidence } = run.suite("cart");
  chmodSync(join(evidence, "own.txt"), 0o600);
  writeFileSync(join(evidence, "film.dat"), "SECRET");
  const listed = (await ui.json(`/api${run.address}/suites/cart`)).evidence;
  expect(listed.length).toBe(Object.keys(files).length + 1);
  for (const { name, url } of listed) {
    const { status } = await ui.request(`/evidence/shop/${run.id}/cart/${name}`);
    expect([name, status, url !== null]).toEqual(
      name === "export.zip" ? [name, 200, true] : [name, 403, false],
    );
  }
});

test("evidence that could hold script is sent as plain text or a download, in a sandbox", async () => {
  await using ui = dashboard();
  const script = "<script>document.title = 'ran'</script>";
  const types = {
    "a.html": "text/plain",
    "a.svg": "text/plain",
    "a.js": "text/plain",
    "a.png": "image/png",
    "b.html": "application/octet-stream",
  };
  const files = Object.fromEntries(
    Object.keys(types).map((name) => [`evidence/${name}`, name === "b.html" ? `${script}\0` : script]),
  );
  const { id } = ui.store({ suites: { cart: { ...passed(), files } } });
  for (const [name, type] of Object.entries(types)) {
    const { headers } = await fetch(`${ui.serve()}/evidence/shop/${id}/cart/${name}`);
    expect(headers.get("content-type").split(";")[0]).toBe(type);
    expect(headers.get("x-content-type-options")).toBe("nosniff");
    expect(headers.get("content-security-policy")).toStartWith("sandbox; default-src 'none'");
  }
});

test("text from suites, pages and agents stays text on every page", async () => {
  await using ui = dashboard();
  const markup = `"'><x-planted data-planted=1 <%= 1 %>`;
  const problem = { cause: "check", message: markup, actual: markup };
  const tried = {
    status: "FAILED",
    reason: markup,
    failed_step: { number: 1, text: markup },
    duration: 1,
    expected: markup,
    actual: `${markup}!`,
  };
  const suite = {
    verdict: {
      ...{
        ...tried,
        command: markup,
        agent: markup,
        missing: [markup],
        attempts: [tried],
        unchecked_prerequisites: [markup],
      },
      healing: { ...healedSearch.verdict.healing, diff: `+${markup}`, replaces: markup },
    },
    text: `1. \`${markup}\`\n`,
    journal: [entry(1, "check", markup, { problem })],
    files: {
      "evidence/agent.log": markup,
      "evidence/console.log": `error: ${markup}`,
      [`evidence/${markup}/${markup}.png`]: "",
      "evidence/1.screen.txt": markup,
    },
  };
  const { address } = ui.store({
    project: markup,
    suites: { [markup]: suite, next: { ...passed(), needs: [markup] } },
    meta: { git_commit: markup, executor: markup, agent: markup, scenario_path: markup },
    summary: { reason: markup, stage_durations: { [markup]: 1 } },
  });
  const named = encodeURIComponent(markup);
  for (const path of [
    "/",
    `/projects/${named}`,
    address,
    `${address}/suites/${named}`,
    `${address}/suites/next`,
    `/projects/x${named}`,
  ]) {
    const response = await ui.request(path);
    const html = await response.text();
    expect([path, textsIn(html, "x-planted, [data-planted]")]).toEqual([path, []]);
    expect(textsIn(html, "main")[0]).toContain(markup);
    expect(response.headers.get("content-security-policy")).toContain("script-src 'self';");
  }
});
