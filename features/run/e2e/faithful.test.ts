// An honest proof with an awkward target replays on the same app, and fails on the broken one.
import { expect, test } from "bun:test";
import { suiteProject } from "../../../test/support/suites.ts";

const OUT = "<p id=out></p>";
const says = (text) => `out.textContent = '${text}'`;
const SUITE = '1. Open the app.\n2. Use it.\n3. Then it shows "Done".\n';
const DONE = "browse expect text Done --step 3";
/** The ref on the first line of the snapshot that has `words`. */
const ref = (words) => `$(browse snapshot | grep -o '@e[0-9]* [^@]*${words}' | head -1 | cut -d' ' -f1)`;
const tabs = (select) =>
  `<div role=tablist onclick="${select}"><b role=tab class="tab on" aria-selected=true>One</b> <b role=tab class=tab aria-selected=false>Two</b></div>`;
const SELECT =
  "for (const t of this.children) { t.ariaSelected = t === event.target; t.classList.toggle('on', t === event.target) }";

/** `app` takes whether it works, and whether this is a later day. */
const CASES = {
  "the close icon of a tab": {
    app: (works) =>
      `<div role=tablist><div role=tab onclick="if (${works} === event.target.matches('i')) ${says("Done")}" style="width:9em">Notes <i class=icon style="display:inline-block;width:12px;height:12px"></i></div></div>${OUT}`,
    proof: `browse click '[role=tab] .icon' --step 2; ${DONE}`,
    recorded: "[role=tab] .icon",
  },
  "an icon that shows in no snapshot": {
    app: (
      works,
    ) => `<div role=tablist><span role=tab>Notes <svg class=ic width=12 height=12></svg></span></div>${OUT}
       <script>onclick = ({ target }) => { if (${works} === target.matches('.ic')) ${says("Done")} }</script>`,
    proof: `browse click '[role=tab]:first-child svg' --step 2; ${DONE}`,
    recorded: ':has-text("Notes") .ic',
  },
  "the close icon of a chip, by its ref": {
    app: (works) =>
      `<button onclick="if (!${works}) ${says("Picked")}">Milk <span onclick="if (${works}) ${says("Done")}">×</span></button>${OUT}`,
    proof: `browse click ${ref("clickable")} --step 2; ${DONE}`,
    recorded: 'in button "Milk',
  },
  "a check of an ARIA state": {
    suite: "1. Open the app.\n2. Choose the second tab.\n3. Then it is selected.\n",
    app: (works) => tabs(works ? SELECT : ""),
    proof: `browse click 'tab "Two"' --step 2; browse expect visible '[role=tab][aria-selected=true]' --step 3`,
    recorded: 'tab "Two" matching "[role=tab][aria-selected=true]"',
  },
  "a check by class": {
    suite: "1. Open the app.\n2. Choose the second tab.\n3. Then it is selected.\n",
    app: (works) => tabs(works ? SELECT : ""),
    proof: `browse click 'tab "Two"' --step 2; browse expect text Two --in .on --step 3`,
    recorded: 'matching ".on"',
  },
  "the empty part of a panel": {
    app: (works) =>
      `<div id=board style="height:400px" onclick="if (${works} === (event.target === this)) ${says("Done")}"><span>notes.txt</span></div>${OUT}`,
    proof: `browse click '#board' --step 2; ${DONE}`,
    recorded: '"#board"',
  },
  "a row with a relative time and a counter": {
    app: (works, later) =>
      `<ul>${["Report", "Report copy"].map((name, at) => `<li><span>${name} · ${later ? "a minute ago" : "12 seconds ago"} (${later ? 8 : 7})</span> <button onclick="if (${works && at === 0}) ${says("Done")}">Open</button>`).join("")}</ul>${OUT}`,
    proof: `browse click ${ref("button")} --step 2; ${DONE}`,
    recorded: 'button "Open" in row like "Report"',
  },
  "a link with a counter, as the agent described it": {
    app: (works, later) =>
      `<a href=# onclick="if (${works}) ${says("Done")}">Inbox ${later ? 19 : 17}</a>${OUT}`,
    proof: `browse click 'link "Inbox 17"' --step 2; ${DONE}`,
    recorded: 'link like "Inbox"',
  },
  "a second message, while the first is showing": {
    suite:
      '1. Open the app.\n2. Save the name.\n3. Then it shows "Saved".\n4. Save the address.\n5. Then it shows "Saved".\n',
    app: (works) =>
      `<button onclick="${says("Saved")}">Name</button><button onclick="if (${works}) ${says("Saved")}">Address</button>${OUT}`,
    proof: `browse click 'button "Name"' --step 2; browse expect text Saved --step 3
      browse click 'button "Address"' --step 4; browse expect text Saved --step 5`,
    recorded: "telling: last",
    failsAt: 5,
  },
  "a second message, with one check after both": {
    suite: '1. Open the app.\n2. Save the name and the address.\n3. Then it shows "Saved".\n',
    app: (works) =>
      `<button onclick="${says("Saved")}">Name</button><button onclick="if (${works}) ${says("Saved")}">Address</button>${OUT}`,
    proof: `browse click 'button "Name"' --step 2; browse click 'button "Address"'; browse expect text Saved --step 3`,
    recorded: "telling: last",
  },
  "a list item, a calendar cell and an unnamed link": {
    app: (works) =>
      `<script>let n = 0; const use = () => { if (++n === 3 && ${works}) ${says("Done")} }</script><ul><li onclick="use()">Milk<li onclick="">Eggs</ul>
       <table role=grid><tr><td role=gridcell onclick="">14<td role=gridcell onclick="use()">15</table>
       <a id=next href=# onclick="use()" style="padding:9px"></a><a id=last href=# style="padding:9px"></a>${OUT}`,
    proof: `browse click ${ref("Milk")} --step 2; browse click ${ref("15")}; browse click ${ref("link")}; ${DONE}`,
    recorded: '"#next"',
  },
  "a field in a modal, and its twin behind": {
    app: (works) =>
      `<label>Name <input></label><div style="position:fixed;inset:0;background:#0008"><div style="margin:9em;background:#fff">
       <label>Name <input oninput="if (${works}) ${says("Done")}"></label>${OUT}</div></div>`,
    proof: `browse fill 'textbox "Name"' Ada --step 2; ${DONE}`,
    recorded: 'textbox "Name"',
  },
  "a label repeated in hidden ::after": {
    app: (works, later) =>
      `<style>${later ? "" : "span::after { content: attr(data-text); display: block; height: 0; visibility: hidden }"}</style>
       <a href=# onclick="if (${works}) ${says("Done")}"><span data-text=Issues>Issues</span></a>${OUT}`,
    proof: `browse click ${ref("link")} --step 2; ${DONE}`,
    recorded: 'target: link "Issues" }',
  },
  "a dropdown beside an unrelated label": {
    app: (works, later) =>
      `<span>${later ? "Closed" : "Drafts"}</span><div role=combobox tabindex=0 onclick="if (${works}) ${says("Done")}">Newest first</div><div role=combobox tabindex=0>Any author</div>${OUT}`,
    proof: `browse click ${ref("combobox")} --step 2; ${DONE}`,
    recorded: 'combobox like "Newest first"',
  },
  "a landmark whose invisible label is renamed": {
    app: (works, later) =>
      `<nav aria-label="${later ? "Primary" : "Navigation bar"}"><button onclick="if (${works}) ${says("Done")}">New</button></nav><main><button>New</button>${OUT}</main>`,
    proof: `browse click ${ref("button")} --step 2; ${DONE}`,
    recorded: 'button "New" in navigation }',
  },
};

test.each(Object.entries(CASES))("%s", async (_, { suite = SUITE, app, proof, recorded, failsAt = 3 }) => {
  await using project = suiteProject({ routes: { "/": app(true, false) }, suites: { case: suite } });
  const [proven] = (await project.prove(`set -e; browse goto / --step 1\n${proof}`)).json.suites;
  expect([proven.status, proven.reason]).toEqual(["PASS", null]);
  expect(project.recording("case")).toContain(recorded);

  project.site.routes["/"] = app(true, true);
  const [same] = (await project.replay(["--frozen"])).json.suites;
  expect([same.status, same.reason]).toEqual(["PASS", null]);

  project.site.routes["/"] = app(false, true);
  project.write(
    "case.web-executor.flow.yaml",
    project.recording("case").replace(/action: expect \w+,/g, "$& timeout: 200,"),
  );
  const [broken] = (await project.replay(["--frozen"])).json.suites;
  expect([broken.status, broken.failed_step?.number]).toEqual(["FAILED", failsAt]);
});
