import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { AgentTask } from "../../src/agents/agent.ts";
import { type AgentType, chooseAgent } from "../../src/agents/index.ts";
import { inPack } from "../../src/files/pack.ts";
import { shellWord } from "../../src/process/shell.ts";
import { hostEnvironment } from "./environment.ts";
import { type Script, startModelServer } from "./model-server.ts";
import type { Move } from "./wire.ts";

interface Call {
  args: string[];
  env: Record<string, string>;
  /** Settles when the calling process is gone. */
  closed: Promise<unknown>;
}

/**
 * A real agent program with a scripted model, a suite folder, and stand-ins for `browse` and
 * `proofrun` at awkward paths. The daemon answers every call except `hang`.
 */
export async function startBench(type: AgentType, { loggedIn = true, fail }: BenchOptions = {}) {
  const root = realpathSync(mkdtempSync("/tmp/proofrun-bench-"));
  const cwd = join(root, "the suite");
  const tools = join(root, "Ann's tools (v2)");
  const socketPath = join(root, "daemon.sock");
  for (const folder of [cwd, tools]) mkdirSync(folder);

  const browse = join(tools, "browse");
  const proofrun = join(root, "proofrun");
  const standIn = [inPack("bin/bun"), join(import.meta.dir, "stand-in.ts"), socketPath].map(shellWord);
  for (const program of [browse, proofrun]) {
    writeFileSync(program, `#!/bin/sh\nexec ${standIn.join(" ")} "$@"\n`, { mode: 0o755 });
  }

  const calls: Call[] = [];
  const hanging = Promise.withResolvers<Call>();
  async function answer(socket: Socket) {
    const [line] = await once(createInterface({ input: socket }), "line");
    const call = { ...JSON.parse(line), closed: once(socket, "close") };
    calls.push(call);
    if (call.args[0] === "hang") hanging.resolve(call);
    else socket.end("the daemon answered\n");
  }
  const daemon = createServer(answer).listen(socketPath);

  let moves: Move[] = [];
  const script: Script = ({ outputs }) => moves[outputs.length];
  const server = await startModelServer(script, { fail });
  const host = hostEnvironment(type, server, { loggedIn });

  function run(script: Move[], task: Partial<AgentTask> = {}) {
    moves = script;
    return chooseAgent({ type }).run({
      prompt: "Prove the kettle suite.",
      cwd,
      commands: [[browse], [proofrun, "suite", "finish"]],
      writable: ["result.json"],
      timeoutMs: 60_000,
      signal: new AbortController().signal,
      onOutput: () => undefined,
      ...task,
      env: { ...host.env, ...task.env },
    });
  }

  return {
    run,
    root,
    cwd,
    home: host.home,
    server,
    calls,
    hanging: hanging.promise,
    browse: shellWord(browse),
    proofrun: shellWord(proofrun),
    [Symbol.dispose]() {
      daemon.close();
      server.stop();
      host.remove();
      rmSync(root, { recursive: true, force: true });
    },
  };
}

type BenchOptions = Parameters<typeof startModelServer>[1] & Parameters<typeof hostEnvironment>[2];
