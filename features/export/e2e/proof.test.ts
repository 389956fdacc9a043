import { expect, test } from "bun:test";
import { installPlaywright, playwrightTest } from "../../../test/support/playwright.ts";
import { suiteProject } from "../../../test/support/suites.ts";

const desk = (
  age,
) => `<ul><li><span>Plan · ${age}</span> <button onclick="fetch('/open', { method: 'POST' })">Open</button><li><span>Plan copy · ${age}</span> <button>Open</button></ul>
  <a href=#>Inbox ${age.length + 20}</a><span>Results</span><select><option>Sort by<option>Price</select>
  <b role=tab aria-selected=true>One</b> <b role=tab onclick="this.ariaSelected = true; this.className = 'on'">Two</b>
  <button aria-pressed=false aria-expanded=false onclick="this.ariaPressed = true">Bold</button>
  <script>document.write(Intl.DateTimeFormat().resolvedOptions().timeZone); setTimeout(() => null.old)</script>`;

test("an export keeps a proof's descriptions, states and time zone, and fails on new damage", async () => {
  await using project = suiteProject({
    routes: { "/": desk("12 seconds ago"), "/open": () => new Response("ok") },
    suites: { desk: "1. Use the desk." },
    files: { "package.json": '{ "type": "module" }' },
  });
  await project.prove(
    `set -e; browse goto /; browse click 'li:first-child button'; browse click a; browse select select Price; browse click 'tab "Two"'
    browse expect visible '.on'; browse expect selected 'tab "Two"'; browse click 'button "Bold"'; browse expect pressed 'button "Bold"'
    browse expect expanded 'button "Bold"' --not; browse expect text Asia/Tokyo; browse waive 'Only to see it exported'`,
    [],
    { env: { TZ: "Asia/Tokyo" } },
  );
  expect(project.recording("desk").match(/ like | matching /g)).toHaveLength(4);
  installPlaywright(project);
  expect((await project.proofrun(["export"])).code).toBe(0);

  project.site.routes["/"] = desk("about a minute ago");
  project.site.routes["/open"] = () => new Response("", { status: 500 });
  const { outcomes } = await playwrightTest(project);
  expect(outcomes.desk).toMatch(
    /The checks pass, but this went wrong and did not in the proof:\s+POST \/open 500\s*$/,
  );

  project.site.routes["/"] = desk("just now").replace("this.ariaSelected = true;", "");
  expect((await playwrightTest(project)).outcomes.desk).toMatch(/^failed\n.*Expected: "selected"/s);
}, 120_000);
