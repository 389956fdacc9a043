import { expect, test } from "bun:test";
import { extend, pathTo } from "./path.ts";

/** Each move is its action, its target or address, where it led if anywhere, and what else is known of it. */
function stepsAfter(...moves) {
  let path = pathTo("/");
  let from = "/";
  for (const [action, word, to = from, more = {}] of moves) {
    const command = word ? { action, [action === "goto" ? "url" : "target"]: word } : undefined;
    path = extend(path, { action, command, from, to, loaded: to !== from, ...more });
    from = to;
  }
  return path.moves.map(({ command }) => Object.values(command).join(" "));
}

test.each([
  [
    "a goto begins anew",
    [
      ["click", "A", "/a"],
      ["goto", "/b", "/b"],
      ["click", "Tab"],
    ],
    ["goto /b", "click Tab"],
  ],
  [
    "back undoes a detour",
    [
      ["select", "Size"],
      ["click", "A", "/a"],
      ["click", "More"],
      ["back", "", "/"],
      ["click", "B", "/b"],
    ],
    ["goto /", "select Size", "click B"],
  ],
  [
    "a way round in a circle is cut",
    [
      ["click", "A", "/a"],
      ["click", "Home", "/"],
      ["click", "B", "/b"],
    ],
    ["goto /", "click B"],
  ],
  [
    "back past the beginning",
    [
      ["goto", "/b", "/b"],
      ["back", "", "/"],
    ],
    ["goto /"],
  ],
  [
    "a reload forgets what was typed",
    [
      ["click", "A", "/a"],
      ["fill", "Q"],
      ["reload", ""],
    ],
    ["goto /a"],
  ],
  [
    "only the last text of a field counts",
    [
      ["fill", "Q"],
      ["fill", "Q"],
      ["fill", "R"],
    ],
    ["goto /", "fill Q", "fill R"],
  ],
  [
    "a sent form is never repeated",
    [
      ["fill", "Q"],
      ["click", "Go", "/done", { submitted: true }],
    ],
    ["goto /done"],
  ],
  [
    "nor is a script",
    [
      ["click", "A", "/a"],
      ["js", ""],
      ["click", "Tab"],
    ],
    ["goto /a", "click Tab"],
  ],
  [
    "a login by script is left out whole",
    [
      ["fill", "User"],
      ["fill", "", "/", { typedSecret: true }],
      ["check", "Stay"],
      ["click", "Enter", "/me", { loaded: false }],
      ["click", "Orders"],
    ],
    ["goto /me", "click Orders"],
  ],
])("%s", (_, moves, steps) => expect(stepsAfter(...moves)).toEqual(steps));
