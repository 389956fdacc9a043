import { expect, test } from "bun:test";
import { isKept } from "./kept-value.ts";
import { portableKey, spellKey } from "./keys.ts";

test.each([
  ["5551234567", "(555) 123-4567"],
  ["030 1234567", "+49 30 1234567"],
  ["4242 4242", "42424242"],
  ["1200.5", "$1,200.50"],
  ["1/2/2030", "01/02/2030"],
  ["12,5", "12,50 €"],
  ["sw1a1aa", "SW1A 1AA"],
])("%s is kept as %s", (typed, held) => {
  expect(isKept(held, typed)).toBe(true);
});

test.each([
  ["O'Neil", "ONeil"],
  ["Ada Lovelace", "AdaLovelace"],
  ["-5", "5"],
  ["12.50", "1250"],
  ["12.50", "1,250"],
  ["-125", "1.25"],
  ["123456", "1234"],
  ["1/2/2030", "02/01/2030"],
  ["0", ""],
])("%s is lost as %s", (typed, held) => {
  expect(isKept(held, typed)).toBe(false);
});

test("a shortcut of either system means this one's, but for keys that are the same on both", () => {
  const own = process.platform === "darwin" ? "Meta" : "Control";
  expect(["cmd+shift+k", "Meta+a", "esc"].map(spellKey)).toEqual([
    "ControlOrMeta+Shift+k",
    "ControlOrMeta+a",
    "Escape",
  ]);
  expect(portableKey(`${own}+s`)).toBe("ControlOrMeta+s");
  for (const key of ["Control+Tab", "ControlLeft+c", "Control+Meta+f", "Enter"])
    expect(portableKey(key)).toBe(key);
});
