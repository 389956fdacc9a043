import { expect, test } from "bun:test";
import { contentOf, refOf, sharedBrowser } from "../../support/browser.ts";

const { browse, refused, open, site } = sharedBrowser();

const NAMES = 'let names = ["Alpha", "Beta", "Gamma"];';
const ROW = "`<tr><td>${name}</td><td><button onclick='drop(this)'>Delete</button></td></tr>`";
const DROP = "function drop(button) { names.splice(button.closest('tr').rowIndex, 1); draw(button) }";
const table = (redraw) => `<table id=t></table><script>${NAMES} ${DROP}
  const all = () => { t.innerHTML = names.map((name) => ${ROW}).join("") };
  function draw(button) { ${redraw} } all()</script>`;

test.each([
  ["removes the row", "button.closest('tr').remove()"],
  ["draws the list anew", "all()"],
  [
    "reuses the rows for other items",
    "t.deleteRow(-1); names.forEach((name, at) => { t.rows[at].cells[0].textContent = name })",
  ],
])("a second click on a deleted row's ref fails at once, when the page %s", async (_, redraw) => {
  const first = refOf(await open(table(redraw)), 'button "Delete"', "Alpha");
  await browse("click", first);
  // With a time-out this long, only an error that does not wait comes back before the test's own.
  expect(await refused(1, "click", first, "--timeout", "600000")).toBe(
    `${first} (button "Delete" in the row "Alpha") is no longer on the page. Run: browse snapshot`,
  );
  expect(contentOf(await browse("text"))).toBe("Beta\tDelete\nGamma\tDelete");
});

test("a ref from before a navigation names what it meant, and its number is not given again", async () => {
  const page = "<button>Save</button>";
  const old = refOf(await open(page), 'button "Save"');
  expect(refOf(await open(page), 'button "Save"')).not.toBe(old);
  expect(await refused(1, "click", old)).toContain('(button "Save") is no longer on the page');
  expect(await refused(1, "click", "@e999999")).toContain("not a ref of this session");
});

test("a ref outlives the replacement of its element by an identical one, unless there are two", async () => {
  const page = (count) => `<div id=d></div><p id=n>0</p><script>
    function draw() { d.innerHTML = '<button onclick="n.textContent++; draw()">More</button>'.repeat(${count}) } draw()</script>`;
  const only = refOf(await open(page(1)), 'button "More"');
  await browse("click", only, "--quiet");
  expect(contentOf(await browse("click", only))).toBe("- 0\n+ 2");

  const twin = refOf(await open(page(2)), 'button "More"');
  await browse("click", twin);
  await refused(1, "click", twin);
});

test("a ref follows an element whose label changes or that is hidden for a while", async () => {
  const ref = refOf(
    await open(`<button id=b onclick="this.textContent = 'Pause'">Play</button>`),
    'button "Play"',
  );
  expect(await browse("click", ref)).toContain(`~ ${ref} button "Pause"`);
  await browse("js", "b.hidden = true");
  expect(await refused(1, "click", ref)).toContain("is hidden now");
  await browse("js", "b.hidden = false");
  await browse("click", ref);
});

test("a ref outlives the ticking of its row's time, but not a move to another row's", async () => {
  const rows = (...times) =>
    `<ul>${times.map((time) => `<li><span>Backup ${time}</span> <button>Restore</button>`).join("")}</ul>`;
  const say = (time) => `document.querySelector("span").textContent = "Backup ${time}"`;
  const first = refOf(await open(rows("just now", "3 hours ago")), 'button "Restore"', "just now");
  await browse("js", say("1 minute ago"));
  await browse("hover", first);
  await browse("js", `document.querySelector("li + li").remove(); ${say("3 hours ago")}`);
  expect(await refused(1, "click", first)).toContain("is no longer on the page");
});

test("words that share their element with others are no `text`, and the error says what is", async () => {
  await open("<p>Your key: K7Q2</p><p>Keep <b>the key</b> in a safe place</p>");
  const errorOf = (target) => refused(1, "hover", target, "--timeout", "100");
  expect(await errorOf('text after "Your key:"')).toContain(
    `a part of "Your key: K7Q2". Name that as 'text starting "Your key:"'`,
  );
  await browse("hover", 'text starting "Your key:"');
  expect(await errorOf('text "safe place"')).toContain("Name the element around it");
  expect(await errorOf('text "Your lock"')).toBe('text "Your lock" is not on the page.');
});

