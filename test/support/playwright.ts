import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { stringify } from "yaml";
import { inPack } from "../../src/files/pack.ts";
import { readSuite } from "../../src/scenario/suite.ts";

export const installPlaywright = (project) =>
  symlinkSync(inPack("node_modules"), join(project.dir, "node_modules"));

const specsIn = ({ specs, suites = [] }) => [...specs, ...suites.flatMap(specsIn)];

/** Runs the export in playwright-tests/ under Node, and tells how each test ended. */
export async function playwrightTest(project, { config = "playwright-tests", env = {} } = {}) {
  const cli = inPack("node_modules/playwright/cli.js");
  const flags = ["-c", config, "--reporter", "json", "--output", join(project.root, "results")];
  const run = await project.start(["node", cli, "test", ...flags], {
    env: { TMPDIR: project.root, ...env },
  });
  const specs = run.json.suites.flatMap(specsIn);
  const outcomes = specs.map(
    ({
      title,
      tests: [
        {
          results: [result],
        },
      ],
    }) => {
      const step = result?.steps?.find(({ error }) => error)?.title;
      const said = [result?.status, step, result?.error?.message].filter(Boolean).join("\n");
      return [title, stripVTControlCharacters(said)];
    },
  );
  const errors = run.json.errors.map(({ message }) => message);
  return { code: run.code, errors, outcomes: Object.fromEntries(outcomes) };
}

/** Gives a suite a recording with one step for each list of commands, titled by its first. */
export function writeRecording(project, name, steps) {
  const recording = {
    format_version: 1,
    executor: "web-executor",
    suite: `${name}.md`,
    suite_hash: readSuite(join(project.dir, `${name}.md`)).hash,
    steps: steps.map((commands) => ({ number: 1, text: Object.values(commands[0]).join(" "), commands })),
  };
  project.write(`${name}.web-executor.flow.yaml`, stringify(recording));
}
