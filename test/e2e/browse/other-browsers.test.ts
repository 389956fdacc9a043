import { afterAll, expect, test } from "bun:test";
import { chromium } from "playwright";
import { findChromium } from "../../../browse/browser/find.ts";
import { background, playwrightServer } from "../../background.ts";
import { CHROMIUM } from "../../chromium.ts";
import { html, makeProject, serve, until } from "../../project.ts";
import { CART_PROOF, suiteProject } from "../../support/suites.ts";

const site = serve({
  "/login": () => html("<p>In</p>", { "set-cookie": "sid=1; HttpOnly" }),
  "/who": (request) =>
    `<p>Cookies: ${request.headers.get("cookie") ?? "none"}</p><button onclick="this.after(navigator.userAgent)">Agent</button>`,
});
afterAll(site.stop);

test("attaching over CDP uses the tab and login that are there, and stop leaves that browser running", async () => {
  await using project = makeProject();
  const flags = [
    "--headless",
    "--no-sandbox",
    "--disable-background-networking",
    "--remote-debugging-port=0",
  ];
  await using browser = await background(
    [CHROMIUM, ...flags, `--user-data-dir=${project.root}/profile`, `${site.url}/login`],
    project.env,
    /ws:\/\/\S+/,
  );
  const endpoint = `http://${new URL(browser.address).host}`;
  const tabs = async () =>
    (await (await fetch(`${endpoint}/json`)).json()).filter(({ type }) => type === "page");
  const env = { PROOFRUN_BROWSER_ENDPOINT: endpoint };
  expect(await project.browse(["expect", "text", "In"], { env })).toMatchObject({ code: 0 });
  expect((await project.browse(["goto", "/who"])).stdout).toContain("Cookies: sid=1");
  expect((await project.browse(["click", "button"])).stdout).toContain("Chrome/");
  await project.browse(["stop"]);
  expect((await tabs()).map(({ url }) => url)).toEqual([`${site.url}/who`]);
});

test("a suite is proven and replayed in the browser of a Playwright server", async () => {
  await using project = suiteProject();
  await using server = await playwrightServer(project);
  const env = { PROOFRUN_BROWSER_ENDPOINT: server.address, PROOFRUN_CHROMIUM: "/no/local/browser" };
  expect((await project.prove(CART_PROOF, [], { env })).json.suites[0]).toMatchObject({
    status: "PASS",
    reason: null,
  });
  expect((await project.replay([], { env })).json.suites[0]).toMatchObject({
    status: "PASS",
    mode: "replay",
  });
});

test("an endpoint that does not answer is exit 3, and its token is not shown", async () => {
  await using project = makeProject();
  const { url, stop } = serve({});
  await stop();
  const { code, stderr } = await project.browse(["url"], {
    env: { PROOFRUN_BROWSER_ENDPOINT: `${url.replace("http", "ws")}/?token=t0ps3cret` },
  });
  expect([code, stderr]).toEqual([3, expect.stringContaining("No browser answers at ws://127.0.0.1")]);
  expect(stderr).not.toContain("t0ps3cret");
});

const onLinux = process.platform === "linux";

test.if(onLinux)("with no screen, a hand-over is refused and the login stays", async () => {
  await using project = makeProject();
  await project.browse(["goto", `${site.url}/login`]);
  expect(await project.browse(["handoff"])).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("cookie-import"),
  });
  expect((await project.browse(["goto", "/who"])).stdout).toContain("sid=1");
});

const windowed = findChromium(chromium.executablePath(), true);
const canShowWindow = Boolean(onLinux && windowed && Bun.which("Xvfb") && Bun.which("xdotool"));

// CI installs all three, so there a missing one is a failure and not a skip.
test.if(canShowWindow || (onLinux && Boolean(process.env.CI)))(
  "a person passes a second factor in a window, and gives the browser back",
  async () => {
    await using project = makeProject();
    await using screen = await background(
      ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24"],
      project.env,
      /^\d+$/,
    );
    const env = { DISPLAY: `:${screen.address}`, PROOFRUN_CHROMIUM: windowed };
    let code = null;
    site.routes["/code"] = (request) => {
      code = new URL(request.url).searchParams.get("code");
      return code
        ? html("<p>Welcome</p>", { "set-cookie": `code=${code}` })
        : "<form><input name=code autofocus style='position: fixed; inset: 0; width: 100%; height: 100%'></form>";
    };
    await project.browse(["chain", `goto ${site.url}/login`, "goto /code"]);
    expect(await project.browse(["handoff", "It wants a code"], { env })).toMatchObject({
      code: 0,
      stderr: "",
    });
    expect((await project.browse(["reload"])).stderr).toContain("browse resume");

    await until(async () => {
      await project.start(
        ["xdotool", "mousemove", "500", "400", "click", "1", "key", "ctrl+a", "4", "2", "Return"],
        { env },
      );
      return code === "42";
    });
    await project.browse(["expect", "text", "Welcome"]);
    expect((await project.browse(["resume"])).stdout).toContain("Welcome");
    expect((await project.browse(["goto", "/who"])).stdout).toContain("Cookies: sid=1; code=42");
    await project.browse(["stop"]);

    expect((await project.browse(["js", "navigator.userAgent", "--headed"], { env })).stdout).toMatch(
      / Chrome\//,
    );
    await project.browse(["stop"]);
  },
);
