import { afterAll, expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { serve } from "../../../test/project.ts";
import { API_ROUTES, API_STEPS } from "../../../test/support/api-steps.ts";
import { testSteps, untried } from "../../../test/support/flow-cases.ts";
import { ACTION_GROUPS } from "../actions/index.ts";

const say = (words) => `out.textContent = ${words}`;
const site = serve({
  ...API_ROUTES,
  "/": `<title>Home</title><h1>Add</h1><p id=out>nothing yet</p>
    <ul><li>Alpha <button onclick="${say("'first'")}">Add</button></li><li>Beta <button onclick="${say("'second'")}">Add</button></li><li hidden>Gamma</li></ul>
    <button onclick="${say("'all'")}">Add all</button><button id=ask onclick="${say("prompt('Name?')")}">Ask</button>
    <span id=tip onmouseenter="${say("'hovered'")}">Tip</span>
    <label>Your name <input id=name value=A onkeydown="if (event.key === 'Enter') ${say("'entered'")}"></label>
    <select id=size onchange="${say("value")}"><option value=s>Small<option value=l>Large</select>
    <label><input type=checkbox id=gift onchange="${say("'gift ' + checked")}">Gift</label>
    <div id=spinner>Loading</div><button onclick="setTimeout(() => spinner.remove(), 50)">Finish</button>
    <button class=pay onclick="${say("'outer pay'")}">Pay</button><iframe id=pay src=/frame></iframe>
    <div id=swatch style="position: absolute; top: 0; right: 0; width: 20px; height: 20px; background: red"></div>
    <div id=box style="height: 50px; overflow: auto" onscroll="${say("'box ' + scrollTop")}"><p style="height: 900px">Tall</p></div>
    <p style="height: 3000px"></p><p id=end>End</p>
    <script>onresize = () => ${say("'width ' + innerWidth")}; onscroll = () => end.textContent = 'at ' + scrollY; ${say("'width ' + innerWidth")}</script>`,
  "/frame": `<button class=pay onclick="textContent = 'Paid'">Pay</button>`,
  "/who": (request) => `<p>${request.headers.get("cookie")}</p>`,
});
afterAll(() => site.stop());

/** A red square, whose first rows are blue. */
function square(blueRows, side = 20) {
  const picture = new PNG({ width: side, height: side });
  picture.data
    .fill(Buffer.from([255, 0, 0, 255]))
    .fill(Buffer.from([0, 0, 255, 255]), 0, blueRows * side * 4);
  return PNG.sync.write(picture);
}

const shows = (words) => `verify_element, selector: "#out", matches: "^${words}$"`;
const STEPS = [
  ["verify_element, selector: .error, exists: false", "is blank"],
  ["verify_performance, metric: page_load_time, less_than: 1h", "No page is open"],
  ["navigate, url: 'javascript:1'", "is not an address"],
  "navigate, url: '/?q=a b', wait_for_load: true",
  shows("width 900"),
  "verify_url, equals: '/?q=a b', contains: 'q=a', not_contains: cart, matches: 'b$'",
  ["verify_url, equals: /", "The address is not as expected"],
  "wait_for_url, contains: 'Q=A', case_sensitive: false",
  ["wait_for_url, contains: Q=A", "The address is not as expected"],
  "verify_performance, metric: page_load_time, less_than: 1h",
  "verify_performance, metric: first_contentful_paint, less_than: 3600000",
  ["verify_performance, metric: requests, less_than: 1", "requests is too high"],
  "screenshot, selector: '#swatch', save_as: shots/swatch",
  ["screenshot, selector: '#none'", "matches nothing"],
  "visual_compare, screenshot: shots/swatch.png, baseline: red.png",
  "visual_compare, selector: '#swatch', baseline: stripe.png, threshold: 0.15",
  [
    "visual_compare, screenshot: shots/swatch.png, baseline: stripe.png, threshold: 0.05, save_diff_as: diff.png",
    "at most 5% of the pixels differ | 10% differ",
  ],
  [
    "visual_compare, screenshot: shots/swatch.png, baseline: small.png, threshold: 0.5",
    "it is 20x20, and the baseline 10x10",
  ],
  [
    "visual_compare, screenshot: shots/swatch.png, baseline: new/one.png",
    "does not exist. If the picture is right",
  ],
  ["visual_compare, screenshot: shots/swatch.png, baseline: all.yaml", "is not a PNG"],
  "verify_element, selector: li, count: 2",
  ["verify_element, selector: li, count: 3", "3 | 2"],
  "verify_element, selector: li, contains: [Alp, Beta], not_contains: Gamma",
  ["verify_element, selector: li, contains: Gamma", "li does not have the text"],
  ["verify_element, selector: li, not_contains: Beta", 'no "Beta"'],
  ["verify_element, selector: .gone, not_contains: Beta", "matches 0 visible elements"],
  ["verify_element, selector: li, exists: false", "0 | 2"],
  "click, text: Add, nth: 1",
  shows("second"),
  ["click, text: Add", "matches 2 elements"],
  "click, selector: button, text: all",
  shows("all"),
  `click, selector: 'button "Add" in row "Alpha"'`,
  shows("first"),
  ["click, selector: li button, nth: 2", "matches nothing"],
  "hover, selector: '#tip'",
  shows("hovered"),
  ["hover, text: Nowhere", "matches nothing"],
  "type, selector: '#name', value: da",
  "verify_element, selector: '#name', matches: ^Ada$",
  "type, selector: '#name', value: '007', clear_first: true",
  "verify_element, selector: '#name', matches: ^007$",
  ["type, selector: h1, value: x, clear_first: true", "is not a text field"],
  "press_key, value: enter",
  shows("entered"),
  ["press_key, value: Bogus", "There is no key"],
  "select_option, selector: '#size', value: Large",
  shows("l"),
  ["select_option, selector: '#size', value: Huge", "has no option"],
  "checkbox, selector: '#gift'",
  shows("gift true"),
  ["checkbox, selector: '#name'", "is not a checkbox"],
  "fill_form, fields: { Your name: Grace, '#size': s, Gift: false }",
  shows("gift false"),
  "verify_element, selector: 'input, select', contains: [Grace, Small]",
  ["fill_form, fields: { Gift: maybe }", "takes true or false"],
  "click, selector: '#ask'",
  "dialog_action, value: Lin",
  shows("Lin"),
  ["dialog_action, cancel: true", "No dialog is open"],
  ["wait_for_element, selector: '#spinner', disappears: true", "0 | 1"],
  "click, text: Finish",
  "wait_for_element, selector: '#spinner', disappears: true",
  ["click, selector: .pay", "matches 2 elements"],
  "switch_to_iframe, selector: 'iframe#pay'",
  "click, selector: .pay",
  "verify_element, selector: button, count: 1, contains: Paid",
  ["verify_element, selector: h1", "matches 0 visible elements"],
  "switch_to_main_frame",
  ["switch_to_iframe, selector: h1", "h1 is not a frame"],
  ["verify_element, text: Pay, exists: false", "h1 is not a frame"],
  "switch_to_main_frame",
  "scroll, selector: '#box', direction: down, amount: 70",
  shows("box 70"),
  "scroll, direction: top",
  "scroll, amount: 400",
  "verify_element, selector: '#end', contains: at 400",
  ["scroll, selector: '#nope'", "matches nothing"],
  "set_viewport, width: 500, height: 400",
  shows("width 500"),
  `browse, command: "click 'button \\"Add\\" in row \\"Beta\\"' --modifiers Shift"`,
  shows("second"),
  "browse, command: expect order Alpha Beta",
  ["browse, command: expect order Beta Alpha", "Alpha"],
  ...API_STEPS,
  "navigate, url: /who",
  "verify_element, selector: p, contains: who=ada",
];

const outcome = testSteps({ type: "web", environment: { viewport: { width: 900, height: 700 } } }, STEPS, {
  files: { "red.png": square(0), "stripe.png": square(2), "small.png": square(0, 10) },
  args: () => ["--var", `base_url=${site.url}`],
});

test("every action on a page is tried both ways, but for two that have no way to fail", () => {
  expect(untried([...ACTION_GROUPS.Pages, ...ACTION_GROUPS.APIs], "web", STEPS)).toEqual([
    "set_viewport",
    "switch_to_main_frame",
  ]);
});

test("a picture that differs leaves a picture of the difference, and no baseline is written", () => {
  const diff = PNG.sync.read(readFileSync(outcome.run.inRun("suites/all/evidence/diff.png")));
  expect([...diff.data.subarray(0, 3)]).toEqual([255, 0, 0]);
  expect([...diff.data.subarray(-4, -1)]).not.toEqual([255, 0, 0]);
  expect(existsSync(`${outcome.project.dir}/new`)).toBe(false);
});
