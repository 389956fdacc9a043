// The checks on an executor, made only through its executor.yaml and the driver protocol.
import { mkdirSync } from "node:fs";
import { asFailure, caught } from "../../src/errors/caught.ts";
import { badEnvironment, Failure } from "../../src/errors/failure.ts";
import type { Driver } from "../../src/executor/driver.ts";
import { type Drivers, patience } from "../../src/executor/drivers.ts";
import { driverProgram, type Executor } from "../../src/executor/executor.ts";
import { checkTool } from "../../src/executor/host-tools.ts";
import { displayPath } from "../../src/files/places.ts";
import { scratchFolder } from "../../src/files/scratch.ts";
import { writeAtomic } from "../../src/files/write.ts";
import { freePort } from "../../src/process/server.ts";
import { asEnvironment, FREE_PORT } from "../../src/run/planning/variables.ts";
import { MODEL_KEYS, without } from "../../src/secrets/model-keys.ts";
import { duration } from "../../src/text/display.ts";
import { RunFolder } from "../../src/workspace/run-folder.ts";
import { type Check, fail, ok, skip } from "./check.ts";

export interface Target {
  executor: Executor;
  /** The scenario's folder, or the current one. */
  folder: string;
  /** Undefined if one that the executor requires is missing. */
  variables?: Record<string, string>;
  hasSetUpScripts: boolean;
}

function checkTools({ executor, variables = {} }: Target): Promise<Check[]> {
  const env = { ...without(process.env, MODEL_KEYS), ...asEnvironment(variables) };
  return Promise.all(
    executor.host_tools.map(async (tool) => {
      const fault = await checkTool({ executor, env }, { ...tool, install: undefined });
      if (fault === undefined) return ok("tool", tool.name);
      return fail(
        "tool",
        badEnvironment(fault),
        tool.install ?? (tool.hint ? undefined : `Install ${tool.name}.`),
      );
    }),
  );
}

/** Opens and closes a session as a suite would, which is when a driver starts what it drives. */
async function openSession(driver: Driver, folder: string, given: Record<string, string>): Promise<void> {
  using scratch = scratchFolder("doctor");
  const { evidence, journal } = new RunFolder(scratch.path).suite("doctor");
  mkdirSync(evidence, { recursive: true });
  writeAtomic(journal, "");
  const port = (): string => String(freePort());
  const variables = Object.entries(given).map(([name, value]) => [name, value.replaceAll(FREE_PORT, port)]);
  const suite = { suite: "doctor", text: "", step_count: 1, secrets: {}, inherit: [] };
  const places = { project_dir: folder, evidence_dir: evidence, journal };
  const request = {
    ...suite,
    ...places,
    variables: Object.fromEntries(variables),
    keep: false,
    trace: false,
  };
  const { session } = await driver.ask("open", request, patience());
  await driver.ask("close", { session, failed: false }, patience());
}

async function checkStart(target: Target, drivers: Drivers): Promise<Check> {
  const { executor, folder, variables } = target;
  const start = Date.now();
  try {
    const driver = drivers.of(executor);
    if (!variables || Object.keys(executor.inputs).some((name) => !variables[name])) {
      await driver.ask("check", { commands: [] }, patience());
      return skip("session", "the driver answers, but a session needs values that only a run has");
    }
    await openSession(driver, folder, variables);
    return ok("session", `the driver started and opened one in ${duration((Date.now() - start) / 1000)}`);
  } catch (error) {
    const aside =
      "The scenario's set-up scripts were not run. If the driver depends on them, try: proofrun run";
    return fail("session", asFailure(error), target.hasSetUpScripts ? aside : undefined);
  }
}

export async function checkExecutor(target: Target, drivers: Drivers): Promise<Check[]> {
  const { executor } = target;
  const tools = await checkTools(target);
  const program = caught(() => driverProgram(executor));
  const checks = [
    ...tools,
    program instanceof Failure
      ? fail("driver", program)
      : ok("driver", `${executor.name}: ${displayPath(program)}`),
  ];
  const isReady = checks.every(({ status }) => status === "ok");
  const session = isReady
    ? await checkStart(target, drivers)
    : skip("session", "it needs the tools and the driver");
  return [...checks, session];
}
