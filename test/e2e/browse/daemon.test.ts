import { afterAll, expect, test } from "bun:test";
import { existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { BROWSE, descendantsOf, html, isAlive, makeProject, processes, serve, until } from "../../project.ts";

const site = serve({
  "/login": () => html("<p>In</p>", { "set-cookie": "sid=1" }),
  "/who": (request) =>
    `<p>Cookies: ${request.headers.get("cookie") ?? "none"}</p><button onclick="for (;;);">Freeze</button>`,
});
afterAll(site.stop);

const statusOf = async (project, options?) => (await project.browse(["status", "--json"], options)).json.data;
const who = async (project, options?) => (await project.browse(["goto", `${site.url}/who`], options)).stdout;
const daemonsOf = (project) =>
  processes().filter(({ command }) => command.includes("daemon/main.ts") && command.includes(project.dir));

async function loggedIn(options?) {
  const project = makeProject({}, options);
  expect((await project.browse(["goto", `${site.url}/login`])).code).toBe(0);
  return project;
}

test("the session outlives its shell and that shell's TMPDIR, and is the same from a subfolder", async () => {
  await using project = makeProject({ "sub/file": "" }, { name: "a project with spaces" });
  const HOME = join(project.root, "long home ".repeat(20), "x".repeat(200));
  mkdirSync(HOME, { recursive: true });
  const script = `export TMPDIR=$(mktemp -d); '${BROWSE}' goto ${site.url}/login; rm -r "$TMPDIR"; kill -HUP $$`;
  await project.start(["sh", "-c", script], { env: { HOME } });
  const options = { cwd: join(project.dir, "sub"), env: { HOME, TMPDIR: project.root } };
  try {
    expect(await who(project, options)).toContain("sid=1");
    expect((await project.browse(["screenshot"], options)).code).toBe(0);
  } finally {
    await project.browse(["stop"], options);
  }
});

test("eight first calls at once share one daemon and one browser, behind a socket that is the user's alone", async () => {
  await using project = makeProject({
    ".env": "PROOFRUN_CHROMIUM=/from/dotenv",
    "bunfig.toml": 'preload = ["./missing.ts"]',
  });
  const env = { ANTHROPIC_API_KEY: "dummy-model-key" };
  const calls = await Promise.all(
    Array.from({ length: 8 }, () => project.browse(["goto", `${site.url}/who`], { env })),
  );
  expect(calls.map(({ code }) => code)).toEqual(Array(8).fill(0));
  const [daemon, ...others] = daemonsOf(project);
  expect(others).toEqual([]);
  const browsers = processes().filter(({ parent }) => parent === daemon.pid);
  expect(browsers).toHaveLength(1);
  const socket = `${/"base":"(.*?)"/.exec(daemon.command)[1]}.sock`;
  expect([dirname(socket), socket].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
  if (process.platform === "linux")
    expect(readFileSync(`/proc/${daemon.pid}/environ`, "utf8")).not.toContain("dummy-model-key");
});

const idsOf = (daemon, isWanted) =>
  descendantsOf(daemon)
    .filter(({ command }) => isWanted(command))
    .map(({ pid }) => pid);
const browserOf = (daemon) => idsOf(daemon, (command) => !command.includes("--type="));
const renderersOf = (daemon) => idsOf(daemon, (command) => command.includes("--type=renderer"));
// One of them may have ended by itself since it was listed.
const signal = (pids, name) => Bun.spawnSync(["kill", "-s", name, ...pids.map(String)]);
const BROWSER_LOST = /browser was lost.*cookies.*\/login/;
const PAGE_CRASHED = /page crashed.*cookies and storage are kept/;

test.each([
  ["daemon", (daemon) => [daemon], /daemon had died.*cookies/, "none"],
  ["browser", browserOf, BROWSER_LOST, "none"],
  ["renderer", renderersOf, PAGE_CRASHED, "sid=1"],
])(
  "after kill -9 of the %s, the next call recovers and says what was lost",
  async (_, victims, notice, cookies) => {
    await using project = await loggedIn();
    const { pid } = await statusOf(project);
    const before = descendantsOf(pid).map((each) => each.pid);
    const killed = victims(pid);
    signal(killed, "KILL");
    await until(() => !killed.some(isAlive));
    const next = await project.browse(["goto", `${site.url}/who`]);
    expect(next).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`Cookies: ${cookies}`),
      stderr: expect.stringMatching(notice),
    });
    await project.browse(["stop"]);
    await until(() => !before.some(isAlive) && daemonsOf(project).length === 0);
  },
);

test("a call that starts before a crash is known recovers too, unless its input may have arrived", async () => {
  await using project = await loggedIn();
  const { pid } = await statusOf(project);
  /** The victims are frozen until the command is under way, so that it cannot have heard of their end. */
  async function killDuring(args, victimsOf) {
    const victims = victimsOf(pid);
    signal(victims, "STOP");
    const call = project.browse(args);
    await until(async () => (await statusOf(project)).busy === args[0]);
    signal(victims, "KILL");
    return call;
  }
  const recovered = (said, notice) => ({
    code: 0,
    stdout: expect.stringContaining(said),
    stderr: expect.stringMatching(notice),
  });
  const visit = ["goto", `${site.url}/who`];
  expect(await killDuring(visit, browserOf)).toMatchObject(recovered("Cookies: none", BROWSER_LOST));
  await project.browse(["goto", `${site.url}/login`]);
  expect(await killDuring(visit, renderersOf)).toMatchObject(recovered("sid=1", PAGE_CRASHED));
  expect(await killDuring(["text", "-o", "page.txt"], renderersOf)).toMatchObject(
    recovered("page.txt", PAGE_CRASHED),
  );
  expect(project.read("page.txt")).toContain("sid=1");

  let orders = 0;
  site.routes["/order"] = () => {
    orders++;
    signal(renderersOf(pid), "KILL");
    return "";
  };
  const order = "const order = new XMLHttpRequest(); order.open('POST', '/order', false); order.send()";
  const lost = await project.browse(["js", order]);
  expect([lost.code, lost.stderr, orders]).toEqual([3, expect.stringContaining("was lost while"), 1]);
});

