import { expect, test } from "bun:test";
import { onlyReads } from "./script-reads.ts";

test("a script that only reads is told from one that may change the page", () => {
  const reads = [
    "document.title",
    'localStorage.getItem("a=b")',
    'document.getElementById("out").outerHTML',
    '[...document.querySelectorAll("li")].filter((li) => li.offsetWidth >= 1).map((li) => li.textContent.trim())',
    "const box = out.getBoundingClientRect(); return box.width === 0",
  ];
  const changes = [
    "out.textContent = 'Read'",
    "count++",
    "fix()",
    "out.remove()",
    'out["click"]()',
    "delete app.locked",
    "fetch('/x')",
    "app.save?.()",
  ];
  expect(reads.filter((code) => !onlyReads(code))).toEqual([]);
  expect(changes.filter(onlyReads)).toEqual([]);
});
