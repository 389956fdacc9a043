import { expect, test } from "bun:test";
import { allowanceOf } from "./budget.ts";

const used = (cost_usd, input) => ({ cost_usd, tokens: input === null ? null : { input, output: 10 } });
const DOLLARS = { cost_usd: 5, tokens: null };
const TOKENS = { cost_usd: null, tokens: 200 };
const refusal = (words) => ({ refusal: expect.stringContaining(words) });

test("a case may spend what the cases and judges before it have left", () => {
  const cases = [{ usage: used(2, 90), judge_usage: used(1, 90) }, { status: "NOT_RUN" }];
  expect(allowanceOf({ cap: DOLLARS, cases })).toEqual({ maxCost: 2 });
  expect(allowanceOf({ cap: DOLLARS, cases: [...cases, { usage: used(2, 0) }] })).toEqual(
    refusal("--max-cost"),
  );
});

test("an agent that reports no cost is held to tokens", () => {
  expect(allowanceOf({ cap: TOKENS, cases: [{ usage: used(null, 189) }] })).toEqual({});
  expect(allowanceOf({ cap: TOKENS, cases: [{ usage: used(null, 190) }] })).toEqual(refusal("--max-tokens"));
});

test("spending that was never reported does not count as none", () => {
  expect(allowanceOf({ cap: TOKENS, cases: [{ usage: used(null, null) }] })).toEqual(
    refusal("cannot be kept"),
  );
});