test("a scoped snapshot leaves other refs alive", async () => {
  const ref = refOf(await open("<nav><a href=#a>A</a></nav><button>Out</button>"), 'button "Out"');
  expect(await browse("snapshot", "-s", "nav")).not.toContain("Out");
  await browse("click", ref);
});

test("each of these names is in the snapshot, and its ref and its description hit its own button", async () => {
  const names = ["Save", "Save draft", "Sort by: name", 'Say "hi"', "👍🏽", "احفظ الملف", "a\\b", "in row"];
  const snapshot = await open(
    names.map((name, at) => `<button onclick="document.title = ${at}">${name}</button>`).join(""),
  );
  for (const [at, name] of names.entries()) {
    const description = `button ${JSON.stringify(name)}`;
    for (const target of [refOf(snapshot, description), description]) {
      const reply = await browse(
        "chain",
        JSON.stringify([["js", "document.title = ''"], ["click", target], ["title"]]),
      );
      expect(reply.split("\n").at(-1)).toBe(String(at));
    }
  }
});

test("whatever a listener or a pointer cursor makes clickable has a ref, and a delegating root has none", async () => {
  const snapshot =
    await open(`<div id=root><div id=a>Listener</div><span onclick="document.title = 'b'">Handler</span>
    <div style="cursor: pointer"><b>Cursor</b></div><p>Plain</p></div>
    <script>a.addEventListener("click", () => { document.title = "a" }); root.addEventListener("click", () => {})</script>`);
  expect(contentOf(snapshot)).toBe(
    '@ clickable "Listener"\n@ clickable "Handler"\n@ clickable "Cursor"\nPlain',
  );
  await browse("click", refOf(snapshot, 'clickable "Listener"'));
  expect(await browse("title")).toBe("a");
});

test("a target that matches several elements, none or only hidden ones says so", async () => {
  await open(`${table("")}<button id=h hidden>Secret</button>`);
  expect(await refused(1, "click", "text=Delete", "--timeout", "0")).toMatch(
    /matches 3 elements.*\n.*"Alpha"\n.*"Beta"/,
  );
  expect(await refused(1, "click", "#h", "--timeout", "0")).toContain("matches only hidden elements");
  expect(await refused(1, "click", 'button "Delte"', "--timeout", "0")).toContain("Nearest:\n  @e");
  expect(await refused(2, "click", "tr >")).toContain("is not a target");
  await browse("click", 'tr:has-text("Beta") >> role=button[name="Delete"]');
});

test("forms in frames of any origin and in shadow roots are inline, and usable with no switching", async () => {
  const form = (name) =>
    `<label>${name} <input></label><button onclick="this.after('Sent ' + this.previousSibling.control.value)">Send ${name}</button>`;
  site.routes["/same"] = form("Same");
  site.routes["/other"] = `<div style="height: 400px"></div>${form("Other")}<iframe src=/deep></iframe>`;
  site.routes["/deep"] = form("Deep");
  const shadow = (mode) =>
    `<div id=${mode}Host></div><script>${mode}Host.attachShadow({ mode: "${mode}" }).innerHTML = \`${form(mode)}\`</script>`;
  const snapshot = await open(`<iframe src=/same title=First></iframe>${shadow("open")}${shadow("closed")}
    <div style="height: 2000px"></div><iframe src="${site.url.replace("127.0.0.1", "localhost")}/other" width=500></iframe>
    <iframe src=/same hidden></iframe>`);
  expect(snapshot).toMatch(/frame "First": @e\d+ textbox "Same"/);
  for (const name of ["Same", "open", "closed", "Other", "Deep"]) {
    await browse("fill", refOf(snapshot, `textbox "${name}"`), `to ${name}`);
    expect(await browse("click", `button "Send ${name}"`)).toContain(`Sent to ${name}`);
    await browse("expect", "text", `Sent to ${name}`);
  }
  await browse("expect", "count", "input", "5");
});
