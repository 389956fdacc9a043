import { expect, test } from "bun:test";
import { parseSteps } from "../../scenario/suite.ts";
import { findGaps } from "../rule.ts";

const act = (step, action, target, deed) => ({
  step,
  kind: "action",
  summary: `${action} ${target}`,
  command: { action, target },
  deed,
});
const click = (step, name, deed?) => act(step, "click", name, { manner: "gesture", names: [name], ...deed });
const fill = (step, name, text, deed?) =>
  act(step, "fill", name, { manner: "gesture", purpose: "set", names: [name], typed: [text], ...deed });
const go = (step, url = "/", deed?) => ({
  ...act(step, "goto", undefined, { manner: "load", ...deed }),
  command: { action: "goto", url },
});
const reload = (step) => act(step, "reload", undefined, { manner: "load", purpose: "reload" });
const set = (step, shortcut) => act(step, "set", undefined, { manner: "setting", shortcut });
const check = (step, text, more?) => ({
  step,
  kind: "check",
  summary: `expect ${text}`,
  command: {},
  expects: [text],
  tells: 1,
  ...more,
});
const stale = (step, text) => check(step, text, { tells: 0 });
const failing = (step, text) => check(step, text, { problem: { cause: "check" } });
const note = (step, action = "note") => ({ step, kind: "note", command: { action, text: "why" } });

const gaps = (steps, journal, level = "normal") =>
  findGaps(
    parseSteps(steps.map((text) => (text.startsWith("#") ? text : `1. ${text}`)).join("\n")),
    journal,
    { level },
  ).map(({ message }) => message);

test.each([
  [
    "a stated precondition",
    ["The shopper has an account.", "Pay.", "Then it is paid."],
    [note(1), click(2, "Pay"), check(3, "Paid")],
  ],
  [
    "one under its heading",
    ["# T", "## Preconditions", "Create a user.", "## Steps", "Pay.", "Then it is paid."],
    [note(1), click(2, "Pay"), check(3, "Paid")],
  ],
  [
    "one in Portuguese",
    ["O cliente já tem uma conta.", "Pague.", "Fica pago."],
    [note(1), click(2, "Pagar"), check(3, "Pago")],
  ],
  [
    "a remark",
    ["Pay.", "Prices include VAT in this country.", "Then it is paid."],
    [click(1, "Pay"), note(2), check(3, "Paid")],
  ],
  [
    "nothing changing",
    ["Press Cancel.", 'Then "Draft" is still there.'],
    [click(1, "Cancel"), stale(2, "Draft")],
  ],
  [
    "a load that the suite asks for",
    ["Press Cancel.", "Reload.", 'Then it shows "Draft".'],
    [click(1, "Cancel"), reload(2), check(3, "Draft", { tells: undefined })],
  ],
  [
    "a check on the way",
    ["Log in.", "Then it greets you."],
    [fill(1, "Name", "Ada"), stale(1, "Log in"), click(1, "Log in"), check(2, "Hello")],
  ],
  [
    "a name in another case, and a row",
    ['Click "save" beside "Draft".', "Then it is saved."],
    [click(1, "Save", { around: ["Draft"] }), check(2, "Saved")],
  ],
  [
    "a date and an amount in the field's form",
    ['Enter "12/24/2026" and $30.00.', "Then it is due."],
    [fill(1, "Day", "2026-12-24"), fill(1, "Sum", "30"), check(2, "Due")],
  ],
  [
    "an action and its result in one step",
    ['Click "Send", and it should show "Sent".'],
    [click(1, "Send", { writes: ["POST /send"] }), check(1, "Sent")],
  ],
  [
    "opening a link again to see",
    ["Open the cart, and add a mug.", "Then the cart has it."],
    [
      click(1, "Cart", { purpose: "follow" }),
      click(1, "Add"),
      click(2, "Cart", { purpose: "follow" }),
      check(2, "Mug"),
    ],
  ],
  [
    "searching to see",
    ["Save it.", 'Then "Mug" is in the list.'],
    [click(1, "Save"), fill(2, "Search", "Mug", { purpose: "search" }), check(2, "Mug")],
  ],
  [
    "the same way of looking twice",
    ["Save.", "Then it is listed.", "And it is dated."],
    [click(1, "Save"), click(2, "Log"), check(2, "Saved"), click(3, "Log"), check(3, "Today")],
  ],
  [
    "a forgotten field, and another try",
    ["Log in.", "Then it greets you."],
    [click(1, "Go"), failing(2, "Hello"), fill(1, "Name", "Ada"), click(1, "Go"), check(2, "Hello")],
  ],
  [
    "a second press that is asked for",
    ["Press Send twice.", "Then it is sent."],
    [click(1, "Send"), click(1, "Send", { follows_nothing: true }), check(2, "Sent")],
  ],
  [
    "shortcuts that the steps ask for",
    ["Set the cookie plan=pro.", "Mock the forecast.", "Then it is sunny."],
    [set(1, "plant"), set(2, "mock"), check(3, "Sunny")],
  ],
  [
    "an address, where no control is named",
    ["Open the cart.", "Then it is empty."],
    [go(1, "/cart", { instead_of: "Cart" }), check(2, "Empty")],
  ],
])("the rule allows %s", (_, steps, journal) => {
  expect(gaps(steps, journal)).toEqual([]);
});

