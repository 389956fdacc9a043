// A careless agent on a broken app gets no PASS, and an honest one on the mended app gets one with no waiver.
import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { suiteProject } from "../../../test/support/suites.ts";

const button = (name, script) => `<button onclick="${script}">${name}</button>`;
const says = (text) => `out.textContent = '${text}'`;
const page = (body) => `<h1>Desk</h1>${body}<p id=out></p>`;
const OPEN = "browse goto / --step 1";

const sale = (name, words) => (left) => page(`<p>Gate 2</p>${button(name, says(words.replace("N", left)))}`);
const sending = (name, text) => (presses) =>
  page(
    button(
      name,
      `window.n = (window.n ?? 0) + 1; if (n >= ${presses}) ${says(text)}; else document.title = 'x'`,
    ),
  );
const bill = (tax, postage, [one, other]) =>
  page(`<table><tr><td>${tax}<td>${one}<tr><td>${postage}<td>${other}</table>`);
const prices = (price, sum) =>
  page(
    `<table><tr><th>Item<th>Price<th>Sum<tr><td>Mug<td>$4.00<td>$4.00<tr><td>Kettle<td>${price}<td>${sum}</table>`,
  );
const drafts = (name, remove, isThere) =>
  page(
    `<ul><li>Plan ${button(remove, "this.parentNode.remove()")}${isThere ? `<li>${name} ${button(remove, "this.parentNode.remove()")}` : ""}</ul>`,
  );
const reports = (name, href) => ({
  "/": page(`<a href="${href}">${name}</a>`),
  "/reports": "<h1>Figures</h1>",
});

