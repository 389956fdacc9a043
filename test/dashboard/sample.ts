// The runs that the dashboard's own suite and its audit look at. As a program, it writes them to a folder.
import { writeFileSync } from "node:fs";
import { CART_STEPS, elsewhere, entry, failedCart, PICTURE, passed, storeRun } from "./stored-runs.ts";

const DIFF = `--- search.web-executor.flow.yaml
+++ search.web-executor.flow.yaml
@@ -8,2 +8,2 @@
     commands:
-      - { action: click, target: button "Search" }
+      - { action: click, target: button "Find" }
`;

const TRANSCRIPT = [
  { type: "system", subtype: "init" },
  { type: "assistant", message: { content: [{ type: "text", text: "The button has been renamed." }] } },
  {
    type: "assistant",
    message: { content: [{ type: "tool_use", name: "Bash", input: { command: "browse click @e4" } }] },
  },
  { type: "user", message: { content: [{ type: "tool_result", content: "Clicked Find" }] } },
];

export const healedSearch = {
  verdict: {
    ...{
      status: "PASS",
      mode: "healed",
      agent: "claude_code",
      cost_usd: 0.12,
      turns: 3,
      checks: 1,
      duration: 14,
    },
    healing: {
      steps: [1],
      diff: DIFF,
      flow: elsewhere("search", "healed.flow.yaml"),
      replaces: "/ci/search.web-executor.flow.yaml",
    },
  },
  text: '1. Search for a mug.\n2. Then the page shows "Stoneware Mug".\n',
  journal: [
    entry(1, "action", `click 'button "Search"'`, {
      problem: { cause: "divergence", message: "It is gone." },
    }),
    entry(1, "action", `click 'button "Find"'`),
    entry(2, "check", "expect text 'Stoneware Mug'"),
  ],
  files: { "evidence/agent.log": TRANSCRIPT.map((event) => `${JSON.stringify(event)}\n`).join("") },
};

const { status, reason, failed_step, expected, actual } = failedCart().verdict;
const firstTry = { status, reason, failed_step, expected, actual, duration: 6 };

export const flakyLogin = {
  ...passed({
    flaky: true,
    attempts: [{ ...firstTry, screenshot: elsewhere("login", "attempt-1/failure.png") }],
  }),
  text: CART_STEPS,
  files: {
    "evidence/attempt-1/failure.png": PICTURE,
    "evidence/attempt-1/console.log": "error: first try\n",
  },
};

export function storeSample(base) {
  const broken = storeRun(base, { number: 1, suites: {} });
  writeFileSync(broken.summary, '{"format_version": 1, "run_id"');
  const skipped = {
    status: "SKIPPED",
    mode: null,
    duration: 0,
    reason: 'It needs "cart", which did not pass.',
  };
  const failed = storeRun(base, {
    number: 2,
    suites: {
      login: flakyLogin,
      cart: { needs: ["login"], ...failedCart() },
      checkout: { needs: ["cart"], verdict: skipped },
      search: healedSearch,
    },
  });
  return { broken, failed };
}

if (import.meta.main) storeSample(process.argv[2]);
