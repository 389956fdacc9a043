import { expect, test } from "bun:test";
import { escapeReferences, Variables } from "./variables.ts";

function inSuite() {
  const variables = new Variables({
    given: { unique: "k7x2m9qa" },
    secrets: { PW: "s3cret!" },
    suiteText: "Buy a Kettle",
  });
  for (const [name, value] of Object.entries({ order: "A-1042", count: "2", item: "Kettle" }))
    variables.captured.set(name, value);
  return variables;
}

test("values that change are recorded by name, and those that may be chance are left", () => {
  expect(inSuite().generalize("uk7x2m9qa s3cret! A-1042 A-10425, 2 of Kettle")).toBe(
    "u${unique} ${PW} ${order} A-10425, 2 of Kettle",
  );
});

test("an unknown name is an error in a suite, and text elsewhere", () => {
  expect(() => inSuite().expand("${ordr}")).toThrow('Did you mean "order"?');
  expect(new Variables().expand("${price} ${7*7}")).toBe("${price} ${7*7}");
});

test("page text that looks like a variable comes back as that text", () => {
  expect(inSuite().expand(escapeReferences("Pay ${order} now"))).toBe("Pay ${order} now");
});