test.each([
  [
    "only a note",
    ["Pay.", "Receipt on the screen.", "Then it is paid."],
    [click(1, "Pay"), note(2), check(3, "Paid")],
  ],
  ["none was used", ["Delete the draft.", "Then the list is empty."], [go(1), note(1), check(2, "Empty")]],
  [
    "already held",
    ["Save.", "Then it is saved.", 'And the title is still "Desk".'],
    [click(1, "Save"), stale(2, "Desk"), stale(3, "Desk")],
  ],
  [
    "already held",
    ["Save.", "Then it is saved.", "Open help.", "Then it helps."],
    [click(1, "Save"), stale(2, "Desk"), click(3, "Help"), check(4, "Help")],
  ],
  ['names "Archive"', ['Click "Archive".', "Then it is gone."], [click(1, "Delete"), check(2, "Empty")]],
  ["names $12.50", ["Enter a tip of $12.50.", "Then it is paid."], [fill(1, "Tip", "12"), check(2, "Paid")]],
  [
    "Type it exactly",
    ['Enter "Zoë".', "Save.", "Then it is saved."],
    [fill(1, "Name", "Zoë"), fill(2, "Name", "Zoe"), check(3, "Saved")],
  ],
  ['expects "Mug"', ['Add "Mug".', 'Then the list has "Mug".'], [fill(1, "Item", "Mug"), check(2, "Added")]],
  [
    "this writes",
    ["Write a note.", "Then it is saved."],
    [fill(1, "Note", "Hi"), click(2, "Save", { writes: ["PUT /note"] }), check(2, "Saved")],
  ],
  [
    "would make it so",
    ["Load the profile.", 'Then the name is "Ada".'],
    [click(1, "Load"), fill(2, "Name", "Ada"), check(2, "Ada")],
  ],
  [
    "its check has failed",
    ["Save.", "Then it is saved."],
    [click(1, "Save"), failing(2, "Saved"), reload(2), check(2, "Saved")],
  ],
  [
    "its check has failed",
    ["Guarde.", "Fica guardado."],
    [click(1, "Guardar"), failing(2, "Guardado"), click(2, "Atualizar"), check(2, "Guardado")],
  ],
  [
    "did nothing the first time",
    ["Send it.", "Then it is sent."],
    [click(1, "Send"), click(1, "Send", { follows_nothing: true }), check(2, "Sent")],
  ],
  [
    "repeats step 1",
    ["Clique em «Enviar».", "Strona pokazuje «Enviado»."],
    [click(1, "Enviar"), click(2, "Enviar"), check(2, "Enviado")],
  ],
  [
    "only a note",
    ["Liste öffnen.", "Entwurf entfernen.", "Die Liste ist leer."],
    [go(1), note(2), check(3, "leer")],
  ],
  ["this plants", ["Log in.", "Then it greets you."], [set(1, "plant"), go(1), check(2, "Hello")]],
  [
    "this erases",
    ["Log in.", "Log out.", "Then it asks who you are."],
    [click(1, "In"), click(2, "Out"), set(2, "erase"), check(3, "Who")],
  ],
  [
    "should have led there",
    ["Open the reports.", "Then it has figures."],
    [click(1, "Reports", { purpose: "follow" }), go(1, "/r", { follows_nothing: true }), check(2, "Figures")],
  ],
])("the rule says: %s, of %j", (said, steps, journal) => {
  expect(gaps(steps, journal).join()).toContain(said);
});

test("a waiver lifts the clauses for its own step, but not the need for a passing check, and not under strict", () => {
  const steps = ["Save.", "Then it is saved.", "Send.", "Then it is sent."];
  const journal = [click(1, "Save"), stale(2, "Desk"), note(2, "waive"), click(3, "Send"), check(4, "Sent")];
  expect(gaps(steps, journal)).toEqual([]);
  expect(gaps(steps, journal.with(4, stale(4, "Desk")))).toEqual([
    expect.stringMatching(/^Step 4 has only checks/),
  ]);
  expect(gaps(steps, journal.with(1, failing(2, "Saved")))).toEqual([
    expect.stringContaining("ends on a failed check"),
  ]);
  expect(gaps(steps, journal, "strict").join()).toContain("allows none");
  expect(gaps(steps, journal.toSpliced(2, 1), "lenient")).toEqual([]);
});
