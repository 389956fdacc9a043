import { expect, test } from "bun:test";
import { isKeyName, parseKey, sequenceOf } from "./keys.ts";

test("named keys and combinations are told from text", () => {
  const keys = [
    "down",
    "ENTER",
    "Shift+Tab",
    "esc",
    "page_up",
    "PageUp",
    "f12",
    "ctrl+u",
    "ctrl+alt+x",
    "alt++",
  ];
  expect(keys.filter((word) => !isKeyName(word))).toEqual([]);
  const texts = ["", "q", "+", "hello", "1+1", "ctrl+", "ctrl+hello", "f13", "down town", "constructor"];
  expect(texts.filter(isKeyName)).toEqual([]);
});

test("a key sends what it sends in an xterm", () => {
  const words = [
    "up",
    "shift+up",
    "f1",
    "ctrl+delete",
    "Ctrl+U",
    "ctrl+space",
    "shift+a",
    "alt+enter",
    "G",
    "ctrl+1",
  ];
  const sent = ["\x1b[A", "\x1b[1;2A", "\x1bOP", "\x1b[3;5~", "\x15", "\0", "A", "\x1b\r", "G", undefined];
  expect(words.map((word) => sequenceOf(parseKey(word)))).toEqual(sent);
});
