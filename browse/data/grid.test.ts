import { expect, test } from "bun:test";
import { keyByHeader } from "./grid.ts";
import { Collector } from "./rows.ts";

/** `#` marks a header, `>2` a column span and `v2` a row span. */
function cell(written) {
  const [, hash, text, across = 1, down = 1] = /^(#?)(.*?)(?:>(\d+))?(?:v(\d+))?$/.exec(written);
  return { text, isHeader: hash === "#", colSpan: Number(across), rowSpan: Number(down) };
}
const group = (...rows) => ({ isHead: false, rows: rows.map((row) => row.split("|").map(cell)) });

test.each([
  ["spans fill each place", [group("#A|#B|#C", "xv2|y>2", "1|2")], ["A,B,C", "x,y,y", "x,1,2"]],
  [
    "stacked headers are joined",
    [group("#Cityv2|#Rain>2", "#Jan|#Feb", "Oslo|1|2")],
    ["City,Rain / Jan,Rain / Feb", "Oslo,1,2"],
  ],
  ["a title is no header", [group("#Sales>2", "#A|#B", "1|2")], ["A,B", "1,2"]],
  ["like and empty headers get names", [group("|#N|#N", "a|1|2")], ["column 1,N,N 2", "a,1,2"]],
  ["without headers, no row is taken for them", [group("a|b", "#c|d")], ["column 1,column 2", "a,b", "c,d"]],
  [
    "a span ends with its group",
    [group("#A|#B", "xv0|1", "2"), group("yv9|3"), group("z|4")],
    ["A,B", "x,1", "x,2", "y,3", "z,4"],
  ],
  ["repeated headers and blank rows go", [group("#A|#B", "1|2", "|", "#A|#B", "3")], ["A,B", "1,2", "3,"]],
  ["an overlong span adds no column", [group("#A|#B", "note>100")], ["A,B", "note,note"]],
  ["years keep their order", [group("#Name|#2025|#2024", "a|1|2")], ["Name,2025,2024", "a,1,2"]],
])("%s", (_, groups, lines) => {
  const { columns, rows } = keyByHeader(groups);
  expect([columns, ...rows.map((row) => columns.map((name) => row[name]))].map(String)).toEqual(lines);
});

test("a row is taken once across pages, and twice if one page shows it twice", () => {
  const rows = new Collector();
  const add = (...names) => rows.add({ columns: ["name"], rows: names.map((name) => ({ name })) });
  expect([add("a", "a", "b"), add("b", "c"), add("a", "a", "b", "c")]).toEqual([3, 1, 0]);
  expect(rows.sheet().rows.map(({ name }) => name)).toEqual(["a", "a", "b", "c"]);
});
