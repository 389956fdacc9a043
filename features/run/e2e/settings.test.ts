// Settings from the scenario and from flags, dates relative to today, and logins that cannot be shared.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { filesUnder, html } from "../../../test/project.ts";
import { bySuite, statuses, suiteProject } from "../../../test/support/suites.ts";

const env = { STAGING: "made-up-p4ss" };
const guarded =
  (body) =>
  ({ headers }) =>
    headers.get("authorization") === `Basic ${btoa(`qa:${env.STAGING}`)}`
      ? body(headers)
      : new Response("Who?", { status: 401, headers: { "www-authenticate": "Basic realm=x" } });
const amend = (project, from, to) =>
  project.write("proofrun.yaml", project.read("proofrun.yaml").replace(from, to));
const withSettings = (project, settings) =>
  amend(project, /base_url.*/, `$&\n  settings: ${JSON.stringify(settings)}`);

test("the scenario's settings reach the browser, a flag goes before them, and no secret is written down", async () => {
  const page = (headers) =>
    `<meta name=viewport content="width=device-width"><p id=out></p><script>out.textContent = [navigator.language, innerWidth, new Date().getFullYear(), ${headers.has("x-token")}].join(' ')</script>`;
  await using project = suiteProject({
    routes: { "/": guarded(page) },
    suites: { look: '1. Open the app.\n2. Then it shows "de-DE 412 2031 true".' },
    scenario: { secrets: ["STAGING"] },
  });
  withSettings(project, {
    locale: "de-DE",
    device: "Pixel 7",
    clock: "2031-05-05",
    basic_auth: { username: "qa", password: "${STAGING}" },
    headers: { "X-Token": "${STAGING}" },
  });
  const proven = await project.prove(
    "browse goto / --step 1; browse settings > settings.txt; browse expect text 'de-DE 412 2031 true' --timeout 300 --step 2",
    [],
    { env },
  );
  expect(statuses(proven), proven.stdout).toEqual(["look PASS agent"]);
  expect(statuses(await project.replay([], { env }))).toEqual(["look PASS replay"]);
  const french = await project.replay(["--setting", "locale=fr-FR"], { env });
  expect(french.json.suites[0].actual).toContain("fr-FR 412");
  expect(
    filesUnder(project.root).filter((path) => readFileSync(path, "latin1").includes(env.STAGING)),
  ).toEqual([]);
  expect((await project.replay(["--setting", "local=fr"], { env })).stderr).toContain(
    'Did you mean "locale"',
  );
  amend(project, '"locale":"de-DE"', '"geolocation":"north"');
  expect(await project.replay([], { env })).toMatchObject({
    code: 2,
    stdout: expect.stringMatching(/proofrun.yaml:\d+.*LATITUDE,LONGITUDE/),
  });
});

test("a login for the site that one suite sets is inherited, and only by a secret's name", async () => {
  const suite = '1. Open the app.\n2. Then it shows "Staging".';
  await using project = suiteProject({
    routes: { "/": guarded(() => "<h1>Staging</h1>") },
    suites: { first: suite, second: { text: suite, needs: ["first"] } },
    scenario: { secrets: ["STAGING"] },
  });
  const look = "browse goto / --step 1; browse expect text Staging --step 2";
  const first = `browse setting basic_auth qa:other-pass && exit 1; browse setting basic_auth qa --var STAGING; ${look}`;
  expect(statuses(await project.prove(bySuite({ first, second: look }), [], { env }))).toEqual([
    "first PASS agent",
    "second PASS agent",
  ]);
  expect(statuses(await project.replay([], { env }))).toEqual(["first PASS replay", "second PASS replay"]);
});

