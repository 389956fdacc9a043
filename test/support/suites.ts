import { join } from "node:path";
import { stringify } from "yaml";
import { writeRecording } from "../../src/flow/recording.ts";
import { readSuite } from "../../src/scenario/suite.ts";
import { makeProject, serve } from "../project.ts";

export const CART_PAGE = `<title>Cart</title><h1>Cart</h1>
<table>
  <tr><td>Alpha</td><td>$10.00</td><td><button onclick="add(10)">Add</button></td></tr>
  <tr><td>Beta</td><td>$30.00</td><td><button onclick="add(30)">Add</button></td></tr>
</table>
<p>Total <b id=total>$0.00</b></p>
<script>let sum = 0; function add(price) { sum += price; total.textContent = "$" + sum.toFixed(2) }</script>`;

export const CART_SUITE = `# Cart

1. Open the cart.
2. Add Beta.
3. Then the total is $30.00.
`;

export const CART_PROOF = `browse goto / --step 1
browse click 'tr:nth-child(2) button' --step 2
browse expect text 'Total $30.00' --step 3`;

export const SAY_PASS = `echo '{"status": "PASS"}' > result.json`;

/** A project with a scenario for a small site. `suites` maps a name to Markdown, or to `{ text, needs }`. */
export function suiteProject({
  routes = { "/": CART_PAGE },
  suites = { cart: CART_SUITE },
  scenario = {},
  files = {},
} = {}) {
  const site = serve({ ...routes });
  const entries = Object.entries(suites).map(([name, suite]) => ({
    name,
    ...(suite.text ? suite : { text: suite }),
  }));
  const project = makeProject({
    "proofrun.yaml": stringify({
      scenario_name: "test",
      // A trace costs a tenth of a run. The tests that read one ask for it.
      defaults: { trace: false },
      "web-executor": { base_url: site.url },
      suites: entries.map(({ name, needs }) => ({ name, path: `${name}.md`, needs })),
      ...scenario,
    }),
    ...Object.fromEntries(entries.map(({ name, text }) => [`${name}.md`, text])),
    ...files,
  });
  return {
    ...project,
    site,
    /** Runs with an agent that does `script` and then says PASS, whatever came of it. */
    prove: (script, args = [], options?) =>
      project.proofrun(["run", "--json", "--agent-command", `${script}\n${SAY_PASS}`, ...args], options),
    /** Runs with an agent that fails the run if it is called. */
    replay: (args = [], options?) =>
      project.proofrun(["run", "--json", "--agent-command", "exit 9", ...args], options),
    /** Writes what CART_PROOF would record, with no browser. `timeout` is for its click and its check. */
    recordCart({ name = "cart", timeout } = {}) {
      const { hash, steps } = readSuite(join(project.dir, `${name}.md`));
      const commands = [
        { action: "goto", url: "/" },
        { action: "click", target: 'button "Add" in row "Beta"', timeout },
        { action: "expect text", text: "Total $30.00", timeout },
      ];
      writeRecording(join(project.dir, `${name}.web-executor.flow.yaml`), {
        format_version: 1,
        executor: "web-executor",
        suite: `${name}.md`,
        suite_hash: hash,
        leeway: true,
        steps: steps.map(({ number, text }, at) => ({ number, text, commands: [commands[at]] })),
      });
    },
    recording: (name = "cart") => project.read(`${name}.web-executor.flow.yaml`),
    async [Symbol.asyncDispose]() {
      site.stop();
      await project[Symbol.asyncDispose]();
    },
  };
}

/** An agent that picks its script by the suite whose folder it is in. */
export const bySuite = (scripts) =>
  `case $(basename "$PWD") in\n${Object.entries(scripts)
    .map(([name, script]) => `${name}) ${script}\n;;`)
    .join("\n")}\nesac`;

export const statuses = ({ json }) =>
  json.suites.map(({ name, status, mode }) => `${name} ${status} ${mode}`);
