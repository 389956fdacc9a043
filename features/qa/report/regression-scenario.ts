// The scenario with which a project's regression tests begin: how the app starts, and how it gets its data.
import { dirname, join, relative } from "node:path";
import { z } from "zod";
import { displayPath } from "../../../src/files/places.ts";
import { argvFor } from "../../../src/process/job.ts";
import { shellWord } from "../../../src/process/shell.ts";
import { DEFAULT_EXECUTOR } from "../../../src/scenario/scenario.ts";
import { isOnLoopback } from "../../../src/text/loopback.ts";
import { type Context, gatherContext } from "../context/index.ts";
import type { Repo } from "../context/project/repo.ts";
import { portable, projectFiles, stepsInto, withPort } from "../server/launch.ts";
import { lastServed } from "../server/serve.ts";
import { dataFilesOf } from "./data-files.ts";
import { cleanUpScript, prepareScript, script } from "./data-scripts.ts";
import { dataStepsOf } from "./data-steps.ts";
import { DATA_SCRIPTS } from "./regression-files.ts";

const scriptList = z
  .array(z.object({ path: z.string(), executor_type: z.string().default(DEFAULT_EXECUTOR) }))
  .default([]);
const OwnScenario = z.object({ pre_test_scripts: scriptList, post_test_scripts: scriptList });
type Stage = keyof z.infer<typeof OwnScenario>;

export interface NewScenario {
  text: string;
  /** The text of each script that it needs beside it, by name. */
  scripts: Record<string, string>;
  /** What a fresh clone will do, or will lack. */
  remark: string;
}

/** As `qa serve` started the app, or else would. `folder` is from the project's root. */
function startOf(
  { root, commands }: Context,
  baseUrl: string,
): { command: string; folder: string } | undefined {
  const served = lastServed(root);
  if (served && new URL(served.url).origin === baseUrl)
    return { command: served.command, folder: relative(root, served.cwd) || "." };
  if (!commands.start || !isOnLoopback(baseUrl)) return undefined;
  return { command: withPort(commands.start.command, new URL(baseUrl).port), folder: commands.start.cwd };
}

/** The project's own scenario knows best. Its scripts expect to run in its folder, so ours call them there. */
function ownScripts(repo: Repo, scenario: string | null, here: string): NewScenario["scripts"] | undefined {
  const own = scenario ? repo.data(scenario, "YAML", OwnScenario) : undefined;
  if (!scenario || !own) return undefined;
  const folder = dirname(scenario);
  const calls = (stage: Stage): string[] =>
    own[stage]
      .filter(({ path, executor_type }) => executor_type === DEFAULT_EXECUTOR && repo.has(join(folder, path)))
      .map(({ path }) => [...argvFor({ path: join(repo.root, folder, path) }).slice(0, -1), `./${path}`])
      .map((words) => words.map(shellWord).join(" "));
  const [before, after] = [calls("pre_test_scripts"), calls("post_test_scripts")];
  if (before.length === 0) return undefined;
  const way = stepsInto(repo, here, folder);
  return {
    [DATA_SCRIPTS.prepare]: script([`Runs the set-up of ${scenario}.`], [...way, ...before]),
    ...(after.length > 0 && {
      [DATA_SCRIPTS.cleanUp]: script([`Runs the clean-up of ${scenario}.`], [...way, ...after]),
    }),
  };
}

function dataScripts(repo: Repo, folder: string, here: string): NewScenario["scripts"] {
  const found = dataStepsOf(repo, folder);
  const files = dataFilesOf(repo, folder);
  if (files.length === 0 && Object.values(found).flat().length === 0) return {};
  const way = stepsInto(repo, here, folder);
  const saved = (lines: string[]): string[] => lines.map((line) => portable(repo, folder, line));
  const { install, create, migrate, seed } = found;
  const steps = {
    install: saved(install),
    create: saved(create),
    migrate: saved(migrate),
    seed: saved(seed),
  };
  return {
    [DATA_SCRIPTS.prepare]: prepareScript(way, steps, files),
    ...(files.length > 0 && { [DATA_SCRIPTS.cleanUp]: cleanUpScript(way, files) }),
  };
}

const textOf = (lines: string[]): string =>
  [
    "# Regression tests for the faults that /qa fixed. Run them with: proofrun run --frozen --scenario THIS_FILE",
    "scenario_name: qa-regressions",
    ...lines,
    "",
  ].join("\n");

/** The scenario at `path`, for the app that is run from `cwd`. */
export function newScenario(cwd: string, path: string, baseUrl: string): NewScenario {
  const context = gatherContext(cwd);
  const start = startOf(context, baseUrl);
  const url = JSON.stringify(baseUrl);
  if (!start) {
    const remark = `${displayPath(path)} does not start the app. For a fresh clone, give it a web_server, and pre_test_scripts for the data.`;
    return { text: textOf([`${DEFAULT_EXECUTOR}: { base_url: ${url} }`]), scripts: {}, remark };
  }
  const repo = projectFiles(context.root);
  const here = dirname(path);
  const { port } = new URL(baseUrl);
  const command = [
    ...stepsInto(repo, here, start.folder),
    ...(port ? [`export PORT=${port}`] : []),
    portable(repo, start.folder, start.command),
  ].join(" && ");
  const scripts = ownScripts(repo, context.scenario_file, here) ?? dataScripts(repo, start.folder, here);
  const listed = (stage: Stage, name: string): string[] =>
    name in scripts ? [`${stage}: [{ path: ${name} }]`] : [];
  return {
    text: textOf([
      `web_server:\n  command: ${JSON.stringify(command)}\n  url: ${url}\n  reuse: true`,
      ...listed("pre_test_scripts", DATA_SCRIPTS.prepare),
      ...listed("post_test_scripts", DATA_SCRIPTS.cleanUp),
    ]),
    scripts,
    remark:
      DATA_SCRIPTS.prepare in scripts
        ? `In a fresh clone, ${displayPath(join(here, DATA_SCRIPTS.prepare))} prepares the app and its data. Read it, and add what the flows need.`
        : `No migrations or seed were found. If a fresh clone needs data, add pre_test_scripts to ${displayPath(path)}.`,
  };
}
