import { distance } from "fastest-levenshtein";
import { z } from "zod";
import { isKeyName, KEY_NAMES } from "../../../src/driver/keys.ts";
import { action, IN_TERMINAL, term, WAIT_MS } from "./define.ts";
import { program } from "./programs.ts";
import { atLeastOne, caseOf, textChecks, textKeys } from "./texts.ts";
import { evidenceName, filled, flag, phrase, some, text, whole } from "./values.ts";

const sendKeypress = action({
  names: ["send_keypress"],
  summary: "Press a key such as down or ctrl+u, or type text",
  types: IN_TERMINAL,
  keys: { value: filled, modifiers: some(z.enum(["ctrl", "alt", "shift", "meta"])).optional(), program },
  build({ value, modifiers = [], program }, { misuse, warn }) {
    const key = [...modifiers, value].join("+");
    if (isKeyName(key)) return term("press", { keys: [key], program });
    // A misspelt combination would otherwise be typed letter by letter.
    if (/^(ctrl|alt|shift|meta)\+/i.test(key))
      throw misuse(`has no key "${key}". To type those characters, use send_input.`);
    const meant = KEY_NAMES.find((name) => name.length > 4 && distance(name, value.toLowerCase()) === 1);
    if (meant) warn(`types "${value}" as text. Did you mean the key "${meant}"?`);
    return term("type", { text: value, program });
  },
});

const place = whole(0, 9999);
const region = z
  .strictObject({
    x: place.optional(),
    y: place.optional(),
    width: whole(1, 9999).optional(),
    height: whole(1, 9999).optional(),
  })
  .transform(({ x = 0, y = 0, width = 9999, height = 9999 }) => [x, y, width, height].join(","))
  .describe("A part of the screen: x, y, width and height, in columns and rows from 0");

const screenCheck = (name: string, patience?: number) =>
  action({
    names: [name],
    summary: "Check what the terminal shows",
    keys: {
      ...textKeys,
      contains_any: some(phrase).optional().describe("At least one of these is there"),
      expected: flag.describe("False turns contains, contains_any and matches into their opposites"),
      region: region.optional(),
      program,
    },
    patience,
    build(given, situation) {
      const { contains_any: [first, ...or] = [], expected = true, region, program } = given;
      const any = first === undefined ? [] : [{ text: first, or, substring: true, ...caseOf(given) }];
      const checks = [...any, ...textChecks(given)];
      if (checks.length === 0 && patience && situation.timeout !== undefined) {
        situation.warn("waits for nothing, so it is only a pause.");
        return situation.timeout;
      }
      if (!IN_TERMINAL.includes(situation.type))
        throw situation.misuse("looks at a terminal. For a page, use wait_for_element or verify_element.");
      if (!expected && checks.some((check) => "not" in check))
        throw situation.misuse("cannot have both expected: false and a not_ key.");
      const deeds = checks.map((check) =>
        term("expect screen", { ...check, ...(!expected && { not: true }), region, program }),
      );
      return atLeastOne(deeds, situation, "contains, contains_any or matches");
    },
  });

const captureScreenshot = action({
  names: ["capture_screenshot", "screenshot"],
  summary: "Save the screen, as text, among the evidence",
  types: IN_TERMINAL,
  keys: { save_as: evidenceName.optional(), program },
  build: ({ save_as, program }) =>
    term("screenshot", { file: save_as?.replace(/\.(png|jpe?g)$/i, ".txt"), program }),
});

const navigateMenu = action({
  names: ["navigate_menu"],
  summary: "Move the selection to each item in turn, and press Enter on it",
  keys: { path: some(filled), program },
  build: (given) => term("menu", given),
});

/** A mapping loses the order of keys that are numbers, and a list does not. */
export const fields = z
  .union(
    [
      z.record(filled, text.nullable()),
      z.array(z.strictObject({ selector: filled, value: text })),
      z.array(z.strictObject({ label: filled, value: text })),
    ],
    { error: "must map each field to its value." },
  )
  .transform((given): [string, string][] =>
    Array.isArray(given)
      ? given.map((field) => ["label" in field ? field.label : field.selector, field.value])
      : Object.entries(given).map(([name, value]) => [name, value ?? ""]),
  )
  .refine((all) => all.length > 0, "is empty.");

const fillForm = action({
  names: ["fill_form"],
  summary: "Tab to the field with each label, and type its value",
  types: IN_TERMINAL,
  keys: { fields, program },
  build: ({ fields, program }) => fields.map(([label, text]) => term("fill", { label, text, program })),
});

export const SCREEN_ACTIONS = [
  sendKeypress,
  screenCheck("wait_for_screen", WAIT_MS),
  screenCheck("verify_screen"),
  captureScreenshot,
  navigateMenu,
  fillForm,
];
