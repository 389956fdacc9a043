import { expect, test } from "bun:test";
import { planMutants } from "./mutants.ts";

const observations = [
  { step: 1, kind: "background", line: "PUT /layout 204" },
  { step: 2, kind: "writes", line: "PUT /layout 204" },
  { step: 2, kind: "writes", line: "POST /notes 201" },
];
const dropped = (ignore) =>
  planMutants({ journal: [], observations }, ignore).filter(({ kind }) => kind === "dropped-write");

test("a write that the app also sends by itself is mutated until the witness is told to ignore it", () => {
  expect(
    dropped([]).map(({ mutation, advice }) => [mutation.route, advice.includes("witness.ignore")]),
  ).toEqual([
    ["PUT /layout", true],
    ["POST /notes", false],
  ]);
  expect(dropped(["/layout"]).map(({ mutation }) => mutation.route)).toEqual(["POST /notes"]);
});
