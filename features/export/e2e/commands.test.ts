import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { filesUnder } from "../../../test/project.ts";
import { ROUTES } from "../../../test/support/export-site.ts";
import { installPlaywright, playwrightTest, writeRecording } from "../../../test/support/playwright.ts";
import { bySuite, statuses, suiteProject } from "../../../test/support/suites.ts";

const SECRET = { DESK_PASSWORD: "made-up-hunter2" };
const chain = (commands) => `browse note --step 1 Begin && browse chain <<'END' || exit 1\n${commands}\nEND`;

const DESK = `goto /
click button "Accept cookies" --optional
click button "No thanks" --optional --timeout 50
type a --in textbox "Name"
press backspace textbox "Name"
expect value textbox "Name" Ad
fill textbox "Password" --var DESK_PASSWORD
press tab
expect text '15 letters' --in status "Said"
select combobox "Size" l
expect value combobox "Size" Large
check checkbox "Gift"
uncheck checkbox "News"
expect checked checkbox "Gift"
expect unchecked checkbox "News"
expect disabled button "Pay"
hover button "What's new"
expect text hovered
dblclick button "What's new"
expect text twice
click button starting "What's" --button right
expect text menu
click button "Ask"
expect dialog Sure
dialog accept
dialog accept 'Ada \${unique}'
expect text 'Ada \${unique}'
dialog dismiss --next
click button "Ask"
wait --text cancelled
upload file "Photo" photo.txt
expect text photo.txt
upload button "Attach" photo.txt
expect text 'through photo.txt'
download link "Report"
drag 'text "Card"' 'text "Bin"'
expect text dropped
click button "Edit" in section "Billing"
expect text billing
click button "Edit" in row "Lone"
expect text lone
expect text '$30.50' --in cell "Price" in row "Beta"
expect count 'row in table' 2
capture order text after "Order number" --matches '(\\d+)'
click button "Save"
expect visible button "Saved inside" in frame "Editor"
expect no-errors
header X-Plan gold
click button "Call"
expect text 'plan gold'
route '/app/api*' --body mocked --delay 20
click button "Call"
expect text mocked
unroute '/app/api*'
offline
click button "Call"
expect text 'no answer'
offline off
click link "Help"
tab 2
expect url /popup
closetab
expect title '^The d' --matches
scroll bottom
expect text scrolled
js 'await 1; say("\`" + "\${1}")'
expect text '\`\${1}'
cookie 'who=\${unique}'
storage set theme sepia
storage set draft hello --per-tab
color-scheme dark
viewport 500x400
newtab /memory
expect text 'sepia 500 dark'
closetab
goto /memory
back
forward
reload
expect text hello`;

const HEIR = `device 'Pixel 7'
expect text 'who=\${unique} sepia hello 412 light'
cookies clear
storage clear
goto /
expect text 'No. \${order}'
goto /memory
expect text '^412 light$' --matches`;

const text = (words, more = {}) => ({ action: "expect text", text: words, ...more });
const MUST_PASS = [
  text("11 items"),
  text("SALE TODAY"),
  text("Framed"),
  text("Sum 7"),
  { action: "expect enabled", target: 'exactly button "Order"' },
  text("Shadowed"),
  text("1 item", { not: true }),
  { action: "expect hidden", target: 'button "Ghost"' },
  { action: "expect count", target: 'button "Drop"', count: 2 },
  { action: "expect no-errors" },
];
const MUST_FAIL = [
  ...["1 item", "$30", "Hidden", "Faded", "Far", "11 Items", "Blank", "$42.00", "Under"].map((words) =>
    text(words),
  ),
  text("Framed", { not: true }),
  text("Beta", { in: 'row "Alpha"' }),
  text("Beta", { in: 'row "Gamma"', not: true }),
  { action: "expect visible", target: 'button "Ghost"' },
  { action: "expect visible", target: 'button "Drop"' },
  { action: "expect visible", target: 'button "Under"' },
  { action: "expect enabled", target: 'button "Under"' },
  { action: "expect hidden", target: 'button "Behind"' },
  { action: "expect hidden", target: 'heading "Framed"' },
  { action: "expect count", target: 'button "Drop"', count: 1 },
  { action: "expect value", target: 'textbox "Amount"', text: "1" },
  { action: "expect unchecked", target: 'checkbox "Some"' },
  { action: "expect url", text: "/trap" },
  { action: "expect url", text: "/" },
  { action: "expect title", text: "Trap" },
].map((command) => [{ ...command, timeout: 1 }]);
const TOO_LATE = [
  [{ action: "click", target: 'button "Order"' }, text("Declined", { not: true, timeout: 1 })],
  [{ action: "expect no-errors" }],
];

/** Makes each step after the first one fail the test unless it fails itself. */
const inverted = (spec) =>
  spec.replaceAll("\n\n  await test.step(", "\n\n  await mustFail(") +
  "const mustFail = (title, body) => expect.soft(body(), title).rejects.toThrow(/Received: (\\x1b\\[\\d+m)?[^[\\x1b]|0 elements match|had these errors/);";

test("an export does what its recordings did, and its checks are no weaker", async () => {
  const suite = "1. Use the desk.";
  await using project = suiteProject({
    routes: ROUTES,
    suites: { desk: suite, heir: { text: suite, needs: ["desk"] } },
    scenario: {
      // The tour uses every command, and most of them go no user's way.
      defaults: { proof: "lenient" },
      secrets: ["DESK_PASSWORD"],
      pre_test_scripts: ["seed it.sh"],
      post_test_scripts: ["clean.sh"],
    },
    files: {
      "package.json": '{ "type": "module" }',
      "photo.txt": "a face",
      "seed it.sh": 'echo "seeded $PROOFRUN_VAR_BASE_URL" > log',
      "clean.sh": "echo cleaned >> log",
    },
  });
  const base = `${project.site.url}/app/`;
  project.write("proofrun.yaml", project.read("proofrun.yaml").replace(project.site.url, base));
  const proven = await project.prove(bySuite({ desk: chain(DESK), heir: chain(HEIR) }), ["--no-trace"], {
    env: SECRET,
  });
  expect(statuses(proven), proven.stdout).toEqual(["desk PASS agent", "heir PASS agent"]);
  const inherits = parse(project.recording("heir")).steps[0].commands;
  writeRecording(project, "heir", [
    [...inherits, { action: "goto", url: "/traps" }, ...MUST_PASS],
    ...MUST_FAIL,
    ...TOO_LATE,
  ]);
  project.write("log", "");

  installPlaywright(project);
  const exported = await project.proofrun(["export"], { env: SECRET });
  expect(exported.code, exported.stdout + exported.stderr).toBe(0);
  project.write("playwright-tests/heir.spec.ts", inverted(project.read("playwright-tests/heir.spec.ts")));
  expect(await playwrightTest(project, { env: SECRET })).toEqual({
    code: 0,
    errors: [],
    outcomes: { desk: "passed", heir: "passed" },
  });
  expect(project.read("log")).toBe(`seeded ${base}\ncleaned\n`);
  expect(readdirSync(project.root).join()).not.toContain("e2e-run-");
  const everything = filesUnder(join(project.dir, "playwright-tests")).map((path) =>
    readFileSync(path, "utf8"),
  );
  expect(everything.join()).not.toContain(SECRET.DESK_PASSWORD);
}, 240_000);
