import { expect, test } from "bun:test";
import { makeProject, serve } from "../../../test/project.ts";
import { cleanPage } from "../../../test/support/qa-site.ts";

const summaryOf = ({ json }) =>
  json.findings.map(({ rule, url }) => `${rule} ${url.replace(/^http:\/\/[^/]+/, "")}`).sort();

test("routes that only the app's script knows are audited, and are not called broken", async () => {
  const writes = [];
  const app = cleanPage(`<nav><a href=/inbox onclick="return go('/inbox')">Inbox</a> <a href=/gone>Gone</a>
    <button onclick="go('/stats')">Stats</button> <button onclick="setInterval(() => fetch('/sync', { method: 'POST' }).catch(() => {}), 5)">Sync</button></nav><p id=view>Home</p>
    <script>function go(path) { history.pushState(0, "", path); view.textContent = path === "/inbox" ? "From: undefined" : "Share: NaN%"; return false }</script>`);
  using site = serve({ "/": app, "/sync": (request) => String(writes.push(request.method)) });
  await using project = makeProject();
  const run = await project.proofrun(["audit", site.url, "--json"]);
  expect(summaryOf(run)).toEqual(["broken-link /", "leaked-value /inbox", "leaked-value /stats"]);
  expect(run.json.findings.find(({ url }) => url.endsWith("/stats")).steps).toEqual([
    "goto /",
    `click 'button "Stats"'`,
  ]);
  expect([run.code, writes]).toEqual([0, []]);
});

test("--max-pages bounds the crawl, links beyond it are still checked, and other sites are left alone", async () => {
  let reached = 0;
  using other = serve({ "/": () => String(++reached) });
  const links = ["/a", "/b", "/c", "/missing", "/guide.pdf", "/crash", other.url].map(
    (href) => `<p><a href="${href}">Link</a></p>`,
  );
  const page = cleanPage("<p>Fine</p>");
  using site = serve({
    "/": cleanPage(links.join("")),
    "/a": page,
    "/b": page,
    "/c": page,
    "/crash": () => new Response("", { status: 500 }),
  });
  await using project = makeProject();
  const run = await project.proofrun(["audit", site.url, "--json", "--max-pages", "2"]);
  expect([run.json.pages.length, run.json.pages_left, reached]).toEqual([2, 4, 0]);
  expect(summaryOf(run)).toEqual(["broken-link /", "broken-link /", "server-error /"]);
});

test("a baseline gives what is fixed, new and unchanged, at another address too, and --fail-on heeds only what is new", async () => {
  const pageWith = (...errors) =>
    cleanPage(`<p>Hi</p><script>${errors.map((text) => `console.error("${text}");`).join("")}</script>`);
  using before = serve({ "/": pageWith("Old fault", "Request 17 failed") });
  using after = serve({ "/": pageWith("Request 42 failed") });
  await using project = makeProject();
  expect((await project.proofrun(["audit", before.url, "--out", "first", "--fail-on", "medium"])).code).toBe(
    1,
  );
  const flags = ["--baseline", "first/baseline.json", "--fail-on", "medium"];
  const same = await project.proofrun(["audit", after.url, ...flags]);
  expect([same.code, same.stdout]).toEqual([
    0,
    expect.stringContaining("1 fixed, 0 new, 1 unchanged\n  fixed: Console error: Old fault"),
  ]);
  after.routes["/"] = pageWith("Request 42 failed", "New fault");
  const worse = await project.proofrun(["audit", after.url, "--json", ...flags]);
  expect([worse.code, worse.json.baseline.new.map(({ title }) => title)]).toEqual([
    1,
    ["Console error: New fault"],
  ]);
});

test("a site that cannot be audited is an error, never a clean result", async () => {
  using site = serve({
    "/private": () => new Response("No", { status: 401 }),
    "/data": () => Response.json({}),
  });
  const closed = serve({});
  await closed.stop();
  await using project = makeProject({ "bad.json": "{}" });
  const cases = [
    [[closed.url], 3, "nothing is listening"],
    [[`${site.url}/private`], 3, "--state NAME"],
    [[`${site.url}/data`], 3, "not an HTML page"],
    [[site.url, "--state", "nobody"], 2, "browse state save nobody"],
    [[site.url, "--baseline", "bad.json"], 2, "bad.json is not a baseline"],
    [[site.url, "--max-pages", "0"], 2, "whole number"],
  ];
  for (const [args, code, message] of cases) {
    expect(await project.proofrun(["audit", ...args])).toMatchObject({
      code,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  }
});

test("an audit of one page checks more than a few of its links, and counts those that it could not", async () => {
  const paths = Array.from({ length: 203 }, (_, at) => `/item/${at}`);
  using site = serve({
    ...Object.fromEntries(paths.map((path) => [path, path === "/item/150" ? undefined : "Fine"])),
    "/": cleanPage(paths.map((path) => `<p><a href="${path}">Item</a></p>`).join("")),
  });
  await using project = makeProject();
  const { stdout } = await project.proofrun(["audit", site.url, "--max-pages", "1"]);
  expect(stdout).toContain("leads to /item/150: HTTP status 404");
  expect(stdout).toContain("3 links went unchecked");
});

test("--probe presses Enter in a lone field outside any form", async () => {
  const field = `<input aria-label=Task onkeydown="if (event.key === 'Enter') tasks.append(this.value + ', due ' + this.due)">`;
  using site = serve({ "/": cleanPage(`${field}<p id=tasks></p>`) });
  await using project = makeProject();
  expect(summaryOf(await project.proofrun(["audit", site.url, "--probe", "--json"]))).toEqual([
    "leaked-value /",
  ]);
});
