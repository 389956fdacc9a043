import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { badInput } from "../../src/errors/failure.ts";
import { type Executor, findExecutors, loadExecutor } from "../../src/executor/executor.ts";
import { displayPath, isTaken } from "../../src/files/places.ts";
import { FREE_PORT } from "../../src/run/planning/variables.ts";
import { DEFAULT_EXECUTOR, nearestScenario } from "../../src/scenario/scenario.ts";
import { scenarioSchema } from "../../src/scenario/schema.ts";
import { readSuite } from "../../src/scenario/suite.ts";
import { type Detected, detectApp, type Given } from "./detect.ts";
import { checked, writeProjectFile } from "./files.ts";
import { type FoundTests, findTests } from "./find-tests.ts";
import {
  appSection,
  executorSection,
  FIRST_SUITE,
  type FirstSuite,
  scenarioTemplate,
  suiteTemplate,
} from "./templates.ts";

const { scenario_name: nameSchema, web_server } = scenarioSchema.shape;
const serverShape = web_server.unwrap().shape;

export interface InitOptions extends Given {
  name?: string;
  executorType?: string;
}

export interface Initialised extends Detected {
  name: string;
  scenario: string;
  suite: string;
  /** False if the suite's file was there already, and is used as it is. */
  wroteSuite: boolean;
  /** The kind of target, unless it is a web app. */
  executor: Executor | undefined;
  /** The tests that the project has already. */
  found: FoundTests[];
}

function nameFor(folder: string, given: string | undefined): string {
  if (given !== undefined) return checked("--name", given, nameSchema);
  return nameSchema.safeParse(basename(folder).replace(/^[.-]+/, "")).data ?? "app";
}

function appFor(folder: string, given: Given): Detected {
  if (given.url !== undefined) checked("--url", given.url, serverShape.url);
  if (given.command !== undefined) checked("--command", given.command, serverShape.command.trim().min(1));
  const app = detectApp(folder, given);
  if (given.command !== undefined && app.url === undefined) {
    throw badInput(
      `Nothing in the project says where \`${given.command}\` answers. Add it, as: --url http://localhost:3000`,
    );
  }
  if (app.command === undefined && app.url?.includes(FREE_PORT)) {
    throw badInput(
      `${FREE_PORT} in --url is a free port for a server that the run starts. Add --command CMD`,
    );
  }
  return app;
}

function executorFor(folder: string, { executorType, command, url }: InitOptions): Executor | undefined {
  if (executorType === undefined || executorType === DEFAULT_EXECUTOR) return undefined;
  const executor = loadExecutor(executorType, findExecutors(folder));
  if (command === undefined && url === undefined) return executor;
  throw badInput(`--command and --url are for a web app, and not for ${executorType}. Leave them out.`);
}

function firstSuiteOf({ folder }: Executor): FirstSuite {
  const own = join(folder, "first-suite.md");
  const text = existsSync(own) ? readFileSync(own, "utf8") : suiteTemplate("first");
  return { name: "first", path: "suites/first.md", text };
}

/** Gives `folder` a scenario and a first suite. No file that is there is changed. */
export function initProject(folder: string, options: InitOptions): Initialised {
  const scenario = join(folder, "proofrun.yaml");
  const nearest = isTaken(scenario) ? scenario : nearestScenario(folder);
  if (nearest && dirname(nearest) === folder) {
    throw badInput(
      `${displayPath(nearest)} exists already, and was left as it is. To check it: proofrun doctor. To add a suite: proofrun suite new NAME`,
    );
  }
  const name = nameFor(folder, options.name);
  const executor = executorFor(folder, options);
  const app: Detected = executor ? { sources: {}, warnings: [] } : appFor(folder, options);
  if (nearest) app.warnings.push(`Commands in this folder now use the new scenario, and not ${nearest}.`);

  const first = executor ? firstSuiteOf(executor) : FIRST_SUITE;
  const suite = join(folder, first.path);
  const found = findTests(folder, suite);
  const wroteSuite = !isTaken(suite);
  if (wroteSuite) writeProjectFile(suite, first.text);
  else readSuite(suite);
  writeProjectFile(
    scenario,
    scenarioTemplate(name, executor ? executorSection(executor) : appSection(app), first, found),
  );
  return { ...app, name, scenario, suite, wroteSuite, executor, found };
}
