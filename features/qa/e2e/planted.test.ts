import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { BUGS } from "../../../test/planted/bugs.ts";
import { DEMO_LOGIN, startApp } from "../../../test/planted/index.ts";
import { makeProject } from "../../../test/project.ts";

/** For each planted bug that code can find: the rule that must report it, and a word of the report. */
const FOUND_BY = {
  "uncaught-error": ["uncaught-error", "textContent"],
  "console-error": ["console-error", "distance"],
  "console-warning": ["console-warning", "compactView"],
  "failed-api-request": ["failed-request", "404"],
  "broken-link": ["broken-link", "/help/canceling"],
  "broken-anchor": ["broken-anchor", "#payment"],
  "soft-404": ["soft-404", "/news/bike-parking"],
  "broken-image": ["broken-image", "birch"],
  "missing-lang": ["accessibility", "html-has-lang"],
  "missing-alt": ["accessibility", "image-alt"],
  "unlabelled-field": ["accessibility", "rule label"],
  "unnamed-button": ["accessibility", "button-name"],
  "low-contrast": ["accessibility", "color-contrast"],
  "phone-overflow": ["phone-overflow", "p.lead"],
  "clipped-text": ["clipped-text", "p.notice"],
  "covered-control": ["covered-control", "Ask about a diet"],
  "leaked-undefined": ["leaked-value", "Network: undefined"],
  "leaked-object": ["leaked-value", "[object Object]"],
  "leaked-nan": ["leaked-value", "booked: NaN"],
  "leaked-placeholder": ["leaked-value", "{{largestRoom}}"],
  "layout-shift": ["poor-vital", "CLS"],
  "slow-page": ["poor-vital", "TTFB"],
  "dead-button": ["dead-button", "Expand all answers"],
  "throwing-button": ["uncaught-error", "cents"],
  "unsendable-form": ["unsendable-form", "hidden"],
  "nan-at-boundary": ["leaked-value", "€NaN"],
  "500-on-empty": ["server-error", "POST /contact"],
};
const SLOW = 240_000;

/** Logs in, and audits the whole app. Returns the result and the requests that the audit made. */
async function auditOf(app, ...flags) {
  await using project = makeProject();
  const login = [
    `goto ${app.url}/login`,
    `fill [name=email] ${DEMO_LOGIN.email}`,
    `fill [name=password] ${DEMO_LOGIN.password}`,
  ];
  expect(
    await project.browse(["chain", ...login, "press Enter", "expect url /account", "state save demo"]),
  ).toMatchObject({ code: 0 });
  const before = (await app.requests()).length;
  const { code, json } = await project.proofrun([
    "audit",
    app.url,
    "--state",
    "demo",
    "--json",
    "--fail-on",
    "low",
    ...flags,
  ]);
  expect(json.findings.filter(({ screenshot }) => screenshot && !existsSync(screenshot))).toEqual([]);
  const requests = (await app.requests()).slice(before);
  expect(requests.filter(({ path }) => /logout|delete/.test(path))).toEqual([]);
  return { code, json, requests };
}

const bugOf = ({ rule, title, evidence }) =>
  Object.keys(FOUND_BY).find(
    (id) => FOUND_BY[id][0] === rule && `${title} ${evidence}`.includes(FOUND_BY[id][1]),
  ) ?? `not planted: ${title}`;
const planted = (...kinds) =>
  BUGS.filter(({ findable }) => kinds.includes(findable))
    .map(({ id }) => id)
    .sort();

test(
  "the audit finds each bug that shows by looking, once, and changes nothing",
  async () => {
    await using app = await startApp({ buggy: true });
    const { code, json, requests } = await auditOf(app);
    const found = json.findings.map(bugOf).sort();
    console.log(`audit finds ${found.length} of ${BUGS.length} planted bugs: ${found.join(", ")}`);
    expect(found).toEqual(planted("audit"));
    expect([code, json.ready]).toEqual([1, false]);
    expect(json.findings.find(({ id }) => id === "accessibility-html-has-lang").page_count).toBe(
      json.pages.length,
    );
    expect(requests.filter(({ method }) => !["GET", "HEAD"].includes(method))).toEqual([]);
  },
  SLOW,
);

test(
  "--probe also finds those that take a form or a button",
  async () => {
    await using app = await startApp({ buggy: true });
    const found = (await auditOf(app, "--probe")).json.findings.map(bugOf).sort();
    console.log(`--probe adds: ${found.filter((id) => !planted("audit").includes(id)).join(", ")}`);
    console.log(`left to a tester's judgement: ${planted("judgement").join(", ")}`);
    expect(found).toEqual(planted("audit", "probe"));
  },
  SLOW,
);

test(
  "the clean twin gets no finding, even when probed",
  async () => {
    await using app = await startApp({ buggy: false });
    const { code, json } = await auditOf(app, "--probe");
    expect([code, json.healthScore, json.findings]).toEqual([0, 100, []]);
    expect(json.pages.length).toBeGreaterThan(30);
  },
  SLOW,
);
