import { expect, test } from "bun:test";
import { splitCommands } from "./chain-words.ts";

test.each([
  ['click button "Save" in row "A b" -q', ["click", 'button "Save" in row "A b"', "-q"]],
  ['fill textbox "Name" "Ada L"', ["fill", 'textbox "Name"', "Ada L"]],
  ['fill textbox "Ada"', ["fill", "textbox", "Ada"]],
  ['fill textbox "Password" --var PW', ["fill", 'textbox "Password"', "--var", "PW"]],
  ['expect text "Saved" --in row "It\'s"', ["expect", "text", "Saved", "--in", 'row "It\'s"']],
  [`click 'button "Save"'`, ["click", 'button "Save"']],
  ["goto /a?b=1|2&c=$d", ["goto", "/a?b=1|2&c=$d"]],
])("%s", (line, words) => {
  expect(splitCommands(line)).toEqual([words]);
});

test("a quote that is not closed is an error", () => {
  expect(() => splitCommands("fill a 'b")).toThrow("not closed");
});
