import { expect, test } from "bun:test";
import { mkdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { contentOf, refOf, sharedBrowser } from "../../support/browser.ts";

const { browse, refused, open, site, project } = sharedBrowser();
const NOW = ["--timeout", "0"];

test("a covered, disabled or read-only control is refused by name, and left untouched", async () => {
  await open(`<input id=c value=kept><button id=b onclick="c.value = 'clicked'">Buy</button>
    <div id=cookies style="position: fixed; inset: 0 0 auto; height: 60px"><p>We use cookies</p></div><div style="height: 80px"></div>
    <input id=d value=kept disabled><input id=r value=kept readonly><fieldset disabled><select id=s><option>a<option>b</select></fieldset>
    <button id=a aria-disabled=true>Send</button>`);
  expect(await refused(1, "click", "#b", ...NOW)).toMatch(
    /button "Buy" is covered by div#cookies "We use cookies"/,
  );
  expect(await refused(1, "fill", "#c", "new", ...NOW)).toContain("is covered by div#cookies");
  expect(await refused(1, "fill", "#d", "new", ...NOW)).toContain("is disabled");
  expect(await refused(1, "fill", "#r", "new", ...NOW)).toContain("is read-only");
  expect(await refused(1, "select", "#s", "b", ...NOW)).toContain("is disabled");
  expect(await refused(1, "click", "#a", ...NOW)).toContain("is disabled");
  expect(await refused(1, "fill", "#a", "text")).toContain("is not a text field");
  expect(await browse("js", "[c, d, r, s].map((field) => field.value).join()")).toBe("kept,kept,kept,a");
});

test("a click never lands on what moved under the pointer", async () => {
  await open(`<button id=a onmouseenter="trap.hidden = false">Aim</button>
    <button id=trap hidden style="position: fixed; inset: 0" onclick="document.title = 'hit'">Delete all</button>`);
  expect(await refused(1, "click", "#a", ...NOW)).toContain('covered by button "Delete all"');
  expect(await browse("title")).toBe("");
});

test("a key is held, so that what its going down defers comes before its coming up", async () => {
  await open(`<input autofocus onkeydown="down = event.timeStamp" onkeyup="held.push(event.timeStamp - down)">
    <script>let down; const held = []</script>`);
  await browse("chain", ...Array(5).fill("press Escape"));
  expect(await browse("js", "held.filter((time) => time >= 15).length")).toBe("5");
});

test("a control below the fold, or under a sticky header, is scrolled to", async () => {
  await open(`<div style="position: sticky; top: 0; height: 200px; background: white">Head</div>
    <div style="height: 3000px"></div><button onclick="this.after('Done')">Far</button><div style="height: 3000px"></div>`);
  await browse("js", "scrollTo(0, 3150)");
  expect(await browse("click", "button")).toContain("Done");
});

test.each([
  ["an empty string", "<input id=f value=old>", ""],
  ["text that starts with a dash", "<input id=f value=old>", "--not-a-flag"],
  ["shell and markup characters", "<textarea id=f>old</textarea>", "$HOME `x` <b>${a}</b> 😀\nsecond line"],
  ["a date", "<input id=f type=date>", "2026-02-28"],
  ["a negative number", "<input id=f type=number value=1>", "-2.5"],
  ["a contenteditable", "<div id=f contenteditable><p>old <b>text</b></p></div>", "new text"],
  ["an emptied contenteditable", "<div id=f contenteditable>old</div>", ""],
])("fill takes %s, and the page hears of it", async (_, field, text) => {
  await open(`${field}<script>f.addEventListener("input", () => { document.title = "heard" })</script>`);
  await browse("fill", "#f", text);
  expect(JSON.parse(await browse("js", "[f.value ?? f.textContent, document.title]"))).toEqual([
    text,
    "heard",
  ]);
  await browse("expect", "value", "#f", text);
});

test("fill says when a field did not keep the text, or only dressed it up", async () => {
  await open(`<input id=short maxlength=3><input id=date type=date><input id=n type=number>
    <input id=phone oninput="this.value = this.value.replace(/(...)(.*)/, '($1) $2')">`);
  expect(await refused(1, "fill", "#short", "abcdef")).toContain('did not keep the text: it holds "abc"');
  expect(await refused(1, "fill", "#short", "!!!!!!")).toContain("did not keep the text");
  expect(await refused(1, "fill", "#date", "28/02/2026")).toContain("YYYY-MM-DD");
  expect(await refused(1, "fill", "#n", "many")).toContain("number field");
  expect(await browse("fill", "#phone", "5551234")).toContain('shows it as "(555) 1234"');
});

test("--var types the caller's variable and keeps it out of the reply", async () => {
  await open("<input id=f>");
  const { stdout } = await project.browse(["fill", "#f", "--var", "TOKEN"], {
    env: { TOKEN: "abc-123-xyz" },
  });
  expect(stdout).toContain('value="[secret:TOKEN]"');
  expect(await browse("js", "f.value.length")).toBe("11");
  expect(await refused(2, "fill", "#f", "--var", "UNSET")).toContain('no variable "UNSET"');
});

test("type and press send real keys", async () => {
  await open(`<input id=f value=ab onkeydown="log.textContent += event.key + ' '"><p id=log></p>`);
  expect(await refused(1, "type", "x")).toContain("No field has the focus");
  await browse("type", "cd", "--in", "#f");
  await browse("press", "backspace");
  expect(await refused(2, "press", "Shift+Bogus")).toContain("There is no key");
  await browse("type", "e");
  expect(await browse("js", "f.value + ': ' + log.textContent.trim()")).toBe("abce: c d Backspace Shift e");
});

test("select, check and uncheck work on styled controls, and say when they cannot", async () => {
  await open(`<select id=s><option value=1>One<option value=2>Two<option disabled>Three</select>
    <select id=m multiple><option>a<option>b<option>c</select>
    <label><input id=c type=checkbox style="position: absolute; opacity: 0; width: 1px; height: 1px"> I agree to the <a href=/terms>terms and conditions</a></label>
    <input id=stuck type=checkbox onclick="return false"><input id=r type=radio checked>
    <div id=sw role=switch aria-checked=false onclick="setTimeout(() => this.ariaChecked = true, 100)">Dark</div>`);
  expect(await browse("select", "#s", "2")).toContain('selected "Two"');
  expect(await refused(1, "select", "#s", "Four", ...NOW)).toContain('It has "One", "Two", "Three"');
  expect(await refused(1, "select", "#s", "Three", ...NOW)).toContain("disabled");
  await browse(
    "chain",
    "select #m a c",
    "expect value #m 'a, c'",
    "check #c",
    "expect checked #c",
    "check #sw",
  );
  expect(await browse("check", "#c")).toContain("already checked");
  await browse("chain", "uncheck #c", "expect unchecked #c");
  expect(await refused(1, "check", "#stuck")).toContain("still not checked");
  expect(await refused(1, "uncheck", "#r")).toContain("cannot be unchecked");
  expect(await refused(1, "check", "#s")).toContain("not a checkbox");
});

test("hover, dblclick, a right click and both kinds of drag", async () => {
  await open(`<style>#menu + p { display: none } #menu:hover + p { display: block } div { padding: 20px }</style>
    <div id=menu>Menu</div><p>Shown</p><div id=d ondblclick="this.append(' twice')" oncontextmenu="this.append(' right')">Hit</div>
    <div id=card draggable=true>Card</div><div id=bin ondragover="return false" ondrop="this.append(' dropped')">Bin</div>
    <div id=knob onmousedown="window.held = true">Knob</div><div id=end onmouseup="held && this.append(' reached')">End</div>`);
  expect(contentOf(await browse("hover", "#menu"))).toBe("+ Shown");
  await browse("hover", "#knob");
  expect(await browse("dblclick", "#d")).toContain("Hit twice");
  expect(await browse("click", "#d", "--button", "right")).toContain("Hit twice right");
  expect(await browse("drag", "#card", "#bin")).toContain("Bin dropped");
  expect(await browse("drag", "#knob", "#end")).toContain("End reached");
});

test("scroll moves the page or its pane, and the reply has what that loaded", async () => {
  await open(`<body style="margin: 0"><div id=pane style="height: 100vh; overflow: auto"><div style="height: 3000px"></div><p id=last>End</p></div>
    <script>new IntersectionObserver(([seen]) => seen.isIntersecting && last.before("More")).observe(last)</script>`);
  expect(await browse("scroll", "down", "--by", "100")).toMatch(/^scrolled to 100 of \d+ pixels/);
  expect(await browse("scroll")).toContain("+ More");
  await browse("scroll", "top", "--in", "#pane");
  await browse("scroll", "#last");
  expect(Number(await browse("js", "pane.scrollTop"))).toBeGreaterThan(2000);
});

test("an alert while loading and a leave-page prompt are reported, and nothing hangs", async () => {
  const page = `<script>alert("Hello"); onbeforeunload = (event) => event.preventDefault()</script><input>`;
  expect(await open(page)).toContain('dialog: alert "Hello", accepted');
  await browse("click", "input");
  expect(await open("<p>Next</p>")).toContain("dialog: leave-page prompt, accepted");
});

test("the agent chooses the answer to a confirm or a prompt", async () => {
  await open(
    `<button id=c onclick="out.textContent = confirm('Sure?')">C</button><button id=p onclick="out.textContent = prompt('Name?')">P</button><p id=out></p>`,
  );
  expect(await browse("click", "#c")).toContain('dialog: confirm "Sure?", open');
  expect(await refused(1, "snapshot")).toContain("browse dialog accept");
  expect(await browse("dialog", "dismiss")).toContain("+ false");
  await browse("click", "#p");
  expect(await browse("dialog", "accept", "Ada")).toContain("+ Ada");
  expect(await refused(1, "dialog", "accept", ...NOW)).toContain("No dialog is open");
  await browse("dialog-accept", "--next");
  expect(await browse("click", "#c")).toContain("+ true");
  expect(await browse("dialog")).toContain('prompt "Name?", accepted');

  expect(await open(`<script>document.write(confirm("On load?"))</script>`)).toContain('"On load?", open');
  expect(await browse("dialog", "accept")).toContain("true");
});

test("a link that opens a tab is named in the reply, and tabs can be used and closed", async () => {
  site.routes["/popup"] = "<title>Popup</title><button onclick='window.close()'>Done</button>";
  const page = await open(
    `<a href=/popup target=_blank>Link</a><button onclick="window.open('/popup')">Script</button>`,
  );
  const [, id] = /new tab (\d+): http.*\/popup/.exec(await browse("click", "a"));
  expect(await browse("tab", id)).toContain('button "Done"');
  expect(await refused(1, "click", refOf(page, 'link "Link"'))).toContain("not in this tab");
  expect(await browse("click", "button")).toContain(`tab ${id} closed`);
  const [, second] = /new tab (\d+)/.exec(await browse("click", "button"));
  expect(contentOf(await browse("tabs"))).toMatch(/^\*1 .*\n \d+ .*"Popup"$/);
  await browse("closetab", second);
  expect(await browse("newtab", "/popup")).toContain('button "Done"');
  await browse("closetab");
  expect(await refused(1, "tab", "99", ...NOW)).toBe("There is no tab 99. Open: 1");
});

test("a download is saved and named, however the page starts it", async () => {
  site.routes["/report"] = () =>
    new Response("a,b", { headers: { "content-disposition": 'attachment; filename="../report.csv"' } });
  await open(`<a id=server href=/report>Report</a><a id=plain href="data:,plain" download=plain.txt>Plain</a><a id=none href=#x>None</a>
    <button onclick="Object.assign(document.createElement('a'), { href: window.URL.createObjectURL(new Blob(['made'])), download: 'made.txt' }).click()">Make</button>`);
  for (const [target, content] of [
    ["#server", "a,b"],
    ["#plain", "plain"],
    ["button", "made"],
    ["#server", "a,b"],
  ]) {
    const reply = await browse("click", target);
    expect(reply).toContain("downloaded: ");
    const [, path] = /downloaded: (.*)/.exec(reply);
    expect(path).toStartWith(join(project.dir, ".proofrun/downloads/"));
    expect(readFileSync(path, "utf8")).toBe(content);
  }
  expect(await browse("goto", "/report")).toContain("downloaded: ");
  await browse("download", "#server", "out/mine.csv");
  expect(project.read("out/mine.csv")).toBe("a,b");
  expect(await refused(1, "download", "#none", "--timeout", "200")).toContain("no download began");
  expect(project.read(".proofrun/.gitignore")).toBe("*\n");
});

test("upload sends the real bytes of a path relative to the caller, also through a button", async () => {
  project.write("deep/note.txt", "real bytes é");
  mkdirSync(join(project.dir, "deep/er"));
  const show = `onchange="this.files[0].text().then((text) => { out.textContent = this.id + ': ' + text })"`;
  await open(
    `<input id=plain type=file ${show}><input id=hidden type=file hidden ${show}><button onclick="document.all.hidden.click()">Choose</button><p id=out></p>`,
  );
  for (const [target, id] of [
    ["#plain", "plain"],
    ["button", "hidden"],
  ]) {
    const { code } = await project.browse(["upload", target, "../note.txt"], {
      cwd: join(project.dir, "deep/er"),
    });
    expect(code).toBe(0);
    await browse("expect", "text", `${id}: real bytes é`);
  }
  expect(await refused(2, "upload", "#plain", "missing.txt")).toContain("missing.txt does not exist");
});

test("errors and failed requests are in the reply and in the logs", async () => {
  site.routes["/api"] = () => new Response("", { status: 500 });
  await browse("chain", "console --clear", "network --clear");
  // A rejection is reported in a later task, which a quick response can overtake, so the request follows it.
  await open(`<button onclick="console.log('fine'); Promise.reject(new Error('rejected')); null.boom">Go</button>
    <script>addEventListener("unhandledrejection", () => fetch("/api"))</script>`);
  await browse("expect", "no-errors");
  const reply = await browse("click", "button");
  const errors = await browse("console", "--errors");
  for (const text of [reply, errors])
    expect(text).toMatch(/uncaught: TypeError: .*boom.*\nuncaught: Error: rejected/);
  expect(errors).not.toContain("fine");
  expect(reply).toMatch(/request failed: GET .*\/api 500/);
  expect(contentOf(await browse("network", "--failed"))).toMatch(/^GET .*\/api 500 \d+ms$/);
  expect(await refused(1, "expect", "no-errors")).toContain("3 errors");
});

test("a reply waits for what the action set off: a debounce, then a request", async () => {
  site.routes["/search"] = () => Bun.sleep(150).then(() => new Response("3 results"));
  await open(
    `<input oninput="setTimeout(async () => { out.textContent = await (await fetch('/search')).text() }, 200)"><p id=out></p><button>Dead</button>`,
  );
  expect(await browse("fill", "input", "tea")).toContain("+ 3 results");
  expect(await browse("click", "button")).toEndWith("nothing changed on the page");
});

test("a page that polls, streams and animates for ever holds no action up", async () => {
  site.routes["/poll"] = () => new Response("x");
  site.routes["/hang"] = () => new Promise(() => undefined);
  await open(`<style>@keyframes pulse { to { transform: translateX(3px) } } button { animation: pulse .3s infinite alternate }</style>
    <button onclick="n.textContent++; spin()">Go</button><p id=n>0</p><i id=clock></i>
    <script>function spin() { clock.dataset.at = Date.now(); requestAnimationFrame(spin) } spin(); fetch("/hang");
    (async () => { for (;;) { await fetch("/poll"); await new Promise((done) => setTimeout(done, 20)) } })()</script>`);
  // An action that waited for quiet would sit out this time-out, and the test's own with it.
  for (const count of [1, 2, 3])
    expect(await browse("click", "button", "--timeout", "600000")).toContain(`+ ${count}`);
  await browse("expect", "text", "Error", "--not", "--timeout", "1000");
});

test("back, forward, reload and a page that does not load", async () => {
  await open("<p>First</p>");
  await open("<p id=p>Second</p>");
  expect(await browse("back")).toContain("First");
  expect(await browse("forward")).toContain("Second");
  expect(await refused(1, "forward")).toContain("no page to go forward to");
  await browse("js", "p.remove()");
  expect(await browse("reload")).toContain("Second");
  expect(await browse("open", "/missing")).toStartWith("loaded, with HTTP status 404");
  const closed = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response() });
  const { href } = closed.url;
  await closed.stop();
  expect(await refused(1, "goto", href)).toContain("nothing is listening there");
  await open("<p>Back again</p>");
});

