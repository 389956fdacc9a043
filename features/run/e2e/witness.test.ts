// Damage that no step speaks of fails a replay, and harmless change does not.
import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { parse, stringify } from "yaml";
import { serve } from "../../../test/project.ts";
import { suiteProject } from "../../../test/support/suites.ts";

const other = serve({ "/hit": () => new Response("", { status: 500 }) });
const POST = (path) => `fetch('${path}', { method: 'POST', body: '{}' })`;
const status = (code) => () => new Response("{}", { status: code });
const file = (type, body) => () => new Response(body, { headers: { "content-type": type } });

const editor = ({
  save = POST("/api/notes"),
  typing = "",
  price = "$4.00",
  head = "",
  css = "/app.1a2b3c4d.css",
} = {}) =>
  `<link rel=stylesheet href=${css}><img src=/logo.svg alt=Logo><img src=/gone.png alt=Old><h1>Notes</h1>${head}
   <input aria-label=Title oninput="${typing}"><button onclick="out.textContent = 'Saved'; price.textContent = '${price}'; ${save}">Save</button>
   <p id=out></p><p>Price <b id=price></b></p><div id=extra></div><script>setTimeout(() => { throw new Error("Old bug " + Date.now()) })</script>`;

const ROUTES = {
  "/": editor(),
  "/api/notes": status(200),
  "/api/v2/note": status(201),
  "/api/draft": status(200),
  "/app.1a2b3c4d.css": file("text/css", "h1 { color: navy }"),
  "/app.9f8e7d6c.css": file("text/css", "h1 { color: navy }"),
  "/logo.svg": file("image/svg+xml", '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'),
};
const andThen = (script) => ({ "/": editor({ save: `${POST("/api/notes")}; ${script}` }) });
const shows = (html) => andThen(`extra.innerHTML = '${html}'`);

const suite = '1. Open the notes.\n2. Write a title.\n3. Save it.\n4. Then it shows "Saved".\n';
const project = suiteProject({ routes: ROUTES, suites: { save: suite } });
const scenario = parse(project.read("proofrun.yaml"));
let proven = "";

beforeAll(async () => {
  await project.prove(`browse goto / --step 1; browse fill input Plan --step 2
    browse click button --step 3; browse expect text Saved --step 4`);
  proven = project.recording("save");
});

afterAll(async () => {
  other.stop();
  await project[Symbol.asyncDispose]();
});

async function replayWith(routes, { witness, args = ["--frozen"], recording = proven } = {}) {
  Object.assign(project.site.routes, ROUTES, routes);
  project.write("save.web-executor.flow.yaml", recording);
  project.write("proofrun.yaml", stringify({ ...scenario, defaults: { trace: false, witness } }));
  return (await project.replay(args)).json.suites[0];
}

test("a recording keeps what each step sent, and what was already wrong", () => {
  expect(parse(proven).steps.map(({ witness }) => witness)).toEqual([
    { errors: ["Error: Old bug #"], missing: ["image /gone.png"] },
    undefined,
    { writes: ["POST /api/notes 200"] },
    undefined,
  ]);
});

describe("the checks pass, and the replay fails on", () => {
  test.each([
    ["a new uncaught error", andThen("null.total"), 3, "TypeError"],
    ["a save that answers 500", { "/api/notes": status(500) }, 3, "POST /api/notes 500"],
    ["a save that answers 403", { "/api/notes": status(403) }, 3, "POST /api/notes 403"],
    ["a save that is not sent", { "/": editor({ save: "" }) }, 3, "no write"],
    [
      "a save that is sent twice",
      andThen(`setTimeout(() => ${POST("/api/notes")}, 100)`),
      3,
      "200; POST /api/notes 200",
    ],
    ["a lost stylesheet", { "/app.1a2b3c4d.css": undefined }, 1, "app.1a2b3c4d.css 404"],
    ["a lost image", { "/logo.svg": undefined }, 1, "logo.svg 404"],
    ["a price that reads NaN", { "/": editor({ price: "$NaN" }) }, 3, "Price $NaN"],
    ["an error banner", shows("<div role=alert>The sync service is down</div>"), 3, "is down"],
    ["an error in plain text", shows("<p>Something went wrong.</p>"), 3, "went wrong"],
  ])("%s", async (_, routes, number, actual) => {
    const verdict = await replayWith(routes);
    expect(verdict).toMatchObject({ status: "FAILED", failed_step: { number } });
    expect(verdict.actual).toContain(actual);
    expect(verdict.reason).toContain("proofrun run save --update");
  });
});

