// What a format 2 recording holds beside its commands, and when one is written.
import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import {
  bySuite,
  CART_PAGE,
  CART_PROOF,
  CART_SUITE,
  statuses,
  suiteProject,
} from "../../../test/support/suites.ts";

const defaults = (more) => ({ defaults: { trace: false, ...more } });
const hasRecording = (project, name) => existsSync(join(project.dir, `${name}.web-executor.flow.yaml`));

test("a waiver is in the recording, the verdict and the reports, and strict allows none", async () => {
  const suites = { chart: "1. Open the cart.\n2. Press the heading.\n3. Then the chart is drawn.\n" };
  const proof = `browse goto /; browse click h1 --step 2; browse expect text Cart --step 3
    browse waive --step 3 'It is a <canvas>'`;
  await using project = suiteProject({ suites });
  const waivers = [{ step: 3, reason: "It is a <canvas>" }];
  expect((await project.prove(proof)).json.suites[0]).toMatchObject({ status: "PASS", waivers });
  const { json, stderr } = await project.replay(["--markdown", "r.md", "--junit", "r.xml"]);
  expect(json.suites[0]).toMatchObject({ status: "PASS", mode: "replay", waivers });
  for (const report of [stderr, project.read("r.md"), project.read("r.xml")])
    expect(report).toContain("Step 3: the proof rule was waived: It is a");

  project.write("proofrun.yaml", project.read("proofrun.yaml").replace("trace: false", "proof: strict"));
  expect((await project.replay()).json.suites[0].reason).toContain("allows none");
  expect(statuses(await project.prove(proof, ["--rerecord"]))).toEqual(["chart UNPROVEN agent"]);
});

test("a replay runs in the time zone, locale and window of its proof, unless the scenario says otherwise", async () => {
  const page = `<script>const { timeZone, locale } = Intl.DateTimeFormat().resolvedOptions(); document.write([timeZone, locale, innerWidth].join(" "))</script>`;
  await using project = suiteProject({
    routes: { "/": page },
    suites: { place: "1. Open it.\n2. Then it knows the place.\n" },
  });
  const proof = "browse goto /; browse expect text 'Australia/Sydney en-AU 1280' --step 2 --timeout 0";
  await project.prove(proof, [], { env: { TZ: "Australia/Sydney", LANG: "en_AU.UTF-8" } });
  expect(statuses(await project.replay([], { env: { TZ: "UTC", LANG: "de_DE.UTF-8" } }))).toEqual([
    "place PASS replay",
  ]);
  project.write(
    "proofrun.yaml",
    project
      .read("proofrun.yaml")
      .replace("  base_url", "  settings: { locale: de-DE, viewport: 400x700 }\n$&"),
  );
  expect((await project.replay()).json.suites[0].actual).toBe('"Australia/Sydney de-DE 400"');
});

test("format 1 replays under the first rule and stays as it is, until --update upgrades what meets the new one", async () => {
  await using project = suiteProject({ suites: { cart: CART_SUITE, weak: CART_SUITE } });
  for (const name of ["cart", "weak"]) project.recordCart({ name });
  project.write(
    "cart.web-executor.flow.yaml",
    project.recording().replace("Total $30.00 }", "$30.00, in: 'text starting \"Total\"' } # Mine"),
  );
  project.write(
    "weak.web-executor.flow.yaml",
    project.recording("weak").replace(/action: click.*/, "action: js, code: add(30) }"),
  );
  const before = [project.recording(), project.recording("weak")];
  project.site.routes["/"] = `${CART_PAGE}<script>null.boom</script>`;
  expect(statuses(await project.replay())).toEqual(["cart PASS replay", "weak PASS replay"]);
  expect([project.recording(), project.recording("weak")]).toEqual(before);

  const { json } = await project.replay(["--update"]);
  expect(json.suites[1]).toMatchObject({
    status: "PASS",
    warnings: [expect.stringContaining("stays in format 1")],
  });
  expect(project.recording("weak")).toBe(before[1]);
  expect(project.recording()).toContain("telling: last } # Mine");
  expect(parse(project.recording())).toMatchObject({
    format_version: 2,
    witnessed: true,
    steps: [{ witness: { errors: [expect.any(String)] } }, {}, {}],
  });
  expect(statuses(await project.replay(["--frozen"]))).toEqual(["cart PASS replay", "weak PASS replay"]);
});

test("a format 2 recording that is edited to go round the user is not a proof", async () => {
  await using project = suiteProject();
  await project.prove(CART_PROOF);
  project.write(
    "cart.web-executor.flow.yaml",
    project.recording().replace(/action: click.*/, "action: js, code: add(30) }"),
  );
  expect(statuses(await project.replay())).toEqual(["cart UNPROVEN replay"]);
});

test("with confirm, a recording is saved only if it replays in a run of its own", async () => {
  const taken = new Set();
  const routes = {
    "/": `<input aria-label=Name id=who><button onclick="fetch('/join?' + who.value, { method: 'POST' }).then((r) => r.text()).then((t) => out.textContent = t)">Join</button><p id=out></p>`,
    "/join": ({ url }) => new Response(taken.has(url) ? "Taken" : taken.add(url) && "Welcome"),
  };
  const suite = '1. Open the club.\n2. Join.\n3. Then it says "Welcome".\n';
  const joining = (name) =>
    `browse goto /; browse fill input '${name}' --step 2; browse click button; browse expect text Welcome --step 3 --timeout 500`;
  await using project = suiteProject({
    routes,
    suites: { fresh: suite, once: suite },
    scenario: { ...defaults({ confirm: true }), pre_test_scripts: ["seed.sh"] },
    files: { "seed.sh": "echo seeded >> log" },
  });
  const run = await project.prove(bySuite({ fresh: joining("a-${unique}"), once: joining("ada") }));
  expect([run.code, ...statuses(run)]).toEqual([1, "fresh PASS agent", "once UNPROVEN agent"]);
  expect(run.json.suites[1]).toMatchObject({
    reason: expect.stringContaining("did not replay"),
    failed_step: { number: 3 },
  });
  expect([hasRecording(project, "fresh"), hasRecording(project, "once")]).toEqual([true, false]);
  expect(project.read("log")).toBe("seeded\nseeded\n");
});
