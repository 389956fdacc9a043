import { afterEach, beforeEach, expect, test } from "bun:test";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AGENT_TYPES, chooseAgent } from "./index.ts";

const { PATH } = process.env;
let folder = "";

beforeEach(() => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), "proofrun-agents-")));
  process.env.PATH = folder;
});

afterEach(() => {
  process.env.PATH = PATH;
  rmSync(folder, { recursive: true });
});

function install(program, script = "") {
  writeFileSync(join(folder, program), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

async function run(choice, task = {}) {
  const output = [];
  const outcome = await chooseAgent(choice).run({
    prompt: "Prove it.",
    cwd: folder,
    env: { PATH: choice.command ? PATH : folder, HOME: folder, BROWSE_SESSION: "kettle" },
    commands: [],
    writable: [],
    timeoutMs: 30_000,
    signal: new AbortController().signal,
    onOutput: (line) => output.push(line),
    ...task,
  });
  return { ...outcome, output };
}

test("a command wins over a type, and a type over what is installed", () => {
  install("codex");
  expect(chooseAgent({}).name).toBe("codex");
  install("claude");
  expect(chooseAgent({}).name).toBe("claude_code");
  expect(chooseAgent({ type: "codex" }).name).toBe("codex");
  expect(chooseAgent({ type: "codex", command: "true" }).name).toBe("command");
});

test.each([undefined, ...AGENT_TYPES])("a missing agent (%s) comes with two ways out", async (type) => {
  const { fault } = await run({ type });
  expect(fault.kind).toBe("missing");
  expect(fault.message).toMatch(/npm install -g .*proofrun suite next/s);
});

test("a program that ends without a result has crashed, whatever its exit code", async () => {
  install("claude", "echo unknown option >&2");
  const { fault } = await run({});
  expect(fault).toEqual({ kind: "crash", message: expect.stringContaining("unknown option") });
});

test("broken user settings are named", async () => {
  mkdirSync(join(folder, ".codex"));
  writeFileSync(join(folder, ".codex/config.toml"), "model = ");
  expect((await run({ type: "codex" })).fault.message).toContain(join(folder, ".codex/config.toml"));
});

test("a command gets the folder, the environment and the prompt", async () => {
  const outcome = await run({ command: "pwd; echo $BROWSE_SESSION; cat" });
  expect(outcome).toEqual({ output: [folder, "kettle", "Prove it."] });
});

test("a command need not read the prompt", async () => {
  expect((await run({ command: "true" }, { prompt: "x".repeat(1_000_000) })).fault).toBeUndefined();
});

test("a failed command is a crash with the tail of its stderr", async () => {
  const { fault } = await run({ command: "echo first >&2; seq 50 >&2; echo last >&2; exit 7" });
  expect(fault).toEqual({ kind: "crash", message: expect.stringMatching(/exit code 7.*last/s) });
  expect(fault.message).not.toContain("first");
});

test("a command stops at the time limit and when interrupted", async () => {
  const sleeper = { command: "sleep 60" };
  expect((await run(sleeper, { timeoutMs: 50 })).fault.kind).toBe("timeout");
  expect((await run(sleeper, { signal: AbortSignal.timeout(50) })).fault.kind).toBe("interrupted");
});
