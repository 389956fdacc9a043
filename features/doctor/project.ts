// The checks on what a scenario names: its suites, recordings, secrets, scripts and server.
import { readFileSync, statSync } from "node:fs";
import { badEnvironment, badInput } from "../../src/errors/failure.ts";
import type { Drivers } from "../../src/executor/drivers.ts";
import type { Executor } from "../../src/executor/executor.ts";
import { displayPath } from "../../src/files/places.ts";
import { isFlowPath } from "../../src/flow/written.ts";
import { addressVariable } from "../../src/run/planning/variables.ts";
import type { Scenario } from "../../src/scenario/scenario.ts";
import { asJob } from "../../src/scenario/scripts.ts";
import { plural } from "../../src/text/display.ts";
import type { SuiteState } from "../start/index.ts";
import { checkRecordingOf, isError, type Problem, placeOf } from "../validate/index.ts";
import { type Check, fail, ok, skip, some, warn } from "./check.ts";

export function checkSuites(suites: SuiteState[]): Check[] {
  const checks = suites.flatMap(({ path, unwritten, problem }): Check[] => {
    // A recording that cannot be read has a line of its own.
    if (problem?.startsWith(displayPath(path))) return [fail("suites", badInput(problem))];
    if (!unwritten) return [];
    return [warn("suites", `${displayPath(path)} is still the template`, "Write its steps.")];
  });
  return checks.length > 0 ? checks : [ok("suites", `${suites.length} can be read`)];
}

export async function checkRecordings(
  all: SuiteState[],
  executor: Executor,
  drivers: Drivers,
): Promise<Check[]> {
  const suites = all.filter(({ path }) => !isFlowPath(path));
  const problems: Problem[] = [];
  for (const suite of suites) problems.push(...(await checkRecordingOf(suite, executor, drivers)));
  // A suite that cannot be read has a line of its own.
  const faults = problems.filter((problem) => isError(problem) && problem.file.endsWith(".flow.yaml"));
  const checks = faults.map((problem) =>
    fail(
      "recordings",
      badInput(`${placeOf(problem)}: ${problem.message}`),
      problem.message.includes("delete it")
        ? undefined
        : "Repair it, or delete it to have its suite proven anew.",
    ),
  );
  const named = (state: SuiteState["recording"]): string[] =>
    suites.filter(({ recording }) => recording === state).map(({ name }) => name);
  const lacking = Object.entries({ "stale for": named("stale"), "missing for": named("none") })
    .filter(([, names]) => names.length > 0)
    .map(([label, names]) => `${label} ${some(names)}`);
  if (lacking.length > 0) {
    checks.push(warn("recordings", lacking.join("; "), "proofrun run, or the suite-run skill in your agent"));
  }
  return checks.length > 0
    ? checks
    : [ok("recordings", `${named("current").length} of ${suites.length} current`)];
}

export function checkSecrets({ secrets }: Scenario): Check {
  if (secrets.length === 0) return skip("secrets", "the scenario names none");
  const missing = secrets.filter((name) => !process.env[name]);
  if (missing.length === 0) return ok("secrets", `set: ${some(secrets)}`);
  const fix = `export ${missing.map((name) => `${name}=…`).join(" ")}`;
  return fail("secrets", badEnvironment(`not set: ${missing.join(", ")}`), fix);
}

function checkScript(path: string, cwd: string): Check[] {
  const name = displayPath(path);
  if (!statSync(path).isFile()) {
    return [fail("scripts", badInput(`${name} is not a file`), "Name a script in the scenario.")];
  }
  const interpreter = /^#!\s*(?:\S*\/env\s+(?:-\S+\s+|\w+=\S*\s+)*)?(\S+)/.exec(
    readFileSync(path, "latin1"),
  )?.[1];
  if (interpreter === undefined || Bun.which(interpreter, { cwd })) return [];
  const cause = badEnvironment(`${name} is run by ${interpreter}, which is not installed`);
  return [fail("scripts", cause, "Install it, or correct the script's first line.")];
}

/** The program that a shell command begins with, if that cannot be found. */
function missingProgram(command: string, cwd: string): string | undefined {
  const program = /^(?:\w+=[\w./:-]*\s+)*([\w./-]+)(?:\s|$)/.exec(command)?.[1];
  const lookUp = ["/bin/sh", "-c", 'command -v "$1"', "sh", program ?? ":"];
  return Bun.spawnSync(lookUp, { cwd }).success ? undefined : program;
}

function checkResetCommand(command: string, cwd: string): Check[] {
  const program = missingProgram(command, cwd);
  const fix = "Install it or correct the reset's command, unless a set-up script provides it.";
  return program ? [warn("scripts", `${program} was not found, for \`${command}\``, fix)] : [];
}

export function checkScripts(scenario: Scenario, executor: string): Check[] {
  const resets = new Set([scenario, ...scenario.suites].flatMap(({ reset }) => reset ?? []));
  const scripts = [...scenario.pre_test_scripts, ...scenario.post_test_scripts, ...resets].filter(
    ({ executor_type = executor }) => executor_type === executor,
  );
  if (scripts.length === 0) return [skip("scripts", "the scenario names none")];
  const faults = scripts.flatMap((script) => {
    const job = asJob(script);
    return "path" in job
      ? checkScript(job.path, scenario.folder)
      : checkResetCommand(job.command, scenario.folder);
  });
  return faults.length > 0 ? faults : [ok("scripts", `${plural(scripts.length, "script")} found`)];
}

/** The app is not started: that may take minutes, and may need the set-up scripts. */
function checkServerCommand({ folder }: Scenario, command: string, url: string): Check {
  const program = missingProgram(command, folder);
  if (!program) return ok("app", `\`${command}\` is to answer at ${url}`);
  const fix = "Install it or correct web_server's command, unless a set-up script provides it.";
  return warn("app", `${program} was not found, for \`${command}\``, fix);
}

export function checkApp(scenario: Scenario, executor: Executor, variables: Record<string, string>): Check[] {
  const server = scenario.web_server;
  if (server) return [checkServerCommand(scenario, server.command, server.url)];
  const name = addressVariable(executor);
  if (name === undefined) return [];
  if (variables[name]) return [ok("app", `${name} is set, and the app has to be running there`)];
  const fix = `In ${displayPath(scenario.path)}, fill in web_server, or set ${name} under "${executor.name}:".`;
  return [warn("app", "the scenario does not say where the app is", fix)];
}
