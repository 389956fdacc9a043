import { expect, test } from "bun:test";
import { datesSpokenOf } from "./spoken-dates.ts";

test.each([
  ["Choose tomorrow.", ["today+1"]],
  ["Leave the day after tomorrow.", ["today+1", "today+2"]],
  ["It was due 3 days ago, and comes in two weeks.", ["today-3", "today+2w"]],
  ["Type ${today+1m}.", ["today+1m", "today"]],
  ["Stay for 3 days.", []],
])("%s may mean %p", (text, references) => {
  expect(datesSpokenOf(text).filter((reference) => !reference.includes(":"))).toEqual(references);
});
