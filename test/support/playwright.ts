import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { stringify } from "yaml";
import { inPack } from "../../src/files/pack.ts";
import { readSuite } from "../../src/scenario/suite.ts";
import { oneWorkerConfig } from "./one-worker.ts";

export const installPlaywright = (project) =>
  symlinkSync(inPack("node_modules"), join(project.dir, "node_modules"));

/** An agent's script that runs `commands`, and gives up at the first that fails. */
export const chain = (commands) => `browse chain <<'END' || exit 1\n${commands}\nEND`;

/** Exports every suite, and returns a config that runs them all in one browser. */
export async function exportAsOne(project, options?) {
  installPlaywright(project);
  const { code, json, stdout } = await project.proofrun(["export", "--json"], options);
  if (code !== 0) throw new Error(stdout);
  return oneWorkerConfig(
    json.out,
    json.suites.map(({ file }) => file),
  );
}

/** What the compiler has against the export. */
export async function typeErrors(project) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "ES2023",
    module: "Preserve",
    types: ["node"],
  };
  const include = ["playwright-tests/*.spec.ts", "playwright-tests/playwright.config.ts"];
  project.write("tsconfig.json", JSON.stringify({ compilerOptions, include }));
  return (await project.start([inPack("node_modules/.bin/tsc")])).stdout;
}

const specsIn = ({ specs, suites = [] }) => [...specs, ...suites.flatMap(specsIn)];

/** Runs the export in playwright-tests/ under Node, and tells how each test ended. */
export async function playwrightTest(project, { config = "playwright-tests", env = {}, only = "." } = {}) {
  const cli = inPack("node_modules/playwright/cli.js");
  const flags = [
    "-c",
    config,
    "--grep",
    only,
    "--reporter",
    "json",
    "--output",
    join(project.root, "results"),
  ];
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
