import { expect, test } from "bun:test";
import { statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { inPack } from "../../../src/files/pack.ts";
import { html, makeProject, serve } from "../../project.ts";
import { contentOf, sharedBrowser } from "../../support/browser.ts";

const { browse, refused, open, site, project } = sharedBrowser();
site.routes["/who"] = (request) => `<p>Cookies: ${request.headers.get("cookie") ?? "none"}</p>`;

test("viewport, colour scheme and device reach the page, and a device keeps the login", async () => {
  site.routes["/login"] = () =>
    html("<meta name=viewport content='width=device-width'><p>In</p>", { "set-cookie": "sid=1; HttpOnly" });
  await browse("goto", `${site.url}/login`);
  await browse("chain", "viewport 400x300", "color-scheme dark", "storage set draft kept --per-tab");
  const facts =
    "[innerWidth, matchMedia('(prefers-color-scheme: dark)').matches, /iPhone/.test(navigator.userAgent), sessionStorage.draft].join()";
  expect(await browse("js", facts)).toBe("400,true,false,kept");
  await browse("device", "iphone 15");
  expect(await browse("js", facts)).toBe("393,true,true,kept");
  expect(await browse("goto", "/who")).toContain("sid=1");
  expect(await refused(2, "device", "iPhone 155")).toContain('Did you mean "iPhone 15"?');
  await browse("chain", "device desktop", "color-scheme light", "cookies clear");
  expect(await browse("js", facts)).toBe("1280,false,false,kept");
});

test("route answers or fails requests, offline cuts them off, and header adds to them", async () => {
  site.routes["/api/cart"] = (request) =>
    new Response(`real ${request.headers.get("authorization") === "Bearer t0ken-value"}`);
  await open("<p>App</p>");
  const call = () =>
    browse(
      "js",
      "fetch('/api/cart?x=1').then(async (r) => `${r.status} ${await r.text()}`, () => 'failed')",
      "-q",
    );
  await browse("route", "/api/*", "--status", "503", "--body", '{"down":true}');
  expect(await call()).toBe('503 {"down":true}');
  await browse("route", "/api/*", "--abort");
  expect(await call()).toBe("failed");
  await refused(2, "route", "/api/*");
  await refused(1, "unroute", "/other");
  await browse("chain", "unroute", "offline");
  expect(await call()).toBe("failed");
  await browse("offline", "off");
  expect(await call()).toBe("200 real false");
  await browse("header", "Authorization: Bearer t0ken-value");
  expect(await call()).toBe("200 real true");
  expect(await browse("js", "'Bearer t0ken-value'")).not.toContain("t0ken");
  await browse("header", "Authorization", "");
  expect(await call()).toBe("200 real false");
});

test.each([
  [
    "an extension's export",
    JSON.stringify([
      {
        domain: "127.0.0.1",
        hostOnly: true,
        name: "a",
        value: "1",
        sameSite: "no_restriction",
        expirationDate: 4102444800.5,
      },
      { domain: "127.0.0.1", name: "old", value: "2", expirationDate: 1 },
    ]),
  ],
  [
    "Playwright's state",
    JSON.stringify({
      cookies: [{ name: "a", value: "1", domain: "127.0.0.1", path: "/", expires: -1, sameSite: "Lax" }],
    }),
  ],
  ["a list with no domains", '\ufeff[{ "name": "a", "value": 1 }]'],
  ["a Netscape file", "# Netscape HTTP Cookie File\r\n\r\n#HttpOnly_127.0.0.1\tFALSE\t/\tFALSE\t0\ta\t1\r\n"],
])("cookie-import reads %s", async (_, content) => {
  project.write("cookies.any", content);
  await browse("chain", "cookies clear", `goto ${site.url}/who`);
  expect(await browse("cookie-import", "cookies.any")).toStartWith("imported 1 cookie for 127.0.0.1");
  expect(contentOf(await browse("reload"))).toBe("Cookies: a=1");
});

test("cookie-import names the fault in a bad file, and shows none of its content", async () => {
  project.write("bad.txt", "# cookies\nsecret-stuff here\n");
  expect(await refused(2, "cookie-import", "bad.txt")).toMatch(/^bad\.txt:2: (?!.*secret)/);
  project.write("old.json", '[{ "name": "a", "value": "1", "domain": "x.test", "expires": 5 }]');
  expect(await refused(1, "cookie-import", "old.json")).toContain("1 had expired");
});

test("a saved state brings back cookies, storage and the page, in another session too", async () => {
  await browse(
    "chain",
    "cookies clear",
    `goto ${site.url}/who`,
    "storage clear",
    "cookie sid=admin",
    "storage set theme dark",
    "state save admin",
  );
  expect(statSync(join(project.dir, ".proofrun/states/admin.json")).mode & 0o777).toBe(0o600);
  expect(contentOf(await browse("cookies"))).toStartWith("sid=admin 127.0.0.1/");
  try {
    expect(await browse("goto", `${site.url}/who`, "--session", "other")).toContain("Cookies: none");
    expect(await browse("--session", "other", "state", "load", "admin")).toContain("Cookies: sid=admin");
    expect(contentOf(await browse("storage", "--session=other"))).toBe('local "theme": "dark"');
  } finally {
    await browse("stop", "--session", "other");
  }
  expect(await refused(2, "state", "load", "nobody")).toContain("no saved state");
});

test("files outside the project and the temp folder are out of reach, unless allowed", async () => {
  // A file that exists, is harmless, and lies outside both wherever the checkout is.
  const outside = "/usr/bin/env";
  symlinkSync(outside, join(project.dir, "link.txt"));
  project.write("page.html", `<input type=file><a href="file://${outside}">Out</a>`);
  expect(await browse("goto", `file://${project.dir}/page.html`)).toContain('link "Out"');
  for (const args of [
    ["goto", `file://${outside}`],
    ["upload", "input", outside],
    ["upload", "input", "link.txt"],
    ["eval", outside],
    ["text", "-o", `${outside}/x`],
  ]) {
    expect(await refused(2, ...args)).toContain("PROOFRUN_ALLOWED_PATHS");
  }
  expect(await refused(1, "click", "a")).toContain("The navigation was stopped");
  expect(await browse("url")).toEndWith("page.html");
  const license = inPack("LICENSE");
  expect(
    (await project.browse(["upload", "input", license], { env: { PROOFRUN_ALLOWED_PATHS: inPack() } })).code,
  ).toBe(0);
});

test("allowed origins fence every way of navigating, and no request gets out", async () => {
  let reached = 0;
  using other = serve({ "/": () => `<p>${++reached}</p>` });
  site.routes["/redirect"] = () => Response.redirect(other.url);
  site.routes["/fenced"] =
    `<a id=link href="${other.url}">Link</a><a id=hop href=/redirect>Hop</a><a id=tab href="${other.url}" target=_blank>Tab</a><a id=in href=/who>In</a>`;
  await using fenced = makeProject();
  await fenced.browse(["goto", `${site.url}/fenced`], {
    env: { PROOFRUN_ALLOWED_ORIGINS: `${site.url}, *.example.test` },
  });
  const attempts = [
    ["goto", other.url],
    ["goto", "/redirect"],
    ["click", "#link"],
    ["click", "#hop"],
    ["click", "#tab"],
    ["js", `location = "${other.url}"`],
  ];
  for (const args of attempts) {
    const { code, stderr } = await fenced.browse(args);
    expect({ args, failed: code > 0, stderr }).toEqual({
      args,
      failed: true,
      stderr: expect.stringContaining("not among the allowed origins"),
    });
  }
  expect((await fenced.browse(["click", "#in"])).stdout).toContain("Cookies:");
  expect(reached).toBe(0);
});
