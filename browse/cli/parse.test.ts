import { expect, test } from "bun:test";
import { summarize } from "../../src/driver/kit/invocation.ts";
import { splitCommands } from "../commands/chain-words.ts";
import { COMMANDS } from "../commands/index.ts";
import { parseFlowCommand, parseWords } from "./parse.ts";

test.each(COMMANDS.map((command) => [command.name, command]))(
  "the example of %s parses, as words and as a flow",
  (_, command) => {
    const { command: found, args } = parseWords(splitCommands(command.example)[0]);
    expect(found).toBe(command);
    expect(parseFlowCommand({ action: command.name, ...args }).args).toEqual(args);
    expect(parseWords(splitCommands(summarize(command, args))[0]).args).toEqual(args);
  },
);

test.each([
  [["fill", "@e1", "-5"], { text: "-5" }],
  [["fill", "@e1", "--hello", "--quiet"], { text: "--hello" }],
  [["fill", "@e1", "--", "--quiet"], { text: "--quiet" }],
  [["fill", "@e1", ""], { text: "" }],
  [["--step=2", "expect", "text", "--in=main", "a=b"], { text: "a=b", in: "main" }],
  [["--step", "2", "open", "/"], { url: "/" }],
])("%j gives %j", (words, args) => {
  expect(parseWords(words).args).toMatchObject(args);
});

test.each([
  [["clik", "@e1"], 'Did you mean "click"?'],
  [["expect", "txt", "a"], 'Did you mean "text"?'],
  [["expect", "text", "a", "--nott"], 'Did you mean "--not"?'],
  [["fill", "@e1", "--qiuet"], 'Did you mean "--quiet"?'],
  [["expect", "text", "--bogus", "a"], "There is no flag --bogus"],
  [["expect", "text", "two", "words"], "too many arguments"],
  [["expect", "text", "a", "--optional"], "There is no flag --optional"],
  [["expect", "count", "li", "few"], 'N cannot be "few"'],
  [["click"], "TARGET is missing"],
  [["click", "@e1", "--step"], "--step needs a value"],
  [["click", "@e1", "--step", "0"], "--step cannot be 0"],
])("%j is refused: %s", (words, message) => {
  expect(() => parseWords(words)).toThrow(message);
});
