// Gestures and checks in suites: each is proven, replays, and fails once its feature is broken.
import { expect, test } from "bun:test";
import * as pages from "../../../test/support/real-web.ts";
import { bySuite, statuses, suiteProject } from "../../../test/support/suites.ts";

const SOON = "--timeout 400";
/** `[page, action step, its commands, expectation, its check]`. A page takes whether it works. */
const GROUPS = {
  gestures: {
    reorder: [
      (works) => pages.sortable("halves", works),
      'Drag "Apple" below "Cherry".',
      `drag 'row "Apple"' 'row "Cherry"' --after ${SOON}`,
      '"Cherry" comes before "Apple"',
      "order Cherry Apple",
    ],
    wire: [
      pages.wires,
      "Wire Out to In.",
      "drag @e2 @e3",
      'it shows "Out is wired to In"',
      "text 'Out is wired to In'",
    ],
    drop: [
      pages.dropZone,
      "Drop note.txt on the page.",
      `drop 'text "Drop files here"' "$NOTE" ${SOON}`,
      'it shows "note.txt says hello"',
      "text 'note.txt says hello'",
    ],
    far: [
      pages.virtualList,
      'Open "Order 3100".',
      `scroll 'row "Order 3100"'; browse click 'button "Open" in row "Order 3100"'`,
      'it shows "Opened 3100"',
      "text 'Opened 3100'",
    ],
    swipe: [
      pages.touchy,
      "On a phone, swipe the card to the left.",
      `device 'Pixel 7'; browse swipe left 'text "Card"'`,
      'it shows "archived"',
      "text archived",
    ],
    late: [
      (works) => pages.hydrating(works ? "setTimeout(attach, 900)" : ""),
      'Click "Add".',
      "click @e1",
      'it shows "Count 1"',
      "text 'Count 1'",
    ],
    shortcut: [
      (works) => `<input aria-label=Name value=Ada onkeydown="if (event.key === 'a') return ${works}">`,
      'Select all of the name with Cmd+A and type "Lin".',
      "press cmd+a @e1; browse type Lin",
      'the name is "Lin"',
      "value @e1 Lin",
    ],
    editor: [
      (works) => pages.editor().replace("= context.text", works ? "$&" : "= 'old'"),
      'Write "let a" in the editor.',
      `fill @e1 'let a' ${SOON}`,
      'it holds "let a"',
      "value @e1 'let a'",
    ],
  },
  checks: {
    flash: [
      (works) => pages.toast("<p>Saved</p>", works),
      'Click "Save".',
      "click @e1",
      'it shows "Saved"',
      "text Saved",
    ],
    copy: [
      pages.copier,
      'Click "Copy".',
      "click @e1",
      'the clipboard holds "INV-1042"',
      "clipboard INV-1042",
    ],
    invoice: [
      (works) => `<a href=/${works ? "right" : "wrong"}.pdf>Invoice</a>`,
      "Download the invoice.",
      "download @e1",
      'the file says "Total 30.00"',
      "download invoice.pdf --text 'Total 30.00'",
    ],
    request: [
      (works) =>
        `<button onclick="fetch('/api?status=${works ? 201 : 409}', { method: 'POST' })">Order</button>`,
      'Click "Order".',
      "click @e1",
      "the order is posted with status 201",
      "request /api --method POST --status 201",
    ],
    sorted: [
      pages.prices,
      'Click "Price".',
      `click 'columnheader "Price"'`,
      "the cheapest comes first",
      `sorted 'cell "Price"'`,
    ],
    tree: [pages.widgets, 'Click "Docs".', "click @e2", '"Docs" is expanded', "expanded @e2"],
    slider: [
      pages.widgets,
      "Set the volume to 35.",
      `fill 'slider "Volume"' 35 ${SOON}`,
      "the volume is 35",
      `value 'slider "Volume"' 35`,
    ],
  },
};

const FILES = {
  "/right.pdf": pages.attachment("invoice.pdf", pages.pdfWith("Total 30.00")),
  "/wrong.pdf": pages.attachment("invoice.pdf", pages.pdfWith("Total 3.00")),
  "/api": ({ url }) => new Response("", { status: Number(new URL(url).searchParams.get("status")) }),
};

test.each(Object.keys(GROUPS))(
  "%s are proven, replay, and fail on the broken app",
  async (group) => {
    const each = (make) =>
      Object.fromEntries(Object.entries(GROUPS[group]).map(([name, row]) => [name, make(row, name)]));
    const routes = (works) =>
      Object.fromEntries(Object.entries(GROUPS[group]).map(([name, [page]]) => [`/${name}`, page(works)]));
    await using project = suiteProject({
      routes: { ...FILES, ...routes(true) },
      suites: each(([, action, , outcome], name) => `1. Open /${name}.\n2. ${action}\n3. Then ${outcome}.`),
      files: { "note.txt": "hello" },
    });
    const all = (status) => Object.values(each((_, name) => `${name} ${status}`));
    const scripts = each(
      ([, , commands, , check], name) =>
        `browse goto /${name} --step 1; browse ${commands.replace(/;|$/, " --step 2$&")}; browse expect ${check} ${SOON} --step 3`,
    );
    const proven = await project.prove(bySuite(scripts), [], { env: { NOTE: `${project.dir}/note.txt` } });
    expect(statuses(proven), proven.stdout).toEqual(all("PASS agent"));
    const replayed = await project.replay();
    expect(statuses(replayed), replayed.stdout).toEqual(all("PASS replay"));
    Object.assign(project.site.routes, routes(false));
    expect(statuses(await project.replay(["--frozen"]))).toEqual(all("FAILED replay"));
  },
  150_000,
);

test("every ref of composite widgets and of nameless icons can be used in a suite", async () => {
  const icons = "<button><i class='fa fa-plus'></i></button><button></button><button></button>";
  await using project = suiteProject({
    routes: { "/": pages.widgets() + pages.prices() + pages.wires() + icons },
    suites: { refs: '1. Open the app and point at everything.\n2. Then it still shows "Kettle".' },
  });
  const proven = await project.prove(`for ref in $(browse goto / --step 1 | grep -o '@e[0-9]*'); do
      browse hover $ref -q || exit 1; done; browse expect text Kettle --step 2`);
  expect(statuses(proven), proven.stdout).toEqual(["refs PASS agent"]);
  expect(project.recording("refs").match(/action: hover/g).length).toBeGreaterThanOrEqual(10);
  expect(statuses(await project.replay())).toEqual(["refs PASS replay"]);
});

test("an empty canvas has a ref, and a row that has gone is recorded without its age", async () => {
  await using project = suiteProject({
    routes: {
      "/": `<ul><li>Sketch · 2 minutes ago <button onclick="this.parentNode.remove()">Drop</button><li>Plan</ul>
        <div id=board><svg width=1200 height=600 onclick="document.title = 'At ' + event.offsetX"></svg></div>`,
    },
    suites: {
      board: "1. Click the board.\n2. Then the title says where.\n3. Drop the first.\n4. Then it is gone.",
    },
  });
  const proven = await project.prove(`page=$(browse goto / --step 1)
    ref() { echo "$page" | grep -o "@e[0-9]* $1" | head -1 | cut -d' ' -f1; }
    browse click $(ref img) --position 40,40; browse expect title 'At 40' --step 2
    browse click $(ref button) --step 3; browse expect hidden $(ref row) --step 4`);
  expect(statuses(proven), proven.stdout).toEqual(["board PASS agent"]);
  expect(project.recording("board")).toContain('target: row like "Sketch"');
  expect(statuses(await project.replay())).toEqual(["board PASS replay"]);
});
