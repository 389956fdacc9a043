// The stages before the suites: preflight, the set-up scripts, the web server and the runtime inputs.
import { rmSync } from "node:fs";
import { badEnvironment, Exit, Failure } from "../../errors/failure.ts";
import { checkTool, installTool, resolveInput, type Shell } from "../../executor/host-tools.ts";
import { commandsOf } from "../../flow/recording.ts";
import { uniqueValue } from "../../flow/unique.ts";
import { commandsByExecutor, type WrittenFlow } from "../../flow/written.ts";
import { hasEdits, headOf } from "../../process/git.ts";
import { identify } from "../../process/identity.ts";
import { freePort } from "../../process/server.ts";
import type { WebServer } from "../../scenario/schema.ts";
import { RunFolder } from "../../workspace/run-folder.ts";
import { cautionsOnPlan } from "../planning/cautions.ts";
import { type Plan, withRerecordHint } from "../planning/plan.ts";
import { FREE_PORT } from "../planning/variables.ts";
import { type Catcher, catcherServer, planCatcher } from "./mail.ts";
import type { Surroundings } from "./reporter.ts";
import { Run } from "./run.ts";
import { runScripts } from "./stage-scripts.ts";

interface Beginning {
  agent: string | null;
  /** Whether this process sees the run through. */
  isOneProcess: boolean;
}

export function requireSecrets(names: string[]): void {
  const missing = names.filter((name) => !process.env[name]);
  if (missing.length === 0) return;
  throw badEnvironment(`The run needs ${missing.join(", ")} in the environment. Set it, and run again.`);
}

/** Makes the run's folder, and starts nothing. */
export function beginRun(plan: Plan, { agent, isOneProcess }: Beginning, around: Surroundings): Run {
  const { scenario, suites, webServer } = plan;
  requireSecrets(scenario.secrets);
  const runner = isOneProcess ? identify(process.pid) : undefined;
  const folder = RunFolder.create(plan.runBase, {
    scenario_name: scenario.scenario_name,
    scenario_path: scenario.path,
    started_at: new Date().toISOString(),
    pid: runner?.pid ?? null,
    pid_started: runner?.started,
    dag_nodes: suites.map((suite) => suite.name),
    dag_edges: suites.flatMap((suite) => suite.needs.map((need) => ({ from: need, to: suite.name }))),
    executor: plan.executor.name,
    agent,
    git_commit: headOf(scenario.folder),
    git_dirty: hasEdits(scenario.folder) || undefined,
    shard: plan.shard,
  });
  const port = webServer?.url.includes(FREE_PORT) ? freePort() : undefined;
  const state = { dir: folder.path, unique: uniqueValue(), stages: { plan: plan.seconds }, inputs: {}, port };
  return new Run(plan, { ...state, catcher: planCatcher(scenario) }, around);
}

const shellOf = (run: Run): Shell => ({
  executor: run.plan.executor,
  env: run.environment,
  signal: run.signal,
});

async function ensureTools(run: Run): Promise<void> {
  for (const tool of run.plan.executor.host_tools) {
    const fault = await checkTool(shellOf(run), tool);
    if (fault === undefined) continue;
    if (!tool.install || !run.plan.settings.install_tools) throw badEnvironment(fault);
    run.reporter.busy(`Installing ${tool.name}: ${tool.install}`);
    await installTool(shellOf(run), tool, tool.install);
  }
}

/** Has the driver look over the recordings, so that a typo stops the run before anything is clicked. */
async function checkRecordings(run: Run): Promise<void> {
  for (const { name, steps, current } of run.plan.suites) {
    const beyond = current?.recording.steps.findIndex(({ number }) => number > steps.length) ?? -1;
    if (current && beyond !== -1)
      throw withRerecordHint(
        current.file.errorAt(["steps", beyond], `the suite has only ${steps.length} steps.`),
        name,
      );
  }
  const all = run.plan.suites.flatMap(({ name, current }) =>
    current ? commandsOf(current.recording).map((each) => ({ ...each, name, file: current.file })) : [],
  );
  const { bad } = await run.driver.ask("check", { commands: all.map(({ command }) => command) }, run.signal);
  const faulty = bad && all[bad.index];
  if (faulty) throw withRerecordHint(faulty.file.errorAt(faulty.place, bad.message), faulty.name);
}

async function checkFlow(run: Run, flow: WrittenFlow): Promise<void> {
  for (const warning of flow.warnings) run.reporter.warn(warning);
  for (const [executor, placed] of commandsByExecutor(flow)) {
    const request = { commands: placed.map(({ command }) => command), flow: true };
    const { bad } = await run.driverOf(executor).ask("check", request, run.signal);
    if (bad) throw flow.file.errorAt(placed[bad.index]?.place ?? [], bad.message);
  }
}

/** Flows bring their own executors, so a run of nothing else asks nothing of the scenario's. */
const hasOnlyFlows = ({ plan }: Run): boolean => plan.suites.every(({ flow }) => flow);

async function preflight(run: Run): Promise<void> {
  for (const caution of cautionsOnPlan(run.plan)) run.reporter.warn(run.mask.text(caution));
  for (const { flow } of run.plan.suites) if (flow) await checkFlow(run, flow);
  if (hasOnlyFlows(run)) return;
  await ensureTools(run);
  await checkRecordings(run);
}

function startServer(run: Run, server: WebServer): Promise<void> {
  const { port } = run.state;
  const env = { ...run.environment, ...(port && { PORT: String(port) }) };
  const [url, command] = [run.withPort(server.url), run.withPort(server.command)];
  const launch = { cwd: run.plan.scenario.folder, env, hasOwnPort: port !== undefined };
  return run.server.start({ ...server, url, command }, launch, () => run.openLog("web-server"));
}

function startCatcher(run: Run, catcher: Catcher): Promise<void> {
  const launch = { cwd: run.plan.scenario.folder, env: run.environment, hasOwnPort: true };
  return run.catcher.start(catcherServer(catcher), launch, () => run.openLog("mail"));
}

async function resolveInputs(run: Run): Promise<void> {
  if (hasOnlyFlows(run)) return;
  for (const [name, { resolve_command }] of Object.entries(run.plan.executor.inputs)) {
    if (!run.plan.variables[name])
      run.state.inputs[name] = await resolveInput(shellOf(run), name, resolve_command);
  }
}

/**
 * Gets everything ready for the suites, and returns why that failed if it did.
 * A bad input file is thrown instead, and leaves no run behind.
 */
export async function setUp(run: Run): Promise<string | undefined> {
  const { suites, webServer } = run.plan;
  if (suites.length === 0) return undefined;
  const { catcher } = run.state;
  const stages = {
    preflight: () => preflight(run),
    ...(catcher && { mail: () => startCatcher(run, catcher) }),
    pre_test_scripts: () => runScripts(run, "pre_test_scripts"),
    ...(webServer && { web_server: () => startServer(run, webServer) }),
    runtime_inputs: () => resolveInputs(run),
  };
  try {
    for (const [stage, work] of Object.entries(stages)) if (!run.signal.aborted) await run.timed(stage, work);
    return undefined;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (error.exitCode !== Exit.usage) return error.message;
    await run.release();
    rmSync(run.folder.path, { recursive: true });
    throw error;
  }
}
