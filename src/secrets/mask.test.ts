import { expect, test } from "bun:test";
import { Mask } from "./mask.ts";

const SECRET = 'p@ss w"rd<&>';
const mask = new Mask({ PW: SECRET, PIN: "4821" });

test.each([
  SECRET,
  JSON.stringify(SECRET).slice(1, -1),
  encodeURIComponent(SECRET),
  new URLSearchParams({ p: SECRET }).toString().slice(2),
  Bun.escapeHTML(SECRET),
  btoa(SECRET),
])("masks the spelling %s", (spelling) => {
  expect(mask.text(`a${spelling}b`)).toBe("a[secret:PW]b");
});

test("masks a secret that was cut short", () => {
  expect(mask.text(`"sent ${SECRET.slice(0, 6)}…"`)).toBe('"sent [secret:PW]…"');
});

test("masks a short secret only where it stands alone", () => {
  expect(mask.text("pin=4821, order 148210")).toBe("pin=[secret:PIN], order 148210");
});

test("masks the strings of a value and not its keys, and masking again changes nothing", () => {
  const words = new Mask({ A: "secret" });
  const masked = words.value({ secret: ["my secret"], count: 1 });
  expect(masked).toEqual({ secret: ["my [secret:A]"], count: 1 });
  expect(words.value(masked)).toEqual(masked);
});
