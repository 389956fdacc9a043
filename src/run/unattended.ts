import { existsSync } from "node:fs";
import { messageOf } from "../errors/failure.ts";
import type { Summary } from "../workspace/schemas.ts";
import { Crew } from "./attempts/agent-choice.ts";
import { Tries } from "./attempts/retries.ts";
import { Uniques } from "./attempts/unique-values.ts";
import { conclude } from "./lifecycle/conclude.ts";
import { type Run, type Surroundings, secondsSince } from "./lifecycle/run.ts";
import { inParallel } from "./lifecycle/schedule.ts";
import { beginRun, setUp } from "./lifecycle/set-up.ts";
import { makePlan, type RunOptions } from "./planning/plan.ts";
import type { Project } from "./planning/project.ts";

function runSuites(run: Run, crew: Crew): Promise<void> {
  const { settings, executor } = run.plan;
  const { jobs = 1 } = settings;
  const { max_sessions: most = jobs } = executor.driver;
  if (jobs > most) run.reporter.warn(`${executor.name} runs ${most} at a time, whatever --jobs says.`);
  const uniques = new Uniques(run);
  return inParallel(run, Math.min(jobs, most), (suite) => new Tries(run, suite, crew, uniques).decide());
}

/** A limit that silently did nothing would be found out by the bill. */
function warnOfUnkeptLimits({ plan: { settings }, reporter }: Run, { current: { agent } }: Crew): void {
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
  options: RunOptions,
  surroundings: Surroundings,
  project?: Project,
): Promise<Summary> {
  const start = Date.now();
  const plan = makePlan(options, project);
  const crew = new Crew(plan);
  const usesAgent = !options.frozen && plan.suites.some(({ current, flow }) => !current && !flow);
  const agent = usesAgent ? crew.current.agent.name : null;
  const run = beginRun(plan, { agent, isOneProcess: true, planning: secondsSince(start) }, surroundings);
  if (usesAgent) warnOfUnkeptLimits(run, crew);
  let failure: string | undefined;
  try {
    failure = await setUp(run);
    if (failure === undefined) await run.timed("suites", () => runSuites(run, crew));
  } catch (error) {
    // Even a fault of our own must not leave the user's app running.
    if (existsSync(run.folder.path)) await conclude(run, messageOf(error));
    throw error;
  }
  return conclude(run, failure);
}
