import { expect, test } from "bun:test";
import { parseSteps } from "../scenario/suite.ts";
import { findGaps } from "./rule.ts";

const problem = { cause: "check", message: "No." };
const action = (step, more?) => ({ step, kind: "action", summary: "click", command: {}, ...more });
const check = (step, expects, more?) => ({
  step,
  kind: "check",
  summary: "expect",
  command: {},
  expects,
  ...more,
});
const gaps = (suite, journal) =>
  findGaps(parseSteps(suite), journal, { level: "lenient" }).map((gap) => gap.message);

const SUITE = "1. Pay.\n2. Then it is paid.";

test("a failed check that is made good, or a failed try beside a success, is no gap", () => {
  const journal = [
    action(1, { problem }),
    action(1),
    check(2, [], { problem }),
    check(2, []),
    action(2, { problem }),
  ];
  expect(gaps(SUITE, journal)).toEqual([]);
});

test("an action that failed accounts for nothing", () => {
  expect(gaps(SUITE, [action(1, { problem }), check(2, [])])).toEqual([
    "Step 1 has no action, check or note.",
  ]);
});

test("notes alone prove nothing, even where nothing is expected", () => {
  expect(gaps("1. Look around.", [{ step: 1, kind: "note" }])).toEqual(["No check has passed."]);
});

test("a capture or a skipped action after the last check is no gap", () => {
  expect(
    gaps(SUITE, [action(1), check(2, []), { step: 2, kind: "capture" }, action(2, { skipped: true })]),
  ).toEqual([]);
});

test("what another step or a failed check expects does not count", () => {
  const journal = [check(1, ["Paid"]), check(2, ["Paid"], { problem }), check(2, ["Unpaid"])];
  expect(gaps('1. Pay.\n2. Then it shows "Paid".', journal)).toEqual([
    'Step 2 has no passing check that expects "Paid".',
  ]);
});

test.each([
  ["the total is $30.00", "Total: $30.00", true],
  ["the total is $30", "$30.50", false],
  ["the total is $30.00", "30.00", false],
  ["the rate is 5%", "15%", false],
  ["the rate is 10 %", "10%", true],
  ["the discount is $5.20", "−$5.20", true],
  ["the balance is -$5.20", "$5.20", false],
  ["it shows “It’s saved.”", "It's saved", true],
  ['it shows "1 item"', "11 items", false],
])("Then %s, checked as %j: %p", (text, expected, holds) => {
  expect(gaps(`- Then ${text}`, [check(1, [expected])]).length === 0).toBe(holds);
});

test.each([
  ['"Kettle" is no longer listed', true],
  ['"Kettle" disappears', true],
  ['"Kettle" n\'est plus là', true],
  ['it shows "Kettle"', false],
  ['it shows "Kettle" and "Not found"', false],
])("Then %s, checked as absent: %p", (text, holds) => {
  const journal = [check(1, ["Not found"], { expects_absent: ["Kettle"] })];
  expect(gaps(`- Then ${text}`, journal).length === 0).toBe(holds);
});

test("what a step says is gone is not proven by finding it", () => {
  expect(gaps('- Then "Kettle" is no longer in the list.', [check(1, ["Kettle"])])).toEqual([
    'Step 1 has no passing check that "Kettle" is absent.',
  ]);
});
