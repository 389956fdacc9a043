// Gestures and checks for real apps: proven once, exported, and then run against pages that work and pages that do not.
import { expect, test } from "bun:test";
import { parse } from "yaml";
import { widgetSite } from "../../../test/support/export-site.ts";
import { chain, exportAsOne, playwrightTest, writeRecording } from "../../../test/support/playwright.ts";
import { statuses, suiteProject } from "../../../test/support/suites.ts";

/** What is done on each page. The last command of each fails on the broken page, or the one that is marked with `!`. */
const CASES = {
  halves: `drag 'text "Apple"' 'text "Cherry"' --after`,
  live: `drag 'text "Date"' 'text "Berry"' --before`,
  wires: `drag button "Out" button "In"\nexpect text 'Out is wired to In'`,
  zone: `drop 'text "Drop files here"' note.txt\nexpect text 'note.txt says hello'`,
  virtual: `scroll row "Order 90"\nclick button "Open" in row "Order 90"\nexpect text 'Opened 90'`,
  tree: `click treeitem "Docs"\n!expect expanded treeitem "Docs"\nclick treeitem "Docs"\nexpect hidden treeitem "Plan"`,
  grid: `click gridcell "Thread"\nexpect selected row "Thread"`,
  slider: `!fill slider "Volume" 25\nexpect value slider "Volume" 10 --not`,
  combobox: `select combobox "Size" Large\nexpect value combobox "Size" Large`,
  sorted: `expect sorted 'cell "Price"' --not\nclick columnheader "Price"\nexpect sorted 'cell "Price"'`,
  order: `click columnheader "Price"\nexpect order Oven Mug --not\nexpect order Mug Kettle Oven --in table "Stock"`,
  copy: `expect clipboard INV --not\nclick button "Copy"\n!expect clipboard INV-1042\npaste --in textbox "Notes"\nexpect value textbox "Notes" INV-1042`,
  toast: `click button "Save"\nexpect text Saved`,
  twice: `click button "Save"\nexpect text Saved\nclick button "Save"\nexpect text Saved`,
  late: `click button "Add"\nexpect text 'Count 1'`,
  editor: `fill textbox "Code" 'if (a) {'\ntype ' b' --in textbox "Code"\nexpect value textbox "Code" 'if (a) { b'`,
  sketch: `!fill textbox "Sketch" new\nexpect value textbox "Sketch" new`,
  phone: `fill textbox "Phone" 5551234567`,
  keys: `fill textbox "Word" abcd\npress Backspace --times 2\nexpect value textbox "Word" ab\npress cmd+a\npaste xy\npress z --hold 30\nexpect value textbox "Word" xyz`,
  pad: `click button "Pad" --position 25%,10 --modifiers Shift --count 3\n!expect text 'click 50,10 true 3'\nwheel button "Pad" 0,120 --modifiers Alt\nexpect text 'wheel 120 true'\ndrag button "Pad" --by 30,0 --position 10,10\nexpect text 'click 40,10'`,
  place: `click '2nd of 3 button "Edit"'`,
  counts: `expect count 'button "Edit"' 2 --at-least\nexpect count 'button "Edit"' 1 --not\nexpect count 'button "Edit"' 3 --at-most`,
  focus: `click button "Jump"\nexpect focused button "Jump" --not\nexpect focused link "Terms"`,
  window: `expect in-viewport link "Terms" --not\nclick button "Jump"\nexpect in-viewport link "Terms"`,
  attribute: `expect attribute link "Terms" target --not\nexpect disabled button "Jump" --not\nexpect attribute link "Terms" href /terms`,
  csv: `click link "Table"\nexpect download '*.pdf' --not\nexpect download 'orders-*.csv' --text 'Kettle,30.00'`,
  pdf: `download link "Invoice"\nexpect download invoice.pdf --text 'Total 30.00'`,
  request: `click button "Order"\nexpect request /orders --method POST --status 201\nclick button "Again"\nexpect request /refunds --not\nexpect dialog Sorry --not\nexpect request /orders`,
  starred: `fill textbox "Name" Ada\ncheck checkbox "Agree"\nexpect text 'Hello Ada'`,
  diagram: `dblclick 'text "Greet"'\nexpect text Editing`,
  menu: `select 'menu like "Sort"' Oldest\nexpect text 'By age'`,
  touch: `device 'Pixel 7'\nclick button "Like"\nexpect text touched\nswipe left '#card'\n!expect text archived\nclick '#card' --hold 500\nexpect text menu`,
};

/** Runs the spec's steps on the broken pages, where each must fail. */
const inverted = (spec) =>
  spec.replaceAll("await test.step(", "await mustFail(") +
  'const mustFail = (title, body) => expect.soft(body(), title).rejects.toThrow(/Received: (\\x1b\\[\\d+m)?"|toBeVisible|did not keep|arrow keys|lands just|click: Timeout/);';

test("gestures and checks for real apps pass where the page works, and fail where it does not", async () => {
  const names = Object.keys(CASES);
  await using project = suiteProject({
    routes: widgetSite(),
    suites: { works: names.map((name, at) => `${at + 1}. Try ${name}.`).join("\n") },
    scenario: { defaults: { proof: "lenient", trace: false, witness: "off" } },
    files: { "note.txt": "hello" },
  });
  const script = names.map(
    (name, at) => `goto /works/${name} --step ${at + 1}\n${CASES[name].replace(/^!/m, "")}`,
  );
  const proven = await project.prove(chain(script.join("\n")));
  expect(statuses(proven), proven.stdout).toEqual(["works PASS agent"]);

  const steps = parse(project.recording("works")).steps.map(({ commands }, at) => {
    const marked = CASES[names[at]].split("\n").findIndex((line) => line.startsWith("!"));
    const kept = commands.slice(1, marked === -1 ? undefined : marked + 2);
    // A gesture's time limit cannot be lowered in a recording.
    return [
      { action: "goto", url: `/broken/${names[at]}` },
      ...kept.slice(0, -1),
      { ...kept.at(-1), timeout: 1 },
    ];
  });
  project.write("broken.md", "1. Try them.");
  project.write("proofrun.yaml", `${project.read("proofrun.yaml")}  - broken.md\n`);
  writeRecording(project, "broken", steps);
  const config = await exportAsOne(project);
  const impatient = inverted(project.read("playwright-tests/broken.spec.ts"))
    .replace(/(nthOf\(.*\.click\()\)/, "$1{ timeout: 300 })")
    .replaceAll(/side: "\w+"/g, "$&, timeout: 500");
  project.write("playwright-tests/broken.spec.ts", impatient);
  expect(await playwrightTest(project, { config })).toEqual({
    code: 0,
    errors: [],
    outcomes: { works: "passed", broken: "passed" },
  });
}, 240_000);