test("a suite that is proven in Sydney on a Monday replays in UTC on a Friday", async () => {
  const page = (
    shift,
  ) => `<input type=date aria-label=Due onchange="const due = new Date(this.value + 'T00:00'), days = Math.ceil((due - new Date()) / 864e5); due.setDate(due.getDate() + ${shift});
    out.textContent = days + ' days, until ' + due.toLocaleDateString('en-US', { dateStyle: 'medium' })"><p id=out></p>`;
  await using project = suiteProject({
    routes: { "/": page(0) },
    suites: {
      spoken: "1. Open the app.\n2. Choose the date 3 days from today.\n3. Then it shows that date.",
      written:
        '1. Open the app.\n2. Enter "${today+1w}".\n3. Then it shows "7 days, until ${today+1w:MMM D, YYYY}".',
    },
  });
  const script = (date, text) =>
    `browse goto / --step 1; browse fill input '${date}' --step 2; browse expect text '${text}' --timeout 300 --step 3`;
  const proven = await project.prove(
    bySuite({
      spoken: script("2030-01-17", "3 days, until Jan 17, 2030"),
      written: script("${today+1w}", "7 days, until ${today+1w:MMM D, YYYY}"),
    }),
    ["--setting", "clock=2030-01-14T08:00"],
    { env: { TZ: "Australia/Sydney" } },
  );
  expect(statuses(proven), proven.stdout).toEqual(["spoken PASS agent", "written PASS agent"]);
  expect(proven.stderr).not.toContain("defined nowhere");
  expect(project.recording("spoken")).toContain("${today+3:MMM D, YYYY}");
  const friday = () => project.replay(["--setting", "clock=2030-05-31T23:00Z"], { env: { TZ: "UTC" } });
  expect(statuses(await friday())).toEqual(["spoken PASS replay", "written PASS replay"]);
  project.site.routes["/"] = page(1);
  expect(statuses(await friday())).toEqual(["spoken FAILED replay", "written FAILED replay"]);
});

const KEY_STORE = `const store = (mode) => new Promise((resolve) => { const opening = indexedDB.open('auth'); opening.onupgradeneeded = () => opening.result.createObjectStore('keys');
  opening.onsuccess = () => resolve(opening.result.transaction('keys', mode).objectStore('keys')) });`;

function rotatingApp() {
  const valid = new Set();
  const issue = () => new Response(String([...valid.add(crypto.randomUUID())].at(-1)));
  return {
    "/": `<button onclick="fetch('/login', { method: 'POST' }).then(keep)">Log in</button><button onclick="fetch('/refresh', { method: 'POST', body: localStorage.token }).then(keep).then((ok) => { out.textContent = ok ? 'Orders loaded' : 'Logged out' })">Orders</button><p id=out></p>
      <script>async function keep(answer) { localStorage.token = await answer.text(); out.textContent = 'Logged in'; return answer.ok }</script>`,
    "/login": issue,
    "/refresh": async (request) =>
      valid.delete(await request.text()) ? issue() : new Response("", { status: 401 }),
  };
}

const keyApp = () => ({
  "/": html(`<button onclick="logIn()">Log in</button><button onclick="orders()">Orders</button><p id=out></p><script>${KEY_STORE}
    async function logIn() { const key = await crypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, ['sign']); (await store('readwrite')).put({ key }, 'me').onsuccess = () => { out.textContent = 'Logged in' } }
    async function orders() { (await store('readonly')).get('me').onsuccess = ({ target }) => { out.textContent = target.result?.key instanceof CryptoKey ? 'Orders loaded' : 'Logged out' } }</script>`).text(),
});

test.each([
  [
    "a refresh token that works once",
    rotatingApp,
    /"token", which the app had replaced during "one".*share: false/,
  ],
  ["a non-extractable key", keyApp, /non-extractable key in the IndexedDB database "auth".*share: false/],
])("a login with %s names the setting with which two suites can need it", async (_, app, hint) => {
  const orders = { text: '1. Click "Orders".\n2. Then it shows "Orders loaded".', needs: ["login"] };
  const routes = app();
  await using project = suiteProject({
    routes: { ...routes, "/": await routes["/"] },
    suites: { login: '1. Log in.\n2. Then it shows "Logged in".', one: orders, two: orders },
  });
  const check = `browse click 'button "Orders"' --step 1; browse expect text 'Orders loaded' --timeout 500 --step 2`;
  const script = bySuite({
    login: `browse goto / --step 1; browse click 'button "Log in"'; browse expect text 'Logged in' --step 2`,
    one: check,
    two: check,
  });
  const shared = await project.prove(script);
  expect(shared.json.suites[2], shared.stdout).toMatchObject({
    name: "two",
    reason: expect.stringMatching(hint),
  });
  amend(project, "path: login.md", "$&\n    share: false");
  const own = await project.prove(script);
  expect(own.json.suites.filter(({ status }) => status !== "PASS")).toEqual([]);
  expect(statuses(await project.replay())).toEqual([
    "login PASS replay",
    "one PASS replay",
    "two PASS replay",
  ]);
});
