import { expect, test } from "bun:test";
import { dialects } from "@cucumber/gherkin";
import { literalsOf } from "../proof/steps/demands.ts";
import { readFeature } from "./gherkin.ts";

const shapeOf = ({ steps }) =>
  steps
    .map((step) => (step.isExpectation ? `!${literalsOf(step).join("|")}` : step.isContext ? "~" : "."))
    .join(" ");

test("each scenario and example row is a case, with its backgrounds and tags", () => {
  const { cases, warnings } = readFeature(`@shop
Feature: Cart
  Background:
    Given the shop should be open

  Rule: Totals
    Background:
      When I log in

    @slow
    Scenario Outline: Add
      When I add <count> of "<name>"
      Then the total is <total>
      But "Empty" is gone
      And I click "Pay"

      Examples:
        | name | count | total  |
        | Mug  | 2     | $28.00 |
      @rare
      Examples:
        | name | count | total |
        | Cup  | 1     | $9.00 |
`);
  expect(cases.map((each) => [shapeOf(each), each.tags, each.example, each.line])).toEqual([
    ["~ . . !$28.00 !Empty .", ["shop", "slow"], 1, 19],
    ["~ . . !$9.00 !Empty .", ["shop", "slow", "rare"], 2, 23],
  ]);
  expect([cases[0].steps[2].text, warnings]).toEqual(['When I add 2 of "Mug"', []]);
});

test("every language of Gherkin's is read, with or without its header", () => {
  const word = (all) => all.find((each) => each !== "* ");
  const misread = Object.entries(dialects).filter(([code, { feature, scenario, given, when, then }]) => {
    // In a few languages one word is two keywords.
    const own = (all, others) =>
      all.find((each) => !others.some((other) => each.startsWith(other))) ?? word(all);
    const body = `${feature[0]}: F\n${scenario[0]}: S\n${own(given, [...when, ...then])}a\n${own(when, [...given, ...then])}b\n${own(then, [...given, ...when])}"c"`;
    return [`# language: ${code}\n${body}`, body].some(
      (text) => !shapeOf(readFeature(text).cases[0] ?? { steps: [] }).endsWith(" !c"),
    );
  });
  expect(misread.map(([code]) => code)).toEqual([]);
});

test.each([
  ['"""\nTotal: 3\n\nDone in ...\n"""', "Total: 3|Done in"],
  ["| name | price |\n| Mug | $14.00 |", "Mug|$14.00"],
  ["| Subtotal | $14.00 |\n| Total | $20.00 |", "$14.00|$20.00"],
  ["| Mug |\n| Cup |", "Mug|Cup"],
])("a Then's checks hold the values of %j", (argument, literals) => {
  const [only] = readFeature(`Feature: F\nScenario: S\nWhen I look\nThen I get:\n${argument}`).cases;
  expect(shapeOf(only)).toBe(`. !${literals}`);
});

test("steps that Gherkin takes for a description, and scenarios that come to nothing, are warned of", () => {
  const { cases, warnings } = readFeature(`Feature: F
  Scenario: Lower case
    when I pay
    Then it is paid
  Scenario: Empty
  Scenario Outline: No rows
    Then it is <x>
    Examples:
      | x |`);
  expect([cases.length, warnings.map(({ line }) => line)]).toEqual([1, [3, 5, 6]]);
});

test("a line that is no step is refused, with its line", () => {
  expect(() => readFeature("Feature: F\nScenario: S\nWhen I pay\nThan it is paid")).toThrow(
    expect.objectContaining({ line: 4, message: expect.stringContaining('"Than it is paid" is no step') }),
  );
});