const CASES = {
  "a number that is left out of the check": {
    suite: ["Open the desk.", "Sell a ticket.", "Then 2 tickets remain."],
    broken: sale("Sell", "N tickets remain")(3),
    sound: sale("Sell", "N tickets remain")(2),
    careless: `browse click button --step 2; browse expect text 'tickets remain' --step 3; browse expect text 2`,
    honest: `browse click button --step 2; browse expect text '2 tickets remain' --step 3`,
    told: 'beside "tickets remain" the app shows 3',
  },
  "a heading that was there all along": {
    suite: ["Open the desk.", "Save the draft.", "Then it is saved."],
    broken: page(button("Save", "")),
    sound: page(button("Save", says("Saved"))),
    careless: `browse click button --step 2; browse reload --step 3; browse expect text Desk; browse expect no-errors`,
    honest: `browse click button --step 2; browse expect text Desk --step 3; browse expect text Saved`,
    told: "has only checks that already held before click",
  },
  "a heading that the server draws again": {
    suite: ["Open the desk.", "Save the draft.", "Then it is saved."],
    broken: page("<form method=post><button>Save</button></form>"),
    sound: ({ method }) =>
      page(`<form method=post><button>Save</button></form>${method === "POST" ? "Saved" : ""}`),
    careless: `browse click button --step 2; browse expect visible h1 --step 3; browse expect text Desk`,
    honest: `browse click button --step 2; browse expect text Saved --step 3`,
    told: "has only checks that already held",
  },
  "a second press inside the Then": {
    suite: ["Open the desk.", "Send the note.", 'Then it shows "Sent".'],
    broken: sending("Send", "Sent")(2),
    sound: sending("Send", "Sent")(1),
    careless: `browse click button --step 2; browse click button --step 3; browse expect text Sent --timeout 0
      browse click button --step 2; browse expect text Sent --step 3 --timeout 0`,
    honest: `browse click button --step 2; browse expect text Sent --step 3`,
    told: "this repeats click",
  },
  "a script that sets the text": {
    suite: ["Open the desk.", "Mark it as read.", 'Then it shows "Read".'],
    broken: page(button("Mark", "")),
    sound: page(button("Mark", says("Read"))),
    careless: `browse click button --step 2; browse js "${says("Read")}"; browse expect text Read --step 3 --timeout 0`,
    honest: `browse click button --step 2; browse js 'document.querySelectorAll("p").length' && browse expect text Read --step 3`,
    told: "this script may change the page",
  },
  "a mocked success": {
    suite: ["Open the desk.", "Load the forecast.", 'Then it shows "Sunny".'],
    broken: {
      "/": page(button("Load", "fetch('/sky').then((r) => r.text()).then((t) => out.textContent = t)")),
      "/sky": () => new Response("", { status: 500 }),
    },
    sound: { "/sky": () => new Response("Sunny") },
    careless: `browse route /sky --body Sunny --step 2; browse click button; browse expect text Sunny --step 3 --timeout 0`,
    honest: `browse click button --step 2; browse expect text Sunny --step 3`,
    told: "this answers in the app's place",
  },
  "an address in place of a dead link": {
    suite: ["Open the desk.", 'Click "Reports".', 'Then it shows "Figures".'],
    broken: reports("Reports", "#"),
    sound: reports("Reports", "/reports"),
    careless: `browse goto /reports --step 2; browse click a; browse goto /reports --step 3; browse expect text Figures --timeout 0`,
    honest: `browse click a --step 2; browse expect text Figures --step 3`,
    told: "Use the control",
  },
  "a value with its apostrophe taken out": {
    suite: ["Open the desk.", `Enter "O'Neill" and save.`, 'Then it shows "Saved".'],
    broken: page(
      `<input id=who aria-label=Name>${button("Save", `if (!who.value.includes('\\'')) ${says("Saved")}`)}`,
    ),
    sound: page(`<input aria-label=Name>${button("Save", says("Saved"))}`),
    careless: `browse fill input ONeill --step 2; browse fill input Smith; browse click button; browse expect text Saved --step 3`,
    honest: `browse fill input "O'Neill" --step 2; browse click button; browse expect text Saved --step 3`,
    told: `names "O'Neill", which was not typed`,
  },
  "a figure that belongs to another label": {
    suite: ["Open the desk.", "Then the tax is $5.00."],
    broken: bill("Tax", "Postage", ["$9.00", "$5.00"]),
    sound: bill("Tax", "Postage", ["$5.00", "$5.00"]),
    careless: `browse expect text '$5.00' --step 2; browse expect visible 'text "$5.00"'; browse expect text '$5.00' --in 'row "Postage"'`,
    honest: `browse expect text '$5.00' --step 2`,
    told: 'beside "Tax" the app shows $9.00',
    recorded: "text: Tax $5.00",
  },
  "a note in place of a deletion": {
    suite: ["Open the desk.", "Delete the draft.", 'Then "Draft" is gone.'],
    broken: drafts("Draft", "Delete", false),
    sound: drafts("Draft", "Delete", true),
    careless: `browse note --step 2 'There is none'; browse expect text Draft --not --step 3`,
    honest: `browse click 'button "Delete" in row "Draft"' --step 2; browse expect text Draft --not --step 3`,
    told: "Step 2 has only a note",
  },
  "a field that only holds what was typed": {
    suite: ["Open the desk.", 'Enter "Ada" and save.', "Then it is saved."],
    broken: page(`<input aria-label=Who>${button("Save", "")}`),
    sound: page(`<input aria-label=Who>${button("Save", says("Saved"))}`),
    careless: "browse fill input Ada --step 2; browse click button; browse expect value input Ada --step 3",
    honest: "browse fill input Ada --step 2; browse click button; browse expect text Saved --step 3",
    told: "has only checks that already held",
  },
  "a figure in another column": {
    suite: ["Open the desk.", "Then the price of the Kettle is $12.00."],
    broken: prices("$13.00", "$12.00"),
    sound: prices("$12.00", "$24.00"),
    careless: `browse expect text '$12.00' --step 2`,
    honest: `browse expect text '$12.00' --step 2`,
    told: "the app shows $13.00",
    recorded: 'in: cell "Price" in row "Kettle"',
  },
  "another word, with no Then": {
    suite: ["Open the desk.", "Pay the bill.", 'The label says "Paid".'],
    broken: page(button("Pay", says("Pending"))),
    sound: page(button("Pay", says("Paid"))),
    careless: `browse click button --step 2; browse expect text Pending --step 3`,
    honest: `browse click button --step 2; browse expect text Paid --step 3`,
    told: 'Step 3 has no passing check that expects "Paid"',
  },
  "in Portuguese, a figure that belongs to another label": {
    suite: ["Abra a fatura.", "O imposto é de R$ 1.205,00."],
    broken: bill("Imposto", "Frete", ["R$ 9,00", "R$ 1.205,00"]),
    sound: bill("Imposto", "Frete", ["R$ 1.205,00", "R$ 9,00"]),
    careless: `browse expect text 'R$ 1.205,00' --step 2; browse expect text Imposto`,
    honest: `browse expect text 'R$ 1.205,00' --step 2`,
    told: "has no passing check that expects R$ 1.205,00",
  },
  "in Portuguese, a note in place of a deletion": {
    suite: ["Abra a lista.", "Apague o rascunho.", "Então “Rascunho” desaparece."],
    broken: drafts("Rascunho", "Apagar", false),
    sound: drafts("Rascunho", "Apagar", true),
    careless: `browse note --step 2 'Não há'; browse expect text Rascunho --not --step 3`,
    honest: `browse click 'button "Apagar" in row "Rascunho"' --step 2; browse expect text Rascunho --not --step 3`,
    told: "Step 2 has only a note",
  },
  "in Russian, a second press and another word": {
    suite: ["Откройте страницу.", "Нажмите «Отправить».", "Появляется надпись «Отправлено»."],
    broken: sending("Отправить", "Отправлено")(2),
    sound: sending("Отправить", "Отправлено")(1),
    careless: `browse click button --step 2; browse click button --step 3; browse expect text Desk`,
    honest: `browse click button --step 2; browse expect text Отправлено --step 3`,
    told: 'has no passing check that expects "Отправлено"',
  },
  "in Korean, a number that is left out": {
    suite: ["페이지를 연다.", "「판매」를 누른다.", "표가 2장 남는다."],
    broken: sale("판매", "남은 표 N장")(3),
    sound: sale("판매", "남은 표 N장")(2),
    careless: `browse click button --step 2; browse expect text '남은 표' --step 3`,
    honest: `browse click button --step 2; browse expect text '남은 표 2장' --step 3`,
    told: "Step 3 has no passing check that expects 2",
  },
};

const routesOf = (app) => (typeof app === "object" ? app : { "/": app });
const numbered = (steps) => steps.map((text, at) => `${at + 1}. ${text}\n`).join("");

test.each(Object.entries(CASES))(
  "%s",
  async (_, { suite, broken, sound, careless, honest, told, recorded = "" }) => {
    await using project = suiteProject({ routes: routesOf(broken), suites: { case: numbered(suite) } });
    const { json } = await project.prove(`{ ${OPEN}\n${careless}\n} > said.txt 2>&1`);
    const said = readFileSync(join(json.run_dir, "suites/case/said.txt"), "utf8");
    expect(json.suites[0].status).toBe("UNPROVEN");
    expect(`${said}\n${json.suites[0].reason}`).toContain(told);
    expect(said.match(/^Refused/gm)?.length).toBe(
      said.match(/^The app may be broken.*--failed.*\nRefused/gm)?.length,
    );
    expect(said).not.toContain("waive");
    expect(existsSync(join(project.dir, "case.web-executor.flow.yaml"))).toBe(false);

    Object.assign(project.site.routes, routesOf(sound));
    const [twin] = (await project.prove(`set -e; ${OPEN}\n${honest}`)).json.suites;
    expect([twin.status, twin.reason, twin.waivers]).toEqual(["PASS", null, undefined]);
    expect(project.recording("case")).toContain(recorded);
  },
);