test("wait holds until an element, a text or an address is there or gone", async () => {
  await open(
    `<p id=spinner>Loading</p><script>function later(work) { new Promise((done) => setTimeout(done, 300)).then(work) }</script>`,
  );
  const after = async (script, ...wait) =>
    await browse(
      "chain",
      JSON.stringify([
        ["js", `later(() => ${script})`, "-q"],
        ["wait", ...wait],
      ]),
    );
  expect(await after("document.body.append('Ready')", "--text", "Ready")).toContain("+ Ready");
  expect(await after("spinner.remove()", "#spinner", "--gone")).toContain("- Loading");
  expect(await after("document.body.innerHTML += '<li>a<li>b'", "li")).toContain("row: b");
  expect(await after("location.hash = 'done'", "--url", "#done")).toContain("#done");
  expect(await refused(1, "wait", "#never", "--timeout", "100")).toContain("did not appear");
  expect(await refused(2, "wait", "2000")).toContain("Wait for what you expect");
});

test("js and eval print values, and fail when the script throws", async () => {
  await open("<p>Hi</p>");
  expect(await browse("js", "({ a: [1] })")).toBe('{"a":[1]}');
  expect(await browse("js", "const a = 2; a * 3")).toBe("6");
  expect(await browse("js", "const a = await Promise.resolve(2); return a")).toBe("2");
  expect(await refused(1, "js", "nope()")).toContain("nope is not defined");
  project.write("count.js", "// Counts\ndocument.querySelectorAll('p').length;\n");
  expect(await browse("eval", "count.js")).toBe("1");
});

