import { expect, test } from "bun:test";
import { amountsIn, quotedIn } from "../../text/literals.ts";
import { parseSteps } from "../suite.ts";

const listed = (markdown) =>
  parseSteps(markdown).map((step) => `${step.number}${step.isExpectation ? "!" : "."} ${step.text}`);

test("top-level items are numbered through the whole file, with what is nested in them", () => {
  const markdown = `---
tags: [a]
---
# Acceptance test for login

Context is no step.

## Steps
7. Open **the** [site](http://x).
8. Fill in:
   - name
   - email

\`\`\`
- not a step
\`\`\`

- [x] Submit <!-- for now -->

## Expected results
### On the page
* A greeting

## Notes
+ Slow on Mondays
`;
  expect(listed(markdown)).toEqual([
    "1. Open the site.",
    "2. Fill in: name; email",
    "3. Submit",
    "4! A greeting",
    "5. Slow on Mondays",
  ]);
});

test("a suite with no list has its paragraphs as steps", () => {
  expect(listed("# Login\n\nLog in\nas admin.\n\n**Expected:**\n\nA greeting.")).toEqual([
    "1. Log in as admin.",
    "2! A greeting.",
  ]);
});

test("a heading alone has no steps", () => {
  expect(listed("# Login\n\n## Steps\n\n-\n")).toEqual([]);
});

test.each([
  ["Then the cart is empty", true],
  ["Expect a greeting", true],
  ["**Verify** the total", true],
  ["Click Save. Check that it is kept", true],
  ["The list should be empty", true],
  ["The page shows a greeting", true],
  ["Open the cart, then pay", false],
  ['Click "What should I buy?"', false],
  ["Check the box", false],
  ["Strengthen the password", false],
])("%j is an expectation: %p", (text, isExpectation) => {
  expect(parseSteps(`- ${text}`)[0].isExpectation).toBe(isExpectation);
});

test("And carries on what came before it", () => {
  expect(listed("- When I pay\n- And wait\n- Then it is paid\n- And shipped").map((line) => line[1])).toEqual(
    [".", ".", "!", "!"],
  );
});

test.each([
  [`It shows "Saved" and “Sent”`, ["Saved", "Sent"]],
  ["Elle affiche « Enregistré », „Fertig“ und 「完了」", ["Enregistré", "Fertig", "完了"]],
  ["The shopper's cart shows 'It's empty' and isn't broken", ["It's empty"]],
  ["The users' page isn't there", []],
  [`The 27" and 32" screens`, []],
  [`Log in as "" with the password "" and "x"`, ["x"]],
  ["Home » Shop » Cart", []],
])("the quoted strings of %j", (text, quoted) => {
  expect(quotedIn(text)).toEqual(quoted);
});

test.each([
  ["It is $30.00, or $1,299.", ["$30.00", "$1,299"]],
  ["It is 1 299,50 € less 10% and 2.5 kg", ["1 299,50 €", "10%", "2.5"]],
  ["USD 30, 40 EUR, ¥500 and -$5", ["USD 30", "40 EUR", "¥500", "-$5"]],
  ["Version 1.2.3 on 20.12.2026 at 127.0.0.1 has 3 items", []],
  [`It shows "$30.00"`, []],
])("the amounts of %j", (text, amounts) => {
  expect(amountsIn(text)).toEqual(amounts);
});

test("what is expected is a step even as a paragraph after a list, unless it only leads into one", () => {
  const markdown = `- Pay

Expected result: a receipt.

## Success criteria

The total is $30.00.

## Acceptance

All of these hold once the order has been paid for.

- It ships`;
  expect(listed(markdown)).toEqual([
    "1. Pay",
    "2! Expected result: a receipt.",
    "3! The total is $30.00.",
    "4! It ships",
  ]);
});

test.each(["1.\u00a0Open\n2.\u00a0Pay", "• Open\n• Pay", "1.Open\n2.Pay", "1、Open\n2、Pay"])(
  "%j is a list",
  (list) => {
    expect(listed(`Some context.\n\n${list}`)).toEqual(["1. Open", "2. Pay"]);
  },
);
