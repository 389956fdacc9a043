// What a tester does with a mouse, a keyboard and a finger, live.
import { expect, test } from "bun:test";
import { contentOf, refOf, sharedBrowser } from "../../support/browser.ts";
import * as pages from "../../support/real-web.ts";

const { browse, refused, open, project, site, attempt } = sharedBrowser();
const SOON = ["--timeout", "300"];
const shows = (text) => browse("expect", "text", text);

test("a click takes modifiers, a position, a count and a time", async () => {
  await open(`<div id=pad style="height:100px;width:200px" onmousedown="window.down = Date.now()"
    onclick="out.textContent = [event.shiftKey, event.ctrlKey || event.metaKey, event.offsetX, event.offsetY, event.detail, Date.now() - down > 250].join(' ')">Pad</div><p id=out></p>`);
  await browse("click", "#pad", "--modifiers", "Shift+cmd", "--position", "20,75%");
  await shows("true true 20 75 1 false");
  await browse("click", "#pad", "--count", "3");
  await shows("false false 100 50 3");
  await browse("click", "#pad", "--hold", "300");
  await shows("1 true");
  expect(await refused(1, "click", "#pad", "--position", "300,5", ...SOON)).toContain("200 by 100 pixels");
  expect(await refused(2, "click", "#pad", "--modifiers", "Shfit")).toContain("Shift, Control, Alt and Cmd");
});

test("a key repeats, is held, and cmd+a selects all on any system", async () => {
  await open(
    `<input aria-label=Name value=Ada onkeydown="if (event.repeat) out.textContent = 'held'"><p id=out></p>`,
  );
  await browse("press", "cmd+a", "textbox");
  await browse("press", "x", "--times", "3");
  await browse("expect", "value", "textbox", "xxx");
  await browse("press", "Backspace", "--hold", "800");
  await browse("expect", "value", "textbox", "");
  await shows("held");
});

test("the wheel turns over an element, and a drag goes by a distance", async () => {
  await open(`<div id=map style="height:200px" onwheel="event.preventDefault(); out.textContent = 'zoom ' + event.deltaY + ' ' + event.ctrlKey"
    onpointerdown="window.from = event" onpointerup="out.textContent = 'moved ' + (event.x - from.x) + ' ' + (event.y - from.y)">Map</div><p id=out></p>`);
  await browse("wheel", "#map", "0,-120", "--modifiers", "ControlLeft");
  await shows("zoom -120 true");
  await browse("drag", "#map", "--by", "-40,30");
  await shows("moved -40 30");
});

test.each(["halves", "places", "live"])(
  "an item lands before or after another in a list that goes by %s",
  async (kind) => {
    await open(pages.sortable(kind));
    const moves = [
      ["Apple", "Cherry", "--before", "Berry Apple Cherry Date"],
      ["Berry", "Date", "--after", "Apple Cherry Date Berry"],
      ["Berry", "Apple", "--after", "Apple Berry Cherry Date"],
      ["Date", "Apple", "--before", "Date Apple Berry Cherry"],
    ];
    for (const [item, other, side, order] of moves) {
      await browse("drag", `row "${item}"`, `row "${other}"`, side);
      await browse("expect", "order", ...order.split(" "));
    }
    await open(pages.sortable(kind, false));
    expect(await refused(1, "drag", 'row "Apple"', 'row "Date"', "--after", ...SOON)).toContain(
      "is not just after",
    );
  },
);

test("a wire is drawn between ports that are only outlines, and a file is dropped", async () => {
  await open(pages.wires());
  await browse("drag", 'button "Out"', 'button "In"');
  await shows("Out is wired to In");
  project.write("note.txt", "hello");
  await open(`<h1>Files</h1>${pages.dropZone()}`);
  await browse("drop", 'text "Drop files here"', "note.txt");
  await shows("note.txt says hello");
  expect(await refused(1, "drop", 'heading "Files"', "note.txt")).toContain("did not take the files");
});

test("a field may reformat what is typed, and may not lose it", async () => {
  const field = (name, code) =>
    `<input aria-label=${name} oninput="const digits = this.value.replace(/\\D/g, ''); this.value = ${code}">`;
  await open(
    field("Phone", "'+1 (' + digits.slice(0, 3) + ') ' + digits.slice(3)") +
      field("Card", "digits") +
      field("Day", "this.value.split('/').map((part) => part.padStart(2, 0)).join('/')") +
      field("Short", "digits.slice(0, 4)"),
  );
  expect(await browse("fill", 'textbox "Phone"', "5551234567")).toContain('shows it as "+1 (555) 1234567"');
  expect(await browse("fill", 'textbox "Card"', "4242 4242 4242 4242")).toContain('"4242424242424242"');
  expect(await browse("fill", 'textbox "Day"', "1/2/2030")).toContain('"01/02/2030"');
  expect(await refused(1, "fill", 'textbox "Short"', "123456")).toContain('it holds "1234"');
  expect(await refused(1, "fill", 'textbox "Card"', "12.50")).toContain('it holds "1250"');
});

test("an editor built on EditContext is filled, typed into and checked", async () => {
  expect(await open(pages.editor())).toContain('textbox "Code" value="old"');
  await browse("fill", 'textbox "Code"', "let a");
  await browse("type", " = 1", "--in", 'textbox "Code"');
  await browse("expect", "value", 'textbox "Code"', "let a = 1");
  await refused(1, "expect", "value", 'textbox "Code"', "old", ...SOON);
});

