import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { isRateLimit, readCodexLine } from "./codex-events.ts";

/** The output of Codex 0.177.3 against the scripted model server. */
const captured = (name) => readFileSync(`${import.meta.dir}/captured/codex-${name}.txt`, "utf8").split("\n");
const fold = (lines, start = {}) => lines.reduce(readCodexLine, start);

test.each([
  ["logged-out", "auth", "OPENAI_API_KEY"],
  ["401", "auth", "401 Unauthorized"],
  ["429", "quota", "429"],
  ["spent", "quota", "usage limit"],
  ["500", "unreachable", "high demand"],
  ["dead", "unreachable", "Connection failed"],
  ["404", "crash", "no such model"],
])("%s is a problem of the kind %s", (name, kind, words) => {
  expect(fold(captured(name)).problem).toEqual({ kind, detail: expect.stringContaining(words) });
});

test("does not wait for all the retries against a dead server", () => {
  expect(fold(captured("dead")).hopeless).toBe(true);
});

test("waits as long as the server asks only when work is under way", () => {
  expect(fold(captured("long-pause"))).toMatchObject({ hopeless: true, problem: { kind: "quota" } });
  expect(fold(captured("long-pause"), { answered: true }).problem).toBeUndefined();
});

test.each(["recovered", "fallback"])("a retry that worked is no problem: %s", (name) => {
  expect(fold(captured(name))).toEqual({
    thread: expect.any(String),
    answered: true,
    finished: true,
    calls: 1,
    usage: { input_tokens: 200, output_tokens: 20 },
  });
});

test("a rate limit is worth another try, a spent quota is not", () => {
  expect(isRateLimit(fold(captured("429")).problem)).toBe(true);
  expect(isRateLimit(fold(captured("spent")).problem)).toBe(false);
});

test("passes over lines that it does not know", () => {
  expect(fold(["a warning", "null", '{"type":"new"}', '{"type":"turn.fa'])).toEqual({});
});
