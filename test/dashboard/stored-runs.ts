// Writes run folders as a runner on another machine would have left them.
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { writeAtomic, writeJson } from "../../src/files/write.ts";
import { identify } from "../../src/process/identity.ts";
import { RunFolder } from "../../src/workspace/run-folder.ts";
import { summarize } from "../../src/workspace/summary.ts";

export const PICTURE = PNG.sync.write(new PNG({ width: 16, height: 9 }));

export const CART_STEPS =
  "# Cart\n\n1. Open the cart.\n2. Add Beta.\n3. Then the total is $30.00.\n4. Empty it.\n";

export const entry = (step, kind, summary, more = {}) => ({
  ...{ format_version: 1, step, kind, summary, command: { action: summary.split(" ")[0] }, duration: 0.1 },
  ...more,
});

/** Where the other machine kept a file of a suite's evidence. */
export const elsewhere = (suite, name) => `/ci/runs/shop/20260101-000000-0/suites/${suite}/evidence/${name}`;

export const passed = (more = {}) => ({ verdict: { status: "PASS", checks: 1, ...more } });

export function failedCart(suite = "cart") {
  const mismatch = { expected: '"Total $30.00"', actual: '"Total $10.00"' };
  const message = "The text is not on the page.";
  return {
    verdict: {
      status: "FAILED",
      reason: message,
      failed_step: { number: 3, text: "Then the total is $30.00." },
      command: "expect text 'Total $30.00'",
      ...mismatch,
      screenshot: elsewhere(suite, "failure.png"),
      trace: elsewhere(suite, "trace.zip"),
    },
    text: CART_STEPS,
    journal: [
      entry(1, "action", "goto /cart"),
      entry(2, "action", `click 'button "Add" in row "Beta"'`),
      entry(3, "check", "expect text 'Total $30.00'", { problem: { cause: "check", message, ...mismatch } }),
    ],
    files: {
      "evidence/failure.png": PICTURE,
      "evidence/trace.zip": "cookie=SECRET",
      "evidence/console.log":
        "log: cart opened\nuncaught: TypeError: price is not a number\n    at add (cart.js:7)\ninfo: idle\n",
      "evidence/network.log":
        "GET http://shop.test/cart 200\nPOST http://shop.test/api/cart 500\nGET http://shop.test/ad net::ERR_ABORTED\n",
      "evidence/downloads/2026/receipt.txt": "Receipt 1042",
    },
  };
}

/**
 * `suites` maps a name to `{ needs, verdict, text, journal, files }`. `number` places the run in time.
 * `state` is "finished", "running" (this process is its runner), "killed" or "open".
 */
export function storeRun(
  base,
  { project = "shop", number = 1, state = "finished", suites, meta = {}, summary = {} },
) {
  const started = new Date(Date.UTC(2026, 0, 1) + number * 3_600_000).toISOString();
  const id = `${started.slice(0, 19).replace(/[-:]/g, "").replace("T", "-")}-000abcd`;
  const folder = new RunFolder(join(base, project, id));
  const all = Object.entries(suites);
  writeJson(folder.meta, {
    ...{ format_version: 1, run_id: id, scenario_name: project, scenario_path: "/ci/proofrun.yaml" },
    started_at: started,
    pid: state === "open" ? null : process.pid,
    pid_started: state === "running" ? identify(process.pid).started : "another boot",
    dag_nodes: Object.keys(suites),
    dag_edges: all.flatMap(([to, { needs = [] }]) => needs.map((from) => ({ from, to }))),
    ...{ executor: "web-executor", agent: null, git_commit: Bun.SHA1.hash(String(number), "hex") },
    ...meta,
  });
  const verdicts = all.flatMap(([name, suite]) => storeSuite(folder, name, suite) ?? []);
  if (state === "finished") {
    const stage_durations = {
      plan: 0.1,
      web_server: 1.2,
      suites: verdicts.reduce((sum, each) => sum + each.duration, 0),
    };
    const names = { run_id: id, run_dir: "/ci/runs", scenario_name: project };
    writeJson(
      folder.summary,
      summarize({ ...names, reason: null, stage_durations, suites: verdicts, ...summary }),
    );
  }
  return Object.assign(folder, { address: `/projects/${encodeURIComponent(project)}/runs/${id}` });
}

export function storeSuite(folder, name, { verdict, text, journal, files = {} }) {
  const paths = folder.suite(name);
  if (text) writeAtomic(paths.copy, text);
  if (journal) writeAtomic(paths.journal, journal.map((each) => `${JSON.stringify(each)}\n`).join(""));
  for (const [path, content] of Object.entries(files)) {
    writeAtomic(join(paths.folder, path), content);
    // As after a download, whatever the umask is here.
    chmodSync(join(paths.folder, path), 0o644);
  }
  if (!verdict) return undefined;
  const whole = { name, mode: "replay", reason: null, failed_step: null, duration: 1.5, ...verdict };
  writeJson(paths.verdict, { format_version: 1, ...whole });
  return whole;
}
