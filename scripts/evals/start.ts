// `bun run test:evals`: stores the run that is to be made, and hands it to `bun test`.
import { HEADLESS } from "../../src/agents/headless.ts";
import type { AgentType } from "../../src/agents/index.ts";
import { badEnvironment, badInput, Exit, type ExitCode } from "../../src/errors/failure.ts";
import { inPack } from "../../src/files/pack.ts";
import { headOf } from "../../src/process/git.ts";
import { MODEL_KEYS, without } from "../../src/secrets/model-keys.ts";
import { timeStamp } from "../../src/workspace/run-folder.ts";
import { accessFrom } from "./access.ts";
import type { EvalRun } from "./harness/schema.ts";
import { readRun, saveRun } from "./store.ts";

export const DEFAULT_CAP = { cost_usd: 10, tokens: 10_000_000 };

export interface StartFlags {
  agentType?: AgentType;
  agentModel?: string;
  maxCost?: number;
  maxTokens?: number;
}

function capFor(agent: AgentType, { maxCost, maxTokens }: StartFlags): EvalRun["cap"] {
  const { host, reportsCost } = HEADLESS[agent];
  if (reportsCost) return { cost_usd: maxCost ?? DEFAULT_CAP.cost_usd, tokens: maxTokens ?? null };
  if (maxCost !== undefined)
    throw badInput(
      `${host.label} reports tokens and no cost, so --max-cost ${maxCost} cannot be kept. Use --max-tokens N.`,
    );
  return { cost_usd: null, tokens: maxTokens ?? DEFAULT_CAP.tokens };
}

export function planRun(names: string[], flags: StartFlags): EvalRun {
  const { agent, url } = accessFrom(process.env, flags.agentType);
  return {
    format_version: 1,
    id: timeStamp(),
    started_at: new Date().toISOString(),
    git_commit: headOf(inPack()),
    agent,
    model: flags.agentModel ?? null,
    server: new URL(url).origin,
    cap: capFor(agent, flags),
    cases: names.map((name) => ({ name, status: "NOT_RUN", reason: "The run did not get this far." })),
  };
}

/** Returns the run as the tests left it. */
export async function startRun(run: EvalRun): Promise<EvalRun> {
  const bun = inPack("bin/bun");
  const shared = { cwd: inPack(), stdin: "ignore", stdout: 2, stderr: 2 } as const;
  const install = Bun.spawn([bun, "test/hosts/install.ts"], {
    ...shared,
    env: without(process.env, MODEL_KEYS),
  });
  if ((await install.exited) !== 0)
    throw badEnvironment(
      "The agents' programs could not be installed. Mend the cause above, and run this again.",
    );

  saveRun(run);
  const tests = Bun.spawn([bun, "test", "./test/evals"], {
    ...shared,
    env: { ...process.env, PROOFRUN_EVAL_RUN: run.id },
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => tests.kill(signal));
  await tests.exited;
  return readRun(run.id);
}

export function exitCodeOf({ cases }: EvalRun): ExitCode {
  if (cases.some(({ status }) => status === "FAILED")) return Exit.failed;
  return cases.every(({ status }) => status === "PASS") ? Exit.ok : Exit.environment;
}
