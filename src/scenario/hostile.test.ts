import { expect, test } from "bun:test";
import fc from "fast-check";
import { HOSTILE } from "../../test/support/hostile-text.ts";
import { literalsOf } from "../proof/steps/demands.ts";
import { LineFault } from "../wording/limits.ts";
import { readFeature } from "./gherkin.ts";
import { MarkdownDocument } from "./markdown/document.ts";

/** Whatever the text, a reader gives steps and warnings on its lines, or refuses it at one of them. */
function holds(text, read) {
  const isLine = ({ line }) => line >= 1 && line <= text.split("\n").length + 1;
  try {
    const found = read(text).filter(Boolean);
    const steps = found.flatMap((each) => each.steps ?? each.cases.flatMap(({ steps }) => steps));
    expect([...steps, ...found.flatMap(({ warnings }) => warnings)].filter((each) => !isLine(each))).toEqual(
      [],
    );
    expect(steps.filter((step) => step.text === "" || literalsOf(step).includes(""))).toEqual([]);
  } catch (error) {
    if (!(error instanceof LineFault && isLine(error))) throw error;
  }
}

const readMarkdown = (text) => [new MarkdownDocument(text).whole(), new MarkdownDocument(text).cases()];

test("no Markdown crashes the reader", () => {
  fc.assert(
    fc.property(HOSTILE.markdown(80), (text) => holds(text, readMarkdown)),
    { seed: 16, numRuns: 600 },
  );
});

test("no feature file crashes the reader", () => {
  const whole = HOSTILE.gherkin(30).map((text) => `Feature: F\nScenario: S\nThen ${text}`);
  fc.assert(
    fc.property(fc.oneof(whole, HOSTILE.gherkin(30)), (text) => holds(text, (each) => [readFeature(each)])),
    { seed: 16, numRuns: 600 },
  );
});
