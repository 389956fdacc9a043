import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { inPack } from "../files/pack.ts";
import { parseTranscript } from "./transcript.ts";

const captured = (name) => parseTranscript(readFileSync(inPack(`src/agents/captured/${name}.txt`), "utf8"));

test("an agent's events become what it ran, got and said, and its book-keeping is left out", () => {
  expect(captured("codex-recovered")).toEqual([
    { kind: "ran", text: expect.stringContaining("browse' url") },
    { kind: "output", text: "the daemon answered" },
    { kind: "error", text: expect.stringContaining("Reconnecting") },
    { kind: "said", text: "Done." },
  ]);
  expect(captured("claude-logged-out").at(-1)).toEqual({
    kind: "error",
    text: expect.stringContaining("/login"),
  });
});

test("lines that are not events are kept as they are", () => {
  const text = 'clicked\n{"type":"order","total":3}\n{ cut off';
  expect(parseTranscript(`${text}\n`)).toEqual([{ kind: "output", text }]);
});
