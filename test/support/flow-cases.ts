// Many steps in one flow, so that each action is tried both ways at the cost of one run.
import { afterAll, beforeAll, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, stringify } from "yaml";
import { makeProject } from "../project.ts";

/** Runs `flows`, each YAML text or the content of `scenario`, and adds each one's steps to its verdict. */
export async function runFlows(project, flows, args = [], options?) {
  const names = Object.entries(flows).map(([name, flow]) => {
    project.write(`${name}.yaml`, typeof flow === "string" ? flow : stringify({ scenario: flow }));
    return `${name}.yaml`;
  });
  const run = await project.proofrun(["flow", ...names, "--json", ...args], options);
  const { suites = [], run_dir } = run.json;
  const inRun = (...parts) => join(run_dir, ...parts);
  const stepsOf = ({ name, mode }) =>
    mode ? JSON.parse(readFileSync(inRun("suites", name, "steps.json"), "utf8")).steps : [];
  return {
    ...run,
    inRun,
    by: Object.fromEntries(suites.map((each) => [each.name, { ...each, steps: stepsOf(each) }])),
  };
}

/** A step is YAML, and passes. As `[YAML, words]` it fails, and those words are in what is said of that. */
export function testSteps(
  head,
  steps,
  { files = {}, args = () => [], env = {}, prepare = () => undefined } = {},
) {
  const cases = steps.map((each) => (Array.isArray(each) ? each : [each]));
  const outcome = { project: undefined, run: undefined };
  beforeAll(async () => {
    outcome.project = makeProject(files);
    await prepare(outcome.project);
    const written = cases.map(([step, words]) => ({
      ...(words && { timeout: 0 }),
      ...parse(`{ action: ${step} }`),
      continue_on_failure: true,
    }));
    outcome.run = await runFlows(
      outcome.project,
      { all: { ...head, steps: written } },
      ["--no-trace", ...args()],
      { env },
    );
    expect(outcome.run.json.reason).toBeNull();
  });
  afterAll(() => outcome.project[Symbol.asyncDispose]());
  for (const [at, [step, words]] of cases.entries()) {
    test(`${words ? "fails" : "passes"}: ${step}`, () => {
      const { steps: taken, other_failures = [], reason } = outcome.run.by.all;
      const failure = other_failures.find(({ number }) => number === at + 1);
      const said = failure ? [failure.reason, failure.expected, failure.actual].join(" | ") : reason;
      if (words) expect(said).toContain(words);
      else expect(said).toBeNull();
      expect(taken[at].outcome).toBe(words ? "failed" : "passed");
    });
  }
  return outcome;
}

/** The actions among `rows` that `steps` do not try both ways. */
export function untried(rows, type, steps) {
  const tried = (fails) =>
    steps.filter((each) => Array.isArray(each) === fails).map((each) => /^\w+/.exec([each].flat()[0])[0]);
  const own = rows.filter(({ types }) => types?.includes(type) ?? true);
  return own.flatMap(({ names }) =>
    [true, false].every((fails) => tried(fails).some((name) => names.includes(name))) ? [] : names[0],
  );
}