test("composite widgets show their states, and can be set and checked", async () => {
  const page = await open(pages.widgets() + pages.prices());
  expect(contentOf(page)).toContain('@ treeitem "Docs" collapsed level=1');
  expect(contentOf(page)).toContain('@ slider "Volume" value="10"');
  expect(contentOf(page)).toContain('@ combobox "Size" collapsed value="Small"');
  expect(contentOf(await browse("click", 'treeitem "Docs"'))).toMatch(
    /"Docs" expanded level=1 focused.*"Plan" level=2/s,
  );
  await browse("expect", "focused", 'treeitem "Docs"');
  await browse("click", 'treeitem "Docs"');
  await browse("expect", "expanded", 'treeitem "Docs"', "--not");
  expect(await browse("click", 'row "Thread"')).toContain("row expanded selected level=1 focused");
  await browse("expect", "selected", 'row "Thread"');
  await browse("expect", "focused", 'treeitem "Docs"', "--not");
  await browse("fill", 'slider "Volume"', "35");
  await browse("expect", "value", 'slider "Volume"', "35");
  expect(await refused(1, "fill", 'slider "Volume"', "99")).toContain('is at "50"');
  await browse("select", 'combobox "Size"', "Large");
  await browse("expect", "value", 'combobox "Size"', "Large");
  expect(await refused(1, "select", 'combobox "Size"', "Huge", ...SOON)).toContain(
    'It shows "Small", "Large"',
  );
  expect(await browse("click", refOf(page, 'columnheader "Price"'))).toContain("sorted=ascending");
});

test("`select` opens a menu that says that it opens, and presses no other button", async () => {
  await open(`<div role=menu tabindex=0 aria-expanded=false style="cursor: pointer" onclick="list.hidden = false">Sort</div>
    <div id=list hidden><a role=menuitem onclick="out.textContent = 'By age'">Oldest</a></div>
    <button onclick="out.textContent = 'Deleted'">Delete</button><p id=out></p>`);
  await browse("select", 'menu like "Sort"', "Oldest");
  expect(await refused(1, "select", 'button "Delete"', "Oldest")).toContain("is not a drop-down list");
  await shows("By age");
});

test("a row far down a virtual list is scrolled to, and a check says how", async () => {
  await open(pages.virtualList());
  expect(await refused(1, "expect", "text", "Order 4200", ...SOON)).toContain(
    `browse scroll 'row "Order 4200"'`,
  );
  await browse("scroll", 'row "Order 4200"');
  await browse("expect", "in-viewport", 'row "Order 4200"');
  await browse("click", 'button "Open" in row "Order 90"', ...SOON);
  await shows("Opened 90");
  await refused(1, "scroll", 'row "Order 5001"', ...SOON);
  await browse("expect", "visible", 'row "Order 90"');
});

test.each(["onmouseenter", "onmousedown"])(
  "a control that moves away %s is hit, or the click fails",
  async (event) => {
    await open(
      `<button style="position:absolute;left:9px" ${event}="this.style.left = (this.offsetLeft + 200) % 900 + 'px'" onclick="out.textContent = 'hit'">Go</button><p id=out style="margin-top:50px">miss</p>`,
    );
    const { code } = await attempt("click", "button", ...SOON);
    expect([code, await browse("text", "#out")]).toEqual(
      code === 0 ? [0, expect.stringContaining("hit")] : [1, expect.stringContaining("miss")],
    );
  },
);

test.each([
  ["after a timer", "setTimeout(attach, 1200)"],
  ["from a slow file", "setTimeout(() => import('/late.js').then(attach), 50)"],
  [
    "with another listener there already",
    "document.addEventListener('click', () => {}); setTimeout(attach, 1200)",
  ],
  [
    "and replays the press",
    "let early; document.addEventListener('click', () => { early = true }); setTimeout(() => { attach(); if (early) add.click() }, 1200)",
  ],
  [
    "beside one that works already",
    "add.onclick = () => count.textContent++; setTimeout(() => add.addEventListener('click', () => {}), 900)",
  ],
])("a button whose script comes %s is pressed with effect once", async (_, how) => {
  site.routes["/late.js"] = () =>
    Bun.sleep(1200).then(() => new Response("", { headers: { "content-type": "text/javascript" } }));
  site.routes["/late"] = pages.hydrating(how);
  await browse("chain", `goto ${site.url}/late`, "click #add", "wait");
  await browse("expect", "text", "Count 1", ...SOON);
});

test("a button that only its first press wires up is not pressed twice", async () => {
  site.routes["/late"] = pages.hydrating(
    "add.addEventListener('click', attach, { once: true }); setTimeout(() => {}, 1500)",
  );
  await browse("chain", `goto ${site.url}/late`, "click #add", "wait");
  await shows("Count 0");
});

test("on a phone, taps, long presses and swipes are touch events", async () => {
  await open(pages.touchy());
  expect(await refused(2, "swipe", "left", "#card")).toContain("no touch screen");
  await browse("device", "Pixel 7");
  expect(await browse("click", 'button "Like"')).toMatch(/^tapped.*touched/s);
  await browse("swipe", "left", "#card");
  await shows("archived");
  await browse("click", "#card", "--hold", "450");
  await shows("menu");
  await browse("drag", "#card", "--by", "-100,0", "--touch");
  await shows("archived");
  await browse("device", "desktop");
});
