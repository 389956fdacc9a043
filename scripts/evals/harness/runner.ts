// The one runner of both tiers: a prompt goes to a real agent program, and all that it did comes back.
import type { AgentFault } from "../../../src/agents/agent.ts";
import { HEADLESS, type HeadlessOptions } from "../../../src/agents/headless.ts";
import type { AgentType } from "../../../src/agents/index.ts";
import { follow } from "../../../src/agents/launch.ts";
import type { Progress } from "../../../src/agents/progress.ts";
import { scratchFolder } from "../../../src/files/scratch.ts";
import type { Environment } from "../../../src/secrets/model-keys.ts";
import { duration } from "../../../src/text/display.ts";
import type { Usage } from "./schema.ts";
import { Transcript } from "./transcript.ts";

export interface Request extends HeadlessOptions {
  agent: AgentType;
  /** The installed skill to invoke. `prompt` is then its arguments. */
  skill?: string;
  prompt?: string;
  cwd: string;
  /** The program's whole environment. */
  env: Environment;
  timeoutMs: number;
  signal?: AbortSignal;
  /** Receives a line for each tool call, as it begins. */
  onProgress?(line: string): void;
  /** Receives every line that the program prints. */
  onOutput?(line: string): void;
}

/** Why the agent did not come to its end. Only `turns` and `time` say something about the skill. */
export interface Stop {
  kind: "turns" | "time" | "cost" | "no-skill" | Exclude<AgentFault["kind"], "limit" | "timeout">;
  message: string;
}

export interface AgentRun extends Pick<Transcript, "calls" | "answer" | "skills" | "model"> {
  usage: Usage;
  /** What the host refused it. */
  denied: string[];
  stop?: Stop;
}

function stopOf({ fault, problem }: Progress & { fault?: AgentFault }, request: Request): Stop | undefined {
  if (!fault) return undefined;
  const { host, keyVariables, serverVariable } = HEADLESS[request.agent];
  const { kind, message } = fault;
  if (kind === "timeout")
    return { kind: "time", message: `Ran out of time after ${duration(request.timeoutMs / 1000)}.` };
  if (kind === "limit") {
    return /budget/i.test(problem?.detail ?? "")
      ? { kind: "cost", message: "Stopped at the spending cap. Raise --max-cost." }
      : { kind: "turns", message: `Ran out of turns: the limit is ${request.maxTurns}.` };
  }
  // The usual remedies are a login and settings, which a temporary HOME does not have.
  const remedies: Partial<Record<Stop["kind"], string>> = {
    auth: `Check ${keyVariables.join(" or ")}.`,
    quota: "Run again later.",
    unreachable: `Check the network and ${serverVariable}.`,
  };
  const remedy = remedies[kind];
  return { kind, message: remedy ? `${host.label} stopped (${problem?.detail}). ${remedy}` : message };
}

export async function runAgent(request: Request): Promise<AgentRun> {
  const { agent, skill, prompt = "", cwd, timeoutMs } = request;
  const headless = HEADLESS[agent];
  const transcript = new Transcript(request.onProgress);
  const lacksSkill = new AbortController();
  const signal = AbortSignal.any([lacksSkill.signal, ...(request.signal ? [request.signal] : [])]);

  function onOutput(line: string): void {
    request.onOutput?.(line);
    for (const activity of headless.activity(line)) transcript.add(activity);
    // Asked for a skill that it does not have, the program would exit 0 all the same.
    if (skill && transcript.skills?.includes(skill) === false) lacksSkill.abort();
  }

  using scratch = scratchFolder("eval");
  const { argv, env } = headless.invocation(request, scratch.path);
  const stdin = skill ? `${headless.sigil}${skill} ${prompt}`.trim() : prompt;
  const started = performance.now();
  const end = await follow(
    headless.host,
    { cwd, timeoutMs, signal, onOutput },
    { argv, env: { ...request.env, ...env }, stdin },
    (progress, line) => headless.read(progress, line, request),
  );
  const { calls, answer, skills, model } = transcript;
  const {
    input_tokens: input,
    output_tokens: output,
    cost_usd = null,
    turns = calls.length,
  } = end.usage ?? {};
  const tokens = input === undefined || output === undefined ? null : { input, output };
  const seconds = Math.round(performance.now() - started) / 1000;
  const stop: Stop | undefined = lacksSkill.signal.aborted
    ? { kind: "no-skill", message: `${headless.host.label} has no skill "${skill}". Run: ./setup` }
    : stopOf(end, request);
  return {
    calls,
    answer,
    skills,
    model,
    usage: { turns, seconds, tokens, cost_usd },
    denied: end.denied ?? [],
    stop,
  };
}
