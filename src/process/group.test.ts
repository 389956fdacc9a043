import { expect, test } from "bun:test";
import { tmpdir } from "node:os";
import { MissingProgram, runGroup } from "./group.ts";
import { shellWord } from "./shell.ts";
import { processTable } from "./table.ts";

const base = { cwd: tmpdir(), env: { PATH: process.env.PATH }, onLine: () => undefined };
const isAlive = (pid) => processTable().some((row) => row.pid === Number(pid));
const bun = (code) => `${shellWord(process.execPath)} -e ${shellWord(code)}`;
const START_DETACHED = `
  const child = require("node:child_process").spawn("sleep", ["60"], { detached: true, stdio: "inherit" });
  process.stdout.write(child.pid + "\\n");`;

async function sh(script, options = {}) {
  const lines = { stdout: [], stderr: [] };
  const onLine = (line, stream) => {
    lines[stream].push(line);
    options.onLine?.(line);
  };
  return { ...(await runGroup({ ...base, ...options, argv: ["sh", "-c", script], onLine })), ...lines };
}

function abortAtFirstLine() {
  const controller = new AbortController();
  return { signal: controller.signal, onLine: () => controller.abort() };
}

async function untilGone(pid) {
  while (isAlive(pid)) await Bun.sleep(20);
}

test("passes the input on and reports each line and the exit code", async () => {
  expect(await sh("cat; printf unfinished >&2; exit 4", { stdin: "één\r\ntwo\n" })).toEqual({
    exitCode: 4,
    stdout: ["één", "two"],
    stderr: ["unfinished"],
  });
});

test("loses none of a long output", async () => {
  expect((await sh("seq 100000")).stdout).toHaveLength(100000);
});

test("tolerates a program that never reads its input", async () => {
  expect((await sh("true", { stdin: "x".repeat(5_000_000) })).exitCode).toBe(0);
});

test("ends what the program leaves behind", async () => {
  const { exitCode, stdout } = await sh("sleep 60 & echo $!");
  expect(exitCode).toBe(0);
  expect(isAlive(stdout[0])).toBe(false);
});

test("stops at the time limit", async () => {
  expect(await sh("sleep 60", { timeoutMs: 50 })).toMatchObject({ exitCode: null, ended: "timeout" });
});

test("kills a group that ignores TERM", async () => {
  const { ended, stdout } = await sh("trap '' TERM; sleep 60 & echo $!; wait", abortAtFirstLine());
  expect(ended).toBe("aborted");
  expect(isAlive(stdout[0])).toBe(false);
});

test("ends a descendant that moved to a group of its own", async () => {
  const { stdout } = await sh(bun(START_DETACHED), abortAtFirstLine());
  expect(isAlive(stdout[0])).toBe(false);
});

test("does not wait for a daemon that holds the pipes", async () => {
  const { exitCode, stdout } = await sh(bun(`${START_DETACHED} child.unref();`));
  if (isAlive(stdout[0])) process.kill(Number(stdout[0]));
  expect(exitCode).toBe(0);
});

test("starts nothing once aborted", async () => {
  expect(await sh("echo ran", { signal: AbortSignal.abort() })).toMatchObject({
    ended: "aborted",
    stdout: [],
  });
});

test("the group does not outlive a kill -9 of its owner", async () => {
  const owner = `
    import { runGroup } from ${JSON.stringify(import.meta.resolve("./group.ts"))};
    const argv = ["sh", "-c", "sleep 60 & echo $!; wait"];
    await runGroup({ argv, cwd: "/", env: process.env, onLine: (line) => console.log(line) });`;
  const child = Bun.spawn([process.execPath, "-e", owner]);
  const pid = new TextDecoder().decode((await child.stdout.getReader().read()).value);
  expect(isAlive(pid)).toBe(true);
  child.kill("SIGKILL");
  await untilGone(pid);
});

test("tells a missing program from a missing folder and a file that cannot run", async () => {
  await expect(runGroup({ ...base, argv: ["no-such-program"] })).rejects.toBeInstanceOf(MissingProgram);
  await expect(runGroup({ ...base, argv: ["sh"], cwd: "/no/such" })).rejects.toThrow("folder /no/such");
  await expect(runGroup({ ...base, argv: [import.meta.path] })).rejects.toThrow("not executable");
});
