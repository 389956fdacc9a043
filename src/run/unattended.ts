import type { Agent } from "../agents/agent.ts";
import type { Settings } from "../scenario/settings.ts";
import type { Summary } from "../workspace/schemas.ts";
import { AgentChoice } from "./attempts/agent-choice.ts";
import { confirmRecordings } from "./attempts/confirm.ts";
import { decideWithRetries } from "./attempts/retries.ts";
import { seeThrough } from "./lifecycle/conclude.ts";
import type { Reporter, Surroundings } from "./lifecycle/reporter.ts";
import type { Run } from "./lifecycle/run.ts";
import { inParallel } from "./lifecycle/schedule.ts";
import { beginRun } from "./lifecycle/set-up.ts";
import type { Plan } from "./planning/plan.ts";

function runSuites(run: Run, agents: AgentChoice): Promise<void> {
  const { settings, executor, scenario } = run.plan;
  if (scenario.reset && (settings.jobs ?? 1) > 1) {
    run.reporter.warn(
      "The scenario's reset puts the whole app back, so suites run one at a time, whatever --jobs says. To run them side by side, use ${unique} or a reset for each suite.",
    );
  }
  const unshared = run.plan.suites.find(({ share }) => share === false);
  if (unshared && !scenario.reset && (settings.jobs ?? 1) > 1)
    run.reporter.warn(
      `"${unshared.name}" has share: false, so suites run one at a time, whatever --jobs says.`,
    );
  const jobs = scenario.reset || unshared ? 1 : (settings.jobs ?? 1);
  const { max_sessions: most = jobs } = executor.driver;
  if (jobs > most) run.reporter.warn(`${executor.name} runs ${most} at a time, whatever --jobs says.`);
  return inParallel(run, Math.min(jobs, most), decideWithRetries(run, agents));
}

/** A limit that silently did nothing would be found out by the bill. */
function warnOfUnkeptLimits(settings: Settings, agent: Agent, reporter: Reporter): void {
  const unkept = (["turns", "cost"] as const).filter(
    (limit) => settings[`max_${limit}`] !== undefined && !agent.limits.includes(limit),
  );
  for (const limit of unkept) {
    reporter.warn(
      `The agent (${agent.name}) does not report its ${limit}, so --max-${limit} cannot stop it.`,
    );
  }
}

/** `proofrun run`: the whole run in one process, with an agent launched for each suite that needs one. */
export async function runUnattended(
  plan: Plan,
  around: Surroundings,
  agentCommand?: string,
): Promise<Summary> {
  const agents = new AgentChoice(plan.settings, agentCommand);
  const usesAgent = !plan.isFrozen && plan.suites.some(({ current, flow }) => !current && !flow);
  const agent = usesAgent ? agents.current.agent.name : null;
  const run = beginRun(plan, { agent, isOneProcess: true }, around);
  if (usesAgent) warnOfUnkeptLimits(plan.settings, agents.current.agent, run.reporter);
  return seeThrough(run, () => runSuites(run, agents), confirmRecordings);
}
