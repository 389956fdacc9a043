import { expect, test } from "bun:test";
import { Emulator } from "./emulator.ts";
import { movedMarks, names } from "./selection.ts";

const paint = (code, text) => `\x1b[${code}m${text}\x1b[0m`;

async function screenOf(lines) {
  const emulator = await Emulator.create({ columns: 30, rows: 8 });
  emulator.write(`\x1b[?25l${lines.join("\r\n")}`);
  return emulator.look();
}

/** `draw` gives the lines of a screen with the item at that index selected. */
const selectedAfterDown = async (draw) =>
  movedMarks(await screenOf(draw(0)), await screenOf(draw(1))).map(({ text }) => text);

test("the selection is not the item that it has left, a title or a clock", async () => {
  const items = (at, on, off) => ["One", "Two", "Six"].map((item, row) => paint(row === at ? on : off, item));
  for (const draw of [
    (at) => items(at, 7, 40),
    (at) => ["Plain text", ...items(at, 41, 44)],
    (at) => [paint(7, "Title"), "", ...items(at, 7, 0), paint(7, `12:00:0${at}`)],
    (at) => ["> quoted", ...["One", "Two"].map((item, row) => `${row === at ? "❯" : " "} ${item}   A hint`)],
  ])
    expect(await selectedAfterDown(draw)).toEqual(["Two"]);
});

test("an item is named by its whole label", () => {
  const named = (text) => names("Save", { x: 0, y: 0, text }, false);
  const labels = [
    "Save",
    "2. Save",
    "[x] Save",
    "Save…",
    "Save (ctrl+s)",
    "< Save >",
    "Save    Writes the file",
  ];
  expect(labels.filter((label) => !named(label))).toEqual([]);
  expect(["Save as", "Saved", "Do not Save"].filter(named)).toEqual([]);
});
