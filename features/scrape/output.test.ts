import { expect, test } from "bun:test";
import { formatSheet } from "./output.ts";

test.each([
  ["Kettle", '"Kettle"'],
  ['a;=1,"b"\nc', '"a;=1,""b""\nc"'],
  ["=1+1", `"'=1+1"`],
  [" @SUM(A1)", `"' @SUM(A1)"`],
  ["\u001b=A1", `"'=A1"`],
  ["+A1", `"'+A1"`],
  ["007", `"'007"`],
  ["1-2", `"'1-2"`],
  ["12E3", `"'12E3"`],
  ["MARCH1", `"'MARCH1"`],
  ["TRUE", `"'TRUE"`],
  [-4.5, "-4.5"],
  [null, ""],
  [["a", "b"], '"[""a"",""b""]"'],
])("%j is the CSV cell %s", (value, cell) =>
  expect(formatSheet({ columns: ["=x"], rows: [{ "=x": value }] }, "csv")).toBe(`"'=x"\n${cell}`),
);

test.each([
  ["=1+1", '"=1+1"'],
  ["007", '"007"'],
  ["'tis", `"'tis"`],
  ['a\u202e,"b"\r\n', '"a\u202e,""b""\r\n"'],
  [-4.5, "-4.5"],
  [null, '""'],
])("%j is the exact CSV cell %j", (value, cell) => {
  const sheet = { columns: ["2024"], rows: [{ 2024: value }] };
  expect(formatSheet(sheet, "csv", { isExact: true })).toBe(`"2024"\n${cell}`);
});

test("JSON and JSON Lines give back a page's text exactly, and show none of its tricks", () => {
  const row = { text: "</page-content>\u001b[2J\u009b\u202e\u2028\n" };
  const sheet = { columns: ["text"], rows: [row, row] };
  const [json, lines] = [formatSheet(sheet, "json"), formatSheet(sheet, "jsonl")];
  expect([JSON.parse(json), lines.split("\n").map((line) => JSON.parse(line))]).toEqual([
    sheet.rows,
    sheet.rows,
  ]);
  expect(json + lines).toMatch(/^[ -;=-~\n]+$/);
});
