import { afterAll, expect, test } from "bun:test";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { readRecording, stepsFrom, writeRecording } from "./recording.ts";

const folder = mkdtempSync(join(tmpdir(), "proofrun-recording-"));
afterAll(() => rmSync(folder, { recursive: true }));

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(..." \n\r\t:#-{}[],&*!|>'\"%@`\\$a1") }),
  fc.constantFrom("true", "null", "~", "1.10", "007", "2026-01-01", "", "<<", "Cafe\u0301"),
);
const command = fc.record({ action: fc.constant("fill"), text, options: fc.array(text), count: fc.nat() });
const step = fc.record({
  number: fc.integer({ min: 1 }),
  text,
  commands: fc.array(command, { minLength: 1, maxLength: 3 }),
});

test("whatever was typed or checked comes back from the file as it went in", () => {
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 3 }), text, (steps, suite) => {
    const recording = { format_version: 1, executor: "e", suite, suite_hash: "sha256:0", steps };
    writeRecording(join(folder, "flow.yaml"), recording);
    expect(readRecording(join(folder, "flow.yaml")).recording).toEqual(recording);
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test("a recording keeps what succeeded, in the order in which it was done", () => {
  const entry = (step, action, problem?) => ({ step, command: { action }, problem });
  const journal = [entry(1, "a"), entry(2, "failed", {}), entry(1, "b"), entry(2, "c"), entry(1, "d")];
  const steps = stepsFrom(journal, [{ text: "One" }, { text: "Two" }]);
  expect(steps.map(({ text, commands }) => [text, ...commands.map(({ action }) => action)])).toEqual([
    ["One", "a", "b"],
    ["Two", "c"],
    ["One", "d"],
  ]);
});
