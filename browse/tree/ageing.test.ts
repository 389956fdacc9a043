import { expect, test } from "bun:test";
import { isLike } from "./ageing.ts";
import { wordingsOf } from "./wordings.ts";

test.each([
  ["Report · 12 seconds ago", "Report · about an hour ago", "Report"],
  ["just now Report", "3 min ago Report", "Report"],
  ["Backup at 10:32:07", "Backup at 9:01:55 PM", "Backup"],
  ["Inbox (17)", "Inbox", "Inbox"],
  ["Plan 3 comments", "Plan 1 comment", "Plan"],
  ["Job 9f8e7d6c", "Job a1b2c3d4", "Job"],
  ["Invoice Dec 24, 2026", "Invoice Jan 2, 2027", "Invoice"],
  ["Relatório há 2 minutos", "Relatório há uma hora", "Relatório"],
  ["보고서 5초 전", "보고서 3분 전", "보고서"],
])("%s is found again as %s", (then, now, name) => {
  expect(wordingsOf(then, "")[0]).toEqual({ name, like: true });
  expect(isLike(now, name)).toBe(true);
});

test("other words are another item, and what the suite spells out or a check is about stays", () => {
  expect(isLike("Report copy · 3 seconds ago", "Report")).toBe(false);
  expect(wordingsOf("Room 12", "1. Open room 12.")).toEqual([{ name: "Room 12" }]);
  expect(wordingsOf("Cart (3)", "", true)).toEqual([{ name: "Cart (3)" }]);
  expect(["Buy now", "Today", "Sign up"].map((text) => wordingsOf(text, "")[0].like)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});
