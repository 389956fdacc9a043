import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { inPack } from "../src/files/pack.ts";
import { CHROMIUM } from "./chromium.ts";
import { quickStart } from "./quick-start.ts";

export const PROOFRUN = inPack("bin/proofrun");
export const BROWSE = inPack("browse/dist/browse");

/** A project folder with a HOME of its own, in which our programs run as a user would run them. */
export function makeProject(files = {}, { name = "project" } = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "proofrun-test-")));
  const dir = join(root, name);
  const env = {
    PATH: process.env.PATH,
    HOME: join(root, "home"),
    PROOFRUN_CHROMIUM: CHROMIUM,
    ...quickStart(),
  };
  mkdirSync(env.HOME);

  function write(path, content) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
  for (const [path, content] of Object.entries({ ".git/HEAD": "ref: refs/heads/main\n", ...files }))
    write(path, content);

  function start(argv, options = {}) {
    const child = Bun.spawn(argv, {
      cwd: options.cwd ?? dir,
      env: { ...env, ...options.env },
      stdin: options.stdin === undefined ? "ignore" : new Blob([options.stdin]),
      stderr: "pipe",
    });
    const done = Promise.all([child.exited, child.stdout.text(), child.stderr.text()]).then(
      ([code, stdout, stderr]) => ({
        code,
        stdout,
        stderr,
        get json() {
          return JSON.parse(stdout);
        },
      }),
    );
    return Object.assign(done, { child });
  }

  let usedBrowse = false;
  return {
    root,
    dir,
    env,
    write,
    start,
    read: (path) => readFileSync(join(dir, path), "utf8"),
    proofrun: (args, options?) => start([PROOFRUN, ...args], options),
    browse(args, options?) {
      usedBrowse = true;
      return start([BROWSE, ...args], options);
    },
    async [Symbol.asyncDispose]() {
      if (usedBrowse) await start([BROWSE, "stop"]);
      rmSync(root, { recursive: true, force: true });
    },
  };
}

/** Serves `routes`: HTML by path, or a function of the request. The object may be changed later. */
export function serve(routes) {
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    idleTimeout: 60,
    async fetch(request) {
      const route = routes[new URL(request.url).pathname];
      const answer = typeof route === "function" ? await route(request) : route;
      if (answer === undefined) return new Response("Not found", { status: 404 });
      return typeof answer === "string" ? html(answer) : answer;
    },
  });
  return {
    url: server.url.origin,
    routes,
    stop: () => server.stop(true),
    [Symbol.dispose]: () => server.stop(true),
  };
}

export const html = (body, headers = {}) =>
  new Response(`<!doctype html>${body}`, {
    headers: { "content-type": "text/html; charset=utf-8", ...headers },
  });

export function filesUnder(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}

export async function until(condition, what = String(condition)) {
  const deadline = Date.now() + 30_000;
  for (;;) {
    const value = await condition();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Never happened: ${what}`);
    await Bun.sleep(25);
  }
}

/** Every living process, as `{ pid, parent, command }`. */
export function processes() {
  const lines = Bun.spawnSync(["ps", "-axww", "-o", "pid=,ppid=,stat=,args="])
    .stdout.toString()
    .trim()
    .split("\n");
  return lines
    .map((line) => /^\s*(\d+)\s+(\d+)\s+(\S+)\s+(.*)$/.exec(line))
    .filter((match) => match && !match[3].startsWith("Z"))
    .map(([, pid, parent, , command]) => ({ pid: Number(pid), parent: Number(parent), command }));
}

export const isAlive = (pid) => processes().some((each) => each.pid === Number(pid));

export function descendantsOf(pid, all = processes()) {
  return all
    .filter((each) => each.parent === pid)
    .flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}