test("a chain is checked whole, stops at the first failure and reports all changes once", async () => {
  await open(`<input id=a><input id=b><button onclick="document.title = 'clicked'">Go</button>`);
  expect(await refused(2, "chain", "click button", "clik button")).toContain(
    "Command 2 of the chain is wrong, so none has run",
  );
  const stopped = await project.browse([
    "chain",
    "fill #a one",
    "expect text Nope --timeout 0",
    "click button",
  ]);
  expect([stopped.code, stopped.stderr]).toEqual([1, expect.stringContaining("stopped at command 2 of 3")]);
  expect(await browse("title")).toBe("");
  const { stdout } = await project.browse(["chain"], { stdin: "fill #a 'x | y'\nfill #b two | url" });
  expect(stdout.match(/<page-content/g)).toHaveLength(1);
  expect(stdout).toMatch(/value="x \| y" @e\d+ textbox value="two"/);
});

test("a chain shows what an action did before it leaves the page, and any error of a quiet one", async () => {
  await open(`<button onclick="this.after('Saved')">Save</button><button onclick="null.boom">Break</button>`);
  const reply = await browse("chain", 'click button "Save"', "reload -q", 'click button "Break" -q');
  expect(reply).toMatch(/Saved.*loaded.*uncaught: TypeError/s);
});

