import { basename, dirname, join } from "node:path";
import { badInput } from "../errors/failure.ts";
import { displayPath } from "../files/places.ts";
import { FREE_PORT } from "../run/variables.ts";
import { nearestScenario } from "../scenario/scenario.ts";
import { scenarioSchema } from "../scenario/schema.ts";
import { readSuite } from "../scenario/suite.ts";
import { type Detected, detectApp, type Given } from "./detect.ts";
import { checked, isTaken, writeProjectFile } from "./files.ts";
import { FIRST_SUITE, scenarioTemplate } from "./templates.ts";

const { scenario_name: nameSchema, web_server } = scenarioSchema.shape;
const serverShape = web_server.unwrap().shape;

export interface InitOptions extends Given {
  name?: string;
}

export interface Initialised extends Detected {
  name: string;
  scenario: string;
  suite: string;
  /** False if the suite's file was there already, and is used as it is. */
  wroteSuite: boolean;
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
  const app = appFor(folder, options);
  if (nearest) app.warnings.push(`Commands in this folder now use the new scenario, and not ${nearest}.`);

  const suite = join(folder, FIRST_SUITE.path);
  const wroteSuite = !isTaken(suite);
  if (wroteSuite) writeProjectFile(suite, FIRST_SUITE.text);
  else readSuite(suite);
  writeProjectFile(scenario, scenarioTemplate(name, app));
  return { ...app, name, scenario, suite, wroteSuite };
}