test("a 20-second page load is busy, not dead: status answers, the next command waits, the login stays", async () => {
  await using project = await loggedIn();
  site.routes["/slow"] = () => Bun.sleep(20_000).then(() => "<p>At last</p>");
  const { pid } = await statusOf(project);
  const loading = project.browse(["goto", `${site.url}/slow`]);
  await until(async () => (await statusOf(project)).busy === "goto");
  expect((await project.browse(["text"])).stdout).toContain("At last");
  expect((await loading).code).toBe(0);
  expect([(await statusOf(project)).pid, await who(project)]).toEqual([
    pid,
    expect.stringContaining("sid=1"),
  ]);
});

test("a script that loops for ever is ended with no restart, and stop works while one runs", async () => {
  await using project = await loggedIn();
  await who(project);
  const looped = await project.browse(["js", "for (;;);", "--timeout", "300"]);
  expect([looped.code, looped.stderr]).toEqual([1, expect.stringContaining("was ended")]);
  const frozen = await project.browse(["click", "button", "--timeout", "0"]);
  expect([frozen.code, frozen.stderr]).toEqual([1, expect.stringContaining("stuck in a script")]);
  expect(await who(project)).toContain("sid=1");

  const { pid } = await statusOf(project);
  const family = [pid, ...descendantsOf(pid).map((each) => each.pid)];
  const running = project.browse(["js", "for (;;);", "--timeout", "600000"]);
  await until(async () => (await statusOf(project)).busy === "js");
  expect((await project.browse(["stop"])).stdout).toBe("stopped\n");
  expect((await running).code).toBe(3);
  await until(() => !family.some(isAlive));
});

test("two projects neither see nor end each other's browser", async () => {
  await using first = await loggedIn();
  await using second = makeProject();
  const sameHome = { env: { HOME: first.env.HOME } };
  expect(await who(second, sameHome)).toContain("Cookies: none");
  await second.browse(["stop"], sameHome);
  expect(await who(first)).toContain("sid=1");
});

test("status, stop and help start nothing, and an idle daemon exits", async () => {
  await using project = makeProject();
  for (const command of ["status", "stop"])
    expect(await project.browse([command])).toMatchObject({ code: 0, stdout: "not running\n" });
  expect((await project.browse(["click", "--help"])).stdout).toContain("Example: browse click");
  expect(daemonsOf(project)).toEqual([]);
  await project.browse(["url"], { env: { PROOFRUN_IDLE_SECONDS: "1" } });
  const family = daemonsOf(project).flatMap((daemon) => [daemon, ...descendantsOf(daemon.pid)]);
  expect(family.length).toBeGreaterThan(1);
  await until(() => !family.some(({ pid }) => isAlive(pid)));
  expect(existsSync(`${/"base":"(.*?)"/.exec(family[0].command)[1]}.tmp`)).toBe(false);
  expect((await project.browse(["url"])).stderr).toBe("");
});

test("a browser that cannot be had is exit 3 with the remedy, and the next call may name another", async () => {
  await using project = makeProject();
  const failing = (env) => project.browse(["url", "--json"], { env });
  expect((await failing({ PROOFRUN_CHROMIUM: "/nowhere" })).json.error).toMatchObject({
    cause: "environment",
  });
  expect(await failing({ PROOFRUN_BROWSER: "firefox" })).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("install firefox"),
  });
  expect(await failing({ PROOFRUN_BROWSER: "webkitt" })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"webkit"?'),
  });
  expect((await project.browse(["url"])).stdout).toBe("about:blank\n");
  expect((await failing({ PROOFRUN_BROWSER: "firefox" })).stderr).toContain("browse stop");
});

test("2,000 commands in a row leave the daemon's memory flat, and its logs bounded", async () => {
  await using project = makeProject();
  site.routes["/busy"] = `<input><ul id=list></ul><button onclick="
    list.innerHTML = Array.from({ length: 10 }, () => '<li>Item ' + Math.random() + ' <a href=#>Open</a></li>').join('');
    console.log('a'.repeat(500), {}); for (const letter of 'bcdefg') console.log(letter); fetch('/who')">Next</button>`;
  const reads = ["snapshot", "expect text Item", "url", "text"];
  const round = ["click button", ...reads, "fill input text", ...reads];
  const batch = [`goto ${site.url}/busy`, ...Array(10).fill(round).flat()].join("\n");
  async function heapAfter(batches) {
    for (let done = 0; done < batches; done++) {
      const { code, stderr } = await project.browse(["chain"], {
        stdin: batch,
      });
      expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    }
    return (await statusOf(project)).heap_mb;
  }
  const warm = await heapAfter(5);
  expect(await heapAfter(15)).toBeLessThan(warm * 1.25);
  expect((await project.browse(["console", "--json"])).json.data).toHaveLength(1000);
}, 180_000);
