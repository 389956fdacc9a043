import { expect, test } from "bun:test";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { filesUnder, html, serve } from "../../../test/project.ts";
import {
  bySuite,
  CART_PAGE,
  CART_PROOF,
  CART_SUITE,
  statuses,
  suiteProject,
} from "../../../test/support/suites.ts";

test("a suite is proven once, and then replays with no agent, also at another address", async () => {
  await using project = suiteProject();
  const first = await project.prove(CART_PROOF.replace("goto /", `goto ${project.site.url}/`));
  expect([first.code, ...statuses(first)]).toEqual([0, "cart PASS agent"]);
  expect(project.recording()).toContain(`
  - number: 1
    text: Open the cart.
    commands:
      - { action: goto, url: / }
  - number: 2
    text: Add Beta.
    commands:
      - { action: click, target: button "Add" in row "Beta" }
`);
  expect(project.recording()).toContain("format_version: 2");
  project.site.stop();
  using moved = serve({ "/": CART_PAGE });
  const second = await project.replay(["--var", `base_url=${moved.url}`]);
  expect([second.code, ...statuses(second)]).toEqual([0, "cart PASS replay"]);
  expect(JSON.parse(readFileSync(join(second.json.run_dir, "results/summary.json"), "utf8"))).toEqual(
    second.json,
  );
});

test("when the buttons still work but the total is wrong, the expectation fails in the suite's words", async () => {
  await using project = suiteProject();
  project.recordCart({ timeout: 500 });
  project.site.routes["/"] = `${CART_PAGE.replace("add(30)", "add(30.5)")}<script src=/prices.js></script>`;
  const { code, stdout } = await project.proofrun(["run", "--agent-command", "exit 9"]);
  expect(code).toBe(1);
  expect(stdout).toContain("Step 3: Then the total is $30.00.");
  expect(stdout).toMatch(/errors: +GET .*\/prices.js 404\n/);
  expect(stdout).toMatch(/expected: +"Total \$30\.00"\n +actual: .*Total \$30\.50/);
  expect(
    readFileSync(/screenshot: (.*)/.exec(stdout)[1])
      .subarray(1, 4)
      .toString(),
  ).toBe("PNG");
});

test("a redesign that renames, wraps and reorders everything still passes", async () => {
  await using project = suiteProject();
  project.recordCart();
  const card = (name, price) =>
    `<div class=x7f><div class=q1><h3>${name}</h3></div><i>$${price}.00</i><div><button onclick="add(${price})"><span>Add</span></button></div></div>`;
  project.site.routes["/"] = CART_PAGE.replace(
    /<table>.*<\/table>/s,
    `<div class=k2>${card("Beta", 30)}${card("Alpha", 10)}</div>`,
  );
  expect(statuses(await project.replay())).toEqual(["cart PASS replay"]);
});

test("a look-alike stands in for a control, unless it was there beside it or the recording is strict", async () => {
  const page = (help, add, footer = "") =>
    `<header><a href="#help">Help</a></header><main>${help}${CART_PAGE.replace(/<button (onclick="add\(30\)")>Add<.button>/, add)}</main>${footer}`;
  await using project = suiteProject({ routes: { "/": page("<button>Help</button>", "$&") } });
  const visits = `browse click 'link "Help"' && browse expect visible 'button "Help"' --timeout 200`;
  await project.prove(`${CART_PROOF.replace("--step 2", "--step 2 --timeout 200")}\n${visits}`);
  expect(project.recording()).toContain('target: exactly button "Help"');
  const failure = async () => (await project.replay(["--frozen", "--no-trace"])).json.suites[0].reason;

  // It gets past the link that replaced Add, and past the repeated Help link, to the button that is gone.
  project.site.routes["/"] = page(
    "",
    '<a href="#" $1>🛒 add</a>',
    '<footer><a href="#help">Help</a></footer>',
  );
  expect(await failure()).toStartWith('exactly button "Help" is not on the page');
  project.write("cart.web-executor.flow.yaml", project.recording().replace("leeway: true\n", ""));
  expect(await failure()).toStartWith('button "Add" in row "Beta" is not on the page');
});

