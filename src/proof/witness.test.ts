import { expect, test } from "bun:test";
import { compareWitness } from "./witness.ts";

/** `2 POST /a 200`, with `~` before a write of the app's own and `?` before one that came after a pause. */
const writes = (...lines) =>
  lines.map((text) => {
    const [, mark, step, line] = /^([~?]*)(\d) (.*)/.exec(text);
    return {
      step: Number(step),
      kind: mark.includes("~") ? "background" : "writes",
      line,
      deferred: mark.includes("?"),
    };
  });
const reasons = (then, now, ignore = []) =>
  compareWitness(then, now, ignore).map(({ step, reason }) => `${step}: ${reason}`);

test.each([
  ["a queue moves a write into the next step", ["2 POST /a 200"], ["3 POST /a 200"]],
  ["a refusal that the proof had too", ["2 POST /login 401"], ["2 POST /login 422"]],
  [
    "an autosave that comes sooner, and one that fails",
    ["3 POST /a 200"],
    ["?2 POST /auto 200", "~2 POST /poll 500", "3 POST /a 200"],
  ],
  [
    "state that is kept in sync, however often",
    [
      "~1 PUT /list",
      "2 PUT /list 204",
      "2 PUT /Draft 204",
      "2 PUT /Draft 204",
      "3 PUT /note 204",
      "3 DELETE /bag/Draft 204",
    ],
    ["2 PUT /Draft 204", "3 PUT /note 204"],
  ],
])("it stays quiet on %s", (_, then, now) => {
  expect(reasons(writes(...then), writes(...now))).toEqual([]);
});

test.each([
  ["2: it sent fewer", ["2 POST /a 200", "4 POST /a 200"], ["4 POST /a 200"]],
  ["4: it sent fewer", ["2 PUT /me 200", "4 PUT /me 200"], ["2 PUT /me 200"]],
  ["2: it sent fewer", ["~2 POST /auto", "2 POST /a 200"], ["~?2 POST /auto 200"]],
  ["3: it sent fewer", ["~1 PUT /list", "3 PUT /list 204", "3 PUT /note 204"], ["3 PUT /list 204"]],
  ["2: it sent more", ["2 PUT /me 200"], ["2 PUT /me 200", "2 PUT /me 200"]],
  ["2: it sent more", [], ["2 DELETE /me 200"]],
  ["2: a write to the app crashed", ["2 POST /login 401"], ["2 POST /login 500"]],
  ["2: a write to the app was refused", ["2 POST /a 200"], ["2 POST /b 404"]],
])("%s: from %j to %j", (reason, then, now) => {
  expect(reasons(writes(...then), writes(...now))).toEqual([expect.stringContaining(reason)]);
});

test.each([
  ["two gestures each save after a pause", ["?2", "?2"], [1, 2], []],
  ["one gesture saves twice after a pause", ["?2", "?2"], [1, 1], ["2: it sent more writes to the app"]],
  ["a second gesture saves at once", ["?2", "2"], [1, 2], ["2: it sent more writes to the app"]],
])("where the proof saved once, and now %s", (_, marks, actions, expected) => {
  const now = marks.map((mark, at) => ({ ...writes(`${mark} POST /prefs 204`)[0], action: actions[at] }));
  expect(reasons(writes("2 POST /prefs 204"), now)).toEqual(expected);
});

test("a pattern that matches a write as it was sent also takes it out of the recording", () => {
  const now = [{ ...writes("2 POST /log/* 500")[0], detail: "POST /log/77?kind=click 500" }];
  expect(reasons(writes("2 POST /log/* 200"), now, ["kind=click"])).toEqual([]);
});

test("a message may be reworded, and may not come up in a second place", () => {
  const message = (step, line) => ({ step, kind: "messages", line });
  expect(reasons([message(2, "Enter a name")], [message(2, "A name is required")])).toEqual([]);
  expect(
    reasons([message(2, "Save failed")], [message(2, "Save failed"), message(5, "Save failed")]),
  ).toEqual(["5: the app shows an error message"]);
});