describe("the replay stays quiet on", () => {
  test.each([
    [
      "a clock, hashed names, a new paragraph and a new GET",
      {
        "/": editor({
          css: "/app.9f8e7d6c.css",
          head: "<p>Report an error to us.</p><p role=alert>New: dark mode</p><p id=t></p><script>fetch('/api/news'); setInterval(() => t.textContent = new Date().toISOString(), 20)</script>",
        }),
      },
    ],
    ["a write that has moved to another path", { "/": editor({ save: POST("/api/v2/note") }) }],
    [
      "a write that comes after a pause",
      { "/": editor({ save: `setTimeout(() => ${POST("/api/notes")}, 1200)` }) },
    ],
    ["an autosave", { "/": editor({ typing: `setTimeout(() => ${POST("/api/draft")}, 150)` }) }],
    [
      "polling, also where it fails",
      {
        "/": editor({
          head: `<script>setInterval(() => ${POST("/api/poll")}, 15); (async () => { for (;;) { await new Promise((r) => setTimeout(r, 15)); await (await fetch('/api/notes')).json(); await ${POST("/api/draft")} } })()</script>`,
        }),
      },
    ],
    [
      "analytics, and another site",
      andThen(`navigator.sendBeacon('/seen'); ${POST("/api/track")}; ${POST(`${other.url}/hit`)}`),
    ],
  ])("%s", async (_, routes) => {
    const { status: verdict, reason } = await replayWith(routes);
    expect([verdict, reason]).toEqual(["PASS", null]);
  });
});

test("a new console.error only warns", async () => {
  expect(await replayWith(andThen("console.error('Deprecated')"))).toMatchObject({
    status: "PASS",
    warnings: [expect.stringContaining("Deprecated")],
  });
});

test("the witness can warn, be off, or ignore patterns, which expect no-errors does too", async () => {
  const refused = { "/api/notes": status(500) };
  const warning =
    "Step 3: a write to the app crashed. In the proof: POST /api/notes 200. Now: POST /api/notes 500";
  expect(await replayWith(refused, { witness: "warn" })).toMatchObject({
    status: "PASS",
    warnings: [warning],
  });
  const off = await replayWith(refused, { witness: "off" });
  expect([off.status, off.warnings]).toEqual(["PASS", undefined]);
  const recording = `${proven}      - { action: expect no-errors }\n`;
  const ignore = ["POST /api/note*", "/Old bug \\d+/", "gone.png"];
  expect((await replayWith(refused, { witness: { ignore }, recording })).status).toBe("PASS");
  expect((await replayWith(refused, { witness: { ignore: ignore.slice(1) }, recording })).command).toBe(
    "expect no-errors",
  );
});

test("--update accepts a meant change with no agent, and keeps the recording's comments", async () => {
  const twice = andThen(POST("/api/v2/note"));
  const recording = proven.replace("      - { action: click", "      # Mine\n$&");
  const accepted = await replayWith(twice, { args: ["--update"], recording });
  expect(accepted).toMatchObject({
    status: "PASS",
    mode: "replay",
    warnings: [expect.stringContaining("Accepted. Step 3")],
  });
  expect(project.recording("save")).toBe(
    recording.replace("/api/notes 200\n", "$&        - POST /api/v2/note 201\n"),
  );
  expect((await replayWith(twice, { recording: project.recording("save") })).status).toBe("PASS");
});