test("an element that is gone fails its step with the nearest candidates, and no other is clicked", async () => {
  await using project = suiteProject();
  project.recordCart({ timeout: 300 });
  let clicked = false;
  project.site.routes["/clicked"] = () => {
    clicked = true;
  };
  project.site.routes["/"] = CART_PAGE.replace('add(30)">Add', 'add(30)">Add now').replace(
    "add(10)",
    "fetch('/clicked')",
  );
  const { code, json } = await project.proofrun(["run", "--json", "--frozen"]);
  expect([code, json.suites[0].status, json.suites[0].failed_step.number]).toEqual([1, "FAILED", 2]);
  expect(json.suites[0].reason).toContain('button "Add now"');
  expect(clicked).toBe(false);
});

test("an optional action is skipped when its element is absent", async () => {
  const banner = "<div role=dialog><button onclick='this.parentNode.remove()'>Accept cookies</button></div>";
  await using project = suiteProject({ routes: { "/": banner + CART_PAGE } });
  await project.prove(CART_PROOF.replace("\n", "\nbrowse click 'text=Accept cookies' --optional\n"));
  expect(project.recording()).toContain('{ action: click, target: button "Accept cookies", optional: true }');
  project.site.routes["/"] = CART_PAGE;
  expect(statuses(await project.replay())).toEqual(["cart PASS replay"]);
});

test("a recording is current whatever the line ends and encoding, and stale once the text changes", async () => {
  await using project = suiteProject();
  project.recordCart();
  project.write("cart.md", Buffer.from(`\ufeff${CART_SUITE.replaceAll("\n", "\r\n")}`, "utf16le"));
  expect(statuses(await project.replay())).toEqual(["cart PASS replay"]);

  project.write("cart.md", CART_SUITE.replace("Add Beta", "Put Beta in"));
  const before = project.recording();
  const frozen = await project.replay(["--frozen"]);
  expect([frozen.code, ...statuses(frozen)]).toEqual([1, "cart UNPROVEN null"]);
  expect(frozen.json.suites[0].reason).toContain("cart.md has changed");
  expect(project.recording()).toBe(before);
  expect(statuses(await project.prove(CART_PROOF))).toEqual(["cart PASS agent"]);
  expect(project.recording()).toContain("Put Beta in");
});

test("a failed attempt to record anew leaves the old recording", async () => {
  await using project = suiteProject();
  project.recordCart();
  const before = project.recording();
  expect(statuses(await project.prove("true", ["--rerecord"]))).toEqual(["cart UNPROVEN agent"]);
  expect(project.recording()).toBe(before);
});

test("a recording that was edited must still be well formed, and still prove its suite", async () => {
  await using project = suiteProject();
  project.recordCart();
  const recorded = project.recording();
  project.write("cart.web-executor.flow.yaml", recorded.replace("text: Total", "nto: true, text: Total"));
  const typo = await project.replay();
  expect(typo.code).toBe(2);
  expect(typo.stderr).toMatch(
    /cart\.web-executor\.flow\.yaml:20: "expect text" has no key "nto"\. Did you mean "not"\?/,
  );

  project.write("cart.web-executor.flow.yaml", recorded.replace("Total $30.00 }", "Total }"));
  expect(statuses(await project.replay())).toEqual(["cart UNPROVEN replay"]);
});

