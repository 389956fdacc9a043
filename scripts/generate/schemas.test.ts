import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { parse } from "yaml";
import { inPack } from "../../src/files/pack.ts";

const ajv = new Ajv({ strict: false });
const read = (path) => parse(readFileSync(inPack(path), "utf8"));
const compiled = new Map();

function accepts(kind, data) {
  if (!compiled.has(kind))
    compiled.set(kind, ajv.compile(JSON.parse(readFileSync(inPack(`schemas/${kind}.schema.json`), "utf8"))));
  return compiled.get(kind)(data);
}

test.each([
  ["flow", "examples/flows/{git,python,less,sort,shop-*}.yaml"],
  ["scenario", "examples/*/proofrun.yaml"],
  ["recording", "examples/**/*.flow.yaml"],
  ["comparison", "examples/compare/*.yaml"],
  ["recipe", "examples/**/recipe.yaml"],
  ["executor", "executors/*/executor.yaml"],
])("the %s schema accepts %s", (kind, pattern) => {
  const paths = [...new Bun.Glob(pattern).scanSync(inPack())];
  expect(paths).not.toBeEmpty();
  expect(paths.filter((path) => !accepts(kind, read(path)))).toEqual([]);
});

const flowOf = (step) => `scenario: { steps: [{ action: ${step} }] }`;

test.each([
  ["flow", flowOf("verify_exit_code, expected: '${code}', timeout: 500"), true],
  ["flow", flowOf("verify_outpt, contains: a"), false],
  ["flow", flowOf("verify_output, contain: a"), false],
  ["flow", flowOf("verify_exit_code, expected: zero"), false],
  ["flow", flowOf("launch"), false],
  ["flow", "steps: [{ action: exectue }]", false],
  [
    "scenario",
    "{ scenario_name: a, pre_test_scripts: up.sh, suites: [{ name: a, path: a.md, needs: b }] }",
    true,
  ],
  ["scenario", "{ scenario_name: a, defaults: { jobs: many }, suites: [{ name: a, path: a.md }] }", false],
])("the %s schema on %s: %p", (kind, text, isValid) => expect(accepts(kind, parse(text))).toBe(isValid));
