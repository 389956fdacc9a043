import { expect, test } from "bun:test";
import { z } from "zod";
import { flag, option, text, timeoutOption } from "../table.ts";
import { parseCommand, summarize } from "./invocation.ts";
import { parseWords } from "./words.ts";

const run = {
  name: "run",
  summary: "Run a program",
  example: "run ls",
  args: z.object({
    command: text,
    args: z.array(text).optional(),
    env: option(z.array(text), "Set a variable"),
    no_echo: flag("Turn the echo off"),
  }),
  positional: ["command", "args"],
};
const exit = {
  name: "expect exit",
  summary: "It ends so",
  example: "expect exit 0",
  args: z.object({ code: z.int() }),
  positional: ["code"],
};
const table = {
  ...{ name: "tool", description: "Test", help: "", sessionEnv: "TOOL_SESSION", commands: [run, exit] },
  optionsOf: () => z.object({ timeout: timeoutOption(1000) }),
};
const parse = (line) => parseWords(table, line.split(" ").filter(Boolean));

test.each([
  ["run ls -- -l --help", { command: { action: "run", command: "ls", args: ["-l", "--help"] } }],
  [
    "run a --env A=1 --env=B=2 --no-echo",
    { command: { action: "run", command: "a", env: ["A=1", "B=2"], no_echo: true } },
  ],
  ["run a --env --help", { command: { action: "run", command: "a", env: ["--help"] } }],
  ["expect exit -1 --timeout 5", { command: { action: "expect exit", code: -1, timeout: 5 } }],
  [
    "--session k/s --json run a --step 2",
    { session: "k/s", json: true, step: 2, command: { action: "run", command: "a" } },
  ],
])("%s is read", (line, parsed) => {
  expect(parse(line)).toEqual(parsed);
});

test.each([
  ["run ls -l", "There is no flag -l. To mean it as text, put -- before it."],
  ["run a --evn A=1", 'Did you mean "--env"?'],
  ["rnu a", 'Did you mean "run"? Run: tool --help'],
  ["expect", '"expect" takes one of: exit.'],
  ["expect exit zero", 'CODE cannot be "zero"'],
  ["expect exit 1 2", "too many arguments"],
  ["run a --step 0", "--step cannot be 0"],
  ["", "Usage: tool COMMAND"],
])("%j is bad usage: %s", (line, message) => {
  expect(() => parse(line)).toThrow(
    expect.objectContaining({ exitCode: 2, message: expect.stringContaining(message) }),
  );
});

test.each([
  ["--help", "(or set TOOL_SESSION)"],
  ["--session k/s help", "expect exit CODE"],
  ["expect -h", "It ends so"],
  ["help run", "--timeout MS"],
  ["run ls --help", "Example: tool run ls"],
])("%s asks for help", (line, words) => {
  expect(parse(line).help).toContain(words);
});

test("a fault in a file is named by its key, and a flow's own rows are for flows alone", () => {
  expect(() => parseCommand(table, { action: "run", command: "a", no_echo: 1 })).toThrow(
    "run: no_echo cannot be 1",
  );
  const split = { ...table, commands: [exit], flowCommands: [run] };
  expect(parseCommand(split, { action: "run", command: "a" }, { isFlow: true }).command).toBe(run);
  expect(() => parseCommand(split, { action: "run", command: "a" })).toThrow('There is no action "run"');
});

test("a summary has -- before a dashed value, unless its command takes that as text", () => {
  const args = { command: "ls", args: ["-l"], no_echo: true };
  expect(summarize(run, args)).toBe("run --no-echo -- ls -l");
  expect(summarize({ ...run, takesDashedText: true }, args)).toBe("run ls -l --no-echo");
});