test("login state, ${unique} and captured values reach dependent suites, and no others", async () => {
  const accounts = new Set();
  const routes = {
    "/": `<form action=/join><label>Email <input name=email></label><button>Join</button></form>`,
    "/join": (request) => {
      const email = new URL(request.url).searchParams.get("email");
      if (accounts.has(email)) return "<p>Taken</p>";
      accounts.add(email);
      const page = `<p>Your number is <b>N${1000 + accounts.size}</b></p><a href=/me>Me</a>
        <script>localStorage.theme = "dark"; sessionStorage.tab = "second"; history.replaceState(0, "", "/home")</script>`;
      return html(page, { "set-cookie": `who=${email}` });
    },
    "/home": "<a href=/me>Me</a>",
    "/me": (request) =>
      `<p>${request.headers.get("cookie") ?? "Nobody"} N${1000 + accounts.size}</p>
       <script>document.write(localStorage.theme, " ", sessionStorage.tab)</script>`,
  };
  const suites = {
    profile: { text: "1. Open the profile.\n2. Then it shows the account.", needs: ["join"] },
    join: "1. Join.\n2. Then a number is given.",
    guest: '1. Open the profile.\n2. Then it shows "Nobody".',
  };
  await using project = suiteProject({ routes, suites });
  const first = await project.prove(
    bySuite({
      join: `browse goto /; browse fill input 'u-\${unique}@example.com'; browse press Enter
        browse capture number b --step 2; browse expect text N1001`,
      profile: `ls -lR ../../state > state.txt; browse click a; browse expect text 'u-\${unique}@example.com N1001 dark second' --step 2`,
      guest: "browse goto /me; browse expect text Nobody --step 2",
    }),
  );
  expect(statuses(first)).toEqual(["join PASS agent", "profile PASS agent", "guest PASS agent"]);
  expect(project.recording("join")).toContain('name: number, target: text after "Your number is"');
  expect(project.recording("profile")).toContain("${number} dark second");
  expect(readFileSync(join(first.json.run_dir, "suites/profile/state.txt"), "utf8")).toContain("-rw-------");
  expect(existsSync(join(first.json.run_dir, "state"))).toBe(false);

  const second = await project.replay(["profile"]);
  expect(statuses(second)).toEqual(["join PASS replay", "profile PASS replay"]);
  expect(accounts.size).toBe(2);
  expect(JSON.parse(readFileSync(join(second.json.run_dir, "run_meta.json"), "utf8"))).toMatchObject({
    dag_nodes: ["join", "profile"],
    dag_edges: [{ from: "join", to: "profile" }],
    executor: "web-executor",
    agent: null,
  });
});

test("a secret that the page echoes and logs is in no file, reply or prompt", async () => {
  const secret = 'tr0ub4dor &"3x';
  const page = `<label>Password <input type=password id=p></label>
    <button onclick="out.textContent = 'Sent ' + p.value; console.error(p.value); fetch('/log?p=' + encodeURIComponent(p.value))">Send</button><p id=out></p>`;
  await using project = suiteProject({
    routes: { "/": page },
    suites: { login: '1. Send the password.\n2. Then the page shows "Sent".' },
    scenario: { secrets: ["APP_PASSWORD"], pre_test_scripts: [{ path: "start.sh" }] },
    files: { "start.sh": 'echo "starting with $APP_PASSWORD and key $ANTHROPIC_API_KEY."' },
  });
  const env = { APP_PASSWORD: secret, ANTHROPIC_API_KEY: "dummy-model-key" };
  const script = `cat > prompt.txt; env > env.txt; browse goto /
    browse fill input 'made-up-password' 2> refusal.txt
    browse fill input --var APP_PASSWORD; browse click button; browse snapshot; browse console; browse network
    browse js 'p.value'; browse expect text Sent --step 2 --timeout 300`;
  const proven = await project.prove(script, [], { env });
  project.site.routes["/"] = page.replace("'Sent '", "'Lost '");
  const failed = await project.replay(["--trace"], { env });
  expect([...statuses(proven), ...statuses(failed)]).toEqual(["login PASS agent", "login FAILED replay"]);

  const inRun = (run, path) => readFileSync(join(run.json.run_dir, path), "utf8");
  expect(project.recording("login")).toContain('target: textbox "Password", var: APP_PASSWORD');
  expect(inRun(proven, "suites/login/refusal.txt")).toContain("--var");
  expect(inRun(proven, "suites/login/evidence/agent.log")).toContain("Sent [secret:APP_PASSWORD]");
  expect(inRun(proven, "logs/pre-1-start.sh.log")).toBe("starting with [secret:APP_PASSWORD] and key .\n");
  expect(inRun(failed, "suites/login/evidence/network.log")).toContain("p=[secret:APP_PASSWORD]");
  const texts = [proven.stdout, proven.stderr, failed.stdout, failed.stderr];
  for (const text of [...texts, ...filesUnder(project.root).map((path) => readFileSync(path, "latin1"))]) {
    expect(text).not.toContain("tr0ub4dor");
  }
  expect(existsSync(failed.json.suites[0].screenshot)).toBe(true);
  expect(statSync(failed.json.suites[0].trace).mode & 0o777).toBe(0o600);
});

test("a script is recorded only if it changed the page", async () => {
  await using project = suiteProject({
    suites: { cart: CART_SUITE.replace("Add Beta.", "Add Beta with a script.") },
  });
  await project.prove(`browse goto /; browse js 'document.title'; browse js 'add(30)' --step 2
    browse expect text 'Total $30.00' --step 3`);
  expect(project.recording()).not.toContain("document.title");
  expect(statuses(await project.replay())).toEqual(["cart PASS replay"]);
});