test("a form that the browser will not send says why", async () => {
  await open("<form><input type=number max=8 value=9 aria-label=Hours><button>Book</button></form>");
  for (const _ of ["first", "again"])
    expect(await browse("click", "button")).toMatch(/form not sent: spinbutton "Hours": .*8/);
});

test("screenshots, responsive and pdf write real files of the right size", async () => {
  await open(
    `<body style="margin: 0"><div id=box style="width: 500px; height: 900px; background: red"></div>`,
  );
  const sizeOf = (path) => [16, 20].map((at) => readFileSync(path).readUInt32BE(at));
  expect(sizeOf(await browse("screenshot"))).toEqual([1280, 720]);
  expect(sizeOf(await browse("screenshot", "--full", "full.png"))).toEqual([1280, 900]);
  expect(sizeOf(await browse("screenshot", "#box", "-o", "box.png"))).toEqual([500, 900]);
  expect(await refused(2, "screenshot", "shot.gif")).toContain("must end in .png or .jpg");
  expect(await browse("responsive", "shots/box")).toMatch(
    /375px: .*box-mobile\.png \(overflows sideways by 125px\)\n768px: .*png\n1280px/,
  );
  expect(await browse("js", "innerWidth")).toBe("1280");
  expect(readFileSync(await browse("pdf"), "latin1")).toStartWith("%PDF");
});

test("perf measures the page, and a trace is the user's alone", async () => {
  site.routes["/slow"] = () =>
    Bun.sleep(300).then(() => `<div id=gap></div><h1>Late</h1><p>${"text ".repeat(500)}</p>`);
  expect(await refused(1, "trace", "stop")).toContain("No trace is running");
  await browse("trace", "start");
  await browse("goto", `${site.url}/slow`);
  await browse("js", "new Promise((done) => setTimeout(() => done(gap.style.height = '300px'), 600))");
  const { vitals } = JSON.parse(await browse("perf", "--json")).data;
  expect(vitals.TTFB.value).toBeGreaterThanOrEqual(300);
  expect(vitals.LCP.value).toBeGreaterThanOrEqual(vitals.TTFB.value);
  expect(vitals.CLS.value).toBeGreaterThan(0);
  const [path] = (await browse("trace", "stop")).split("\n");
  expect(readFileSync(path, "latin1")).toContain("trace.network");
  expect(statSync(path).mode & 0o777).toBe(0o600);
});
