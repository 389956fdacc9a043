import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { readClaudeLine } from "./claude-events.ts";

/** The retry and result events of Claude Code 2.1.353 against the scripted model server. */
const captured = (name) => readFileSync(`${import.meta.dir}/captured/claude-${name}.txt`, "utf8").split("\n");
const fold = (lines, options) =>
  lines.reduce((progress, line) => readClaudeLine(progress, line, options), {});

test.each([
  ["logged-out", "auth", "Not logged in"],
  ["401", "auth", "401 invalid API key"],
  ["429", "quota", "429"],
  ["500", "unreachable", "500"],
  ["dead", "unreachable", "ECONNREFUSED"],
  ["404", "crash", "selected model"],
])("%s is a problem of the kind %s", (name, kind, words) => {
  expect(fold(captured(name)).problem).toEqual({ kind, detail: expect.stringContaining(words) });
});

test("a retry that worked is no problem", () => {
  expect(fold(captured("recovered"))).toEqual({
    finished: true,
    usage: { input_tokens: 300, output_tokens: 30, cost_usd: expect.closeTo(0.0018, 6), turns: 2 },
    denied: [],
  });
});

test("gives up on a long pause, unless patient", () => {
  expect(fold(captured("long-pause"))).toMatchObject({ hopeless: true, problem: { kind: "quota" } });
  expect(fold(captured("long-pause"), { patient: true })).toEqual({});
});

test("short pauses of separate requests do not add up", () => {
  const firstRetry = captured("429")[0];
  expect(fold(Array(100).fill(firstRetry)).hopeless).toBeUndefined();
});

test("cached tokens count as input", () => {
  const usage = { input_tokens: 1, cache_creation_input_tokens: 20, cache_read_input_tokens: 300 };
  const line = JSON.stringify({ type: "result", subtype: "success", is_error: false, usage });
  expect(fold([line]).usage.input_tokens).toBe(321);
});

test("passes over lines that it does not know", () => {
  expect(fold(["a warning", "null", '{"type":"new"}', '{"type":"res'])).toEqual({});
});
