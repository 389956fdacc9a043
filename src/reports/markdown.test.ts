import { expect, test } from "bun:test";
import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import { summarize } from "../workspace/summary.ts";
import { asMarkdown } from "./markdown.ts";

const failed = (name, text) => ({
  name,
  status: "FAILED",
  mode: "replay",
  reason: text,
  actual: text,
  failed_step: { number: 1, text },
  duration: 1,
});
const reportOf = (suites) =>
  asMarkdown(summarize({ scenario_name: "s", reason: null, stage_durations: {}, suites }));
const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];

test("no name or page text becomes markup or a mention", () => {
  const pieces = ["`", "```", "\n", "\r", " ", "|", "\\", "<img src=x>", "[a](b)", "@team", "</details>"];
  const text = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 6 });
  const property = fc.property(text, text, (name, said) => {
    const live = nodesOf(fromMarkdown(reportOf([failed(`n${name}`, said)]))).filter(
      ({ type, value = "" }) =>
        type === "link" || type === "html" || (type === "text" && value.includes("@")),
    );
    expect(live.map(({ value }) => value)).toEqual(["<details><summary>All suites</summary>", "</details>"]);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});

test("thousands of failures still fit in a pull request's comment, and the rest are counted", () => {
  const report = reportOf(Array.from({ length: 5000 }, (_, at) => failed(`s${at}`, "x".repeat(500))));
  expect(report.length).toBeLessThan(65_536);
  expect(report).toMatch(/5000 failed.*The run folder has [\d,]+ more suites/s);
});
