import { afterAll, expect, test } from "bun:test";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import {
  commandsOf,
  formatRecording,
  readRecording,
  replaceCommands,
  stepsFrom,
  writeRecording,
} from "./recording.ts";

const folder = mkdtempSync(join(tmpdir(), "proofrun-recording-"));
afterAll(() => rmSync(folder, { recursive: true }));

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(..." \n\r\t:#-{}[],&*!|>'\"%@`\\$a1") }),
  fc.constantFrom("true", "null", "~", "1.10", "007", "2026-01-01", "", "<<", "Cafe\u0301", "Notes:\nnone"),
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

test("a repair replaces its own commands, and leaves the others and people's comments", () => {
  const steps = fc.array(step, { minLength: 1, maxLength: 3 });
  const property = fc.property(
    steps,
    fc.nat(),
    fc.array(command, { minLength: 1 }),
    (steps, pick, commands) => {
      const recording = { format_version: 1, executor: "e", suite: "s", suite_hash: "sha256:0", steps };
      const before = commandsOf(recording).map((each) => each.command);
      const from = pick % before.length;
      const commented = formatRecording(recording).replace("\nsteps:", "\n# Ours\nsteps:");
      writeFileSync(
        join(folder, "flow.yaml"),
        replaceCommands(commented, [{ from, to: from + 1, commands }]),
      );
      const after = readRecording(join(folder, "flow.yaml"));
      expect(commandsOf(after.recording).map((each) => each.command)).toEqual(
        before.toSpliced(from, 1, ...commands),
      );
      expect(after.file.text).toContain("# Ours");
    },
  );
  fc.assert(property, { seed: 3, numRuns: 100 });
});