test("a twin is recorded by its place, which no longer holds once there are more of them", async () => {
  const twin = (step) => `<button onclick='out.textContent = +out.textContent + ${step}'></button>`;
  await using project = suiteProject({
    routes: { "/": `${twin(1)}${twin(2)}<p id=out>0</p>` },
    suites: { twins: '1. Press the second.\n2. Then it shows "2".' },
  });
  const proven = await project.prove(
    "browse goto /; browse click @e2 > reply.txt 2>&1; browse expect text 2 --step 2",
  );
  expect(statuses(proven)).toEqual(["twins PASS agent"]);
  expect(readFileSync(join(proven.json.run_dir, "suites/twins/reply.txt"), "utf8")).toContain(
    "2nd of 2 button",
  );
  expect(statuses(await project.replay())).toEqual(["twins PASS replay"]);
  project.site.routes["/"] = `${twin(1)}${twin(2)}${twin(3)}<p id=out>0</p>`;
  expect((await project.replay(["--frozen"])).json.suites[0]).toMatchObject({
    status: "FAILED",
    failed_step: { number: 1 },
  });
});

test.each(["first row in table", "tr:first-child"])(
  "a check on order, in %s, still checks the order on replay",
  async (where) => {
    await using project = suiteProject({
      suites: { cart: '1. Open the cart.\n2. Then "Alpha" comes first.' },
    });
    await project.prove(`browse goto /; browse expect text Alpha --in '${where}' --step 2 --timeout 200`);
    project.site.routes["/"] = CART_PAGE.replace("Alpha", "Gamma").replace("Beta", "Alpha");
    expect(statuses(await project.replay())).toEqual(["cart FAILED replay"]);
  },
);

test("a password that is also an ordinary word on the page does not spoil the recording", async () => {
  const page = `<input id=u aria-label=User><input type=password aria-label=Password><button onclick="this.after('Hello ' + u.value)">Go</button>`;
  await using project = suiteProject({
    routes: { "/": page },
    suites: { login: '1. Log in.\n2. Then the page shows "Hello admin".' },
    scenario: { secrets: ["PW"] },
  });
  const options = { env: { PW: "admin" } };
  const script = `browse goto /; browse fill '#u' admin; browse fill '[type=password]' --var PW; browse click button
    browse expect text 'Hello admin' --step 2`;
  expect(statuses(await project.prove(script, [], options))).toEqual(["login PASS agent"]);
  expect(project.recording("login")).not.toContain("admin");
  expect(statuses(await project.replay([], options))).toEqual(["login PASS replay"]);
});

test("frames, shadow roots, dialogs, uploads and new tabs all replay", async () => {
  const field = (name) =>
    `<label>${name} <input onchange="this.parentNode.after('Got ' + this.value)"></label>`;
  const routes = {
    "/frame": field("Card"),
    "/receipt": "<p>Receipt</p>",
    "/": `<iframe id=f></iframe><div id=host></div><input type=file aria-label=Photo onchange="this.files[0].text().then((text) => this.after(text))">
      <button onclick="confirm('Pay?') && window.open('/receipt')">Pay</button>
      <script>f.src = "//localhost:" + location.port + "/frame"; host.attachShadow({ mode: "closed" }).innerHTML = \`${field("Code")}\`</script>`,
  };
  await using project = suiteProject({
    routes,
    suites: {
      pay: '1. Fill it in.\n2. Then it shows "Got 4242", "Got 007" and "pixels".\n3. Pay.\n4. Then a tab shows "Receipt".',
    },
    files: { "fixtures/photo.txt": "pixels" },
  });
  const script = `browse goto /; browse fill @e2 4242; browse press Tab; browse fill @e3 007; browse press Tab
    browse upload @e4 fixtures/photo.txt
    browse chain 'expect text "Got 4242" --step 2' 'expect text "Got 007"' 'expect text pixels'
    browse click @e5 --step 3; browse dialog accept; browse tab 2; browse expect text Receipt --step 4`;
  expect(statuses(await project.prove(script))).toEqual(["pay PASS agent"]);
  expect(statuses(await project.replay())).toEqual(["pay PASS replay"]);
});
