import { expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { makeProject, serve } from "../../../test/project.ts";
import { cleanPage } from "../../../test/support/qa-site.ts";

const FINDING = ["--severity", "critical", "--category", "functional", "--step", "Press Add"];
const PAGE = cleanPage(
  `<p>Hello, <b>undefined</b></p><button onclick="total.textContent = 2 + 1">Add</button><p>Total <b id=total>0</b></p>`,
);

/** A repository whose one page is served from its working tree. */
async function repository() {
  const project = makeProject({
    "page.html": PAGE,
    "other.txt": "",
    "test/a.js": "import { a } from 'b';\nassert.ok(a);\n",
    "TODOS.md": "# To do\n",
  });
  const site = serve({ "/": () => project.read("page.html") });
  const git = async (...args) => {
    const result = await project.start([
      "git",
      "-c",
      "user.name=Test",
      "-c",
      "user.email=test@example.com",
      ...args,
    ]);
    expect(result.code).toBe(0);
    return result.stdout;
  };
  const commit = async (subject, files = {}) => {
    for (const [path, content] of Object.entries(files)) project.write(path, content);
    await git("add", "-A");
    await git("commit", "-m", subject);
  };
  await Bun.file(join(project.dir, ".git/HEAD")).delete();
  await git("init");
  await commit("Start");
  const qa = (...args) => project.proofrun(["qa", ...args]);
  const dispose = () => site.stop().then(project[Symbol.asyncDispose]);
  return { ...project, site, git, commit, qa, [Symbol.asyncDispose]: dispose };
}

const refusal = (code, message) => ({ code, stderr: expect.stringContaining(message) });

test("a report needs evidence, leads with its verdict, keeps text as text and is never overwritten", async () => {
  await using app = await repository();
  const { qa } = app;
  expect(await qa("add", "--title", "Early", ...FINDING, "--evidence", "x")).toMatchObject(
    refusal(2, "No report is open"),
  );
  const { report_dir: folder, issues } = (await qa("start", app.site.url, "--json")).json;
  expect(issues.map(({ id, rule }) => `${id} ${rule}`)).toEqual(["ISSUE-001 leaked-value"]);

  const title = "<img src=x onerror=alert(1)> | *total* is [wrong](x)";
  expect(await qa("add", "--title", title, ...FINDING)).toMatchObject(refusal(2, "needs evidence"));
  expect(await qa("add", "--title", title, ...FINDING, "--screenshot", "page.html")).toMatchObject(
    refusal(2, "not a PNG"),
  );
  await app.browse(["chain", `goto ${app.site.url}`, "screenshot .proofrun/shot.png"]);
  const filed = await Promise.all([
    qa("add", "--title", title, ...FINDING, "--screenshot", ".proofrun/shot.png"),
    qa("add", "--title", "No fault", ...FINDING, "--evidence", "```\n</pre><script>alert(2)</script>"),
  ]);
  expect(filed.map(({ stdout }) => stdout).sort()).toEqual(["Filed ISSUE-002.\n", "Filed ISSUE-003.\n"]);
  await qa("triage", /ISSUE-\d+/.exec(filed[1].stdout)[0], "--dismiss", "--note", "As designed");
  expect(await qa("flow", "Pay", "--coverage", "blocked")).toMatchObject(refusal(2, "what is missing"));
  await qa("flow", "Pay", "--coverage", "blocked", "--note", "No test card");

  expect((await qa("finish")).stdout).toStartWith(
    "Not ready: 1 critical open. Health 49/100.\nThe gravest still open:\n",
  );
  const read = (name) => readFileSync(join(folder, name), "utf8");
  expect(read("report.md")).toContain(
    String.raw`\<img src=x onerror=alert(1)\> \| \*total\* is \[wrong\](x)`,
  );
  expect(read("report.md")).toContain("| Pay | Blocked | No test card |");
  const baseline = JSON.parse(read("baseline.json"));
  expect(baseline).toMatchObject({
    url: `${app.site.url}/`,
    healthScore: 95,
    cappedScore: 49,
    categoryScores: { functional: 75, content: 92 },
  });
  expect(baseline.issues.map((issue) => issue.title)).toEqual([title, "A raw value is shown: undefined"]);

  // Served alone, the page still has its pictures, shows the title as text and passes our own audit.
  app.site.routes["/report"] = () =>
    new Response(read("report.html"), { headers: { "content-type": "text/html" } });
  const checks = [
    ["goto", "/report"],
    ["expect", "text", title],
    ["expect", "no-finding", "broken-image"],
  ];
  expect(
    await app.browse([
      "chain",
      JSON.stringify([
        ...checks,
        ["expect", "no-finding", "accessibility"],
        ["expect", "no-finding", "phone-overflow"],
      ]),
    ]),
  ).toMatchObject({ code: 0, stderr: "" });
  expect((await app.browse(["js", "document.images.length"])).stdout).toBe("2\n");

  const first = read("report.html");
  expect((await qa("start", "tool", "--no-audit", "--baseline", "last")).stdout).toContain(
    `same title:\n  ${title}`,
  );
  await qa("add", "--title", title, ...FINDING, "--evidence", "Still 3");
  expect((await qa("finish")).stdout).toContain(
    "(uncapped score 95, no change): 1 fixed, 0 new, 1 unchanged",
  );
  expect([read("report.html"), readdirSync(join(folder, "..")).length]).toEqual([first, 2]);
  expect(await app.git("status", "--porcelain")).toBe("");
});

test("a baseline written by gstack loads", async () => {
  const issues = [{ id: "ISSUE-001", title: "Search is slow", severity: "low", category: "performance" }];
  const old = {
    date: "2026-01-05",
    url: "http://localhost:3000",
    healthScore: 71,
    issues,
    categoryScores: { console: 70 },
  };
  await using project = makeProject({ "old.json": JSON.stringify(old) });
  await project.proofrun(["qa", "start", "tool", "--no-audit", "--baseline", "old.json"]);
  expect((await project.proofrun(["qa", "finish", "--json"])).json.baseline).toMatchObject({
    scoreChange: 29,
    fixed: issues,
  });
});

test("verified takes a flow that failed before the fix and passes after, and that flow stays as a test", async () => {
  await using app = await repository();
  const { qa, commit } = app;
  await qa("start", app.site.url);
  await qa("add", "--title", "The total is wrong", ...FINDING, "--evidence", "Total 3");
  const repro = (total) =>
    qa("repro", "2", "goto /", "click button", `expect text 'Total ${total}' --timeout 200`);
  const verify = (id, ...more) => qa("fix", id, "--status", "verified", ...more);

  expect(await repro(3)).toMatchObject(refusal(1, "passes now"));
  expect(await qa("repro", "2", "goto /", "click @e1", "expect text a")).toMatchObject(
    refusal(2, "A ref means nothing"),
  );
  expect(await qa("repro", "2", "goto /", "click button")).toMatchObject(refusal(2, "ends with a check"));
  app.site.routes["/login"] = "<input type=password>";
  const login = ["goto /login", "fill input hunter2", "expect text In --timeout 0"];
  expect(await qa("repro", "2", ...login)).toMatchObject(refusal(2, "spells out a password"));
  expect(await app.git("status", "--porcelain")).toBe("");
  expect(await repro(4)).toMatchObject({ code: 0 });
  expect(await verify("2")).toMatchObject(refusal(1, "no commit for ISSUE-002"));
  await commit("fix(qa): ISSUE-002 — a first try", { "page.html": PAGE.replace("2 + 1", "5") });
  expect(await verify("2")).toMatchObject(refusal(1, "its flow still fails"));

  const flow = "qa/regressions/the-total-is-wrong.web-executor.flow.yaml";
  const recorded = app.read(flow);
  app.write(flow, recorded.replace("Total 4", "Total 5"));
  expect(await verify("2")).toMatchObject(refusal(1, "no longer the flow that failed"));
  const fixed = PAGE.replace("2 + 1", "2 + 2");
  await commit("fix(qa): ISSUE-002 — add up", { "page.html": fixed, [flow]: recorded });
  expect((await verify("2", "--files", "page.html")).stdout).toContain(
    "ISSUE-002: verified.\nBrake: 0 of 20. Go on.",
  );

  // The audit's own finding needs no commands. This fix strays, and breaks something else.
  expect(await qa("repro", "1")).toMatchObject({ code: 0 });
  const stray = {
    "page.html": `${fixed.replace("undefined", "you")}<script>null.boom</script>`,
    "other.txt": "x",
  };
  await commit("fix(qa): ISSUE-001 — greet", stray);
  expect(await verify("1", "--files", "page.html")).toMatchObject(
    refusal(1, "did not before the fix: TypeError"),
  );
  expect(
    (await qa("fix", "1", "--status", "best-effort", "--note", "It throws", "--files", "page.html")).stdout,
  ).toContain(
    "Brake: 20 of 20 (+20 unrelated files). Go on.\nUnrelated in the fix of ISSUE-001: other.txt\n",
  );
  const { json } = await qa("finish", "--json");
  expect(json).toMatchObject({
    scoreBefore: 95,
    cappedScoreBefore: 49,
    cappedScore: 69,
    healthScore: 95,
    ready: false,
    warnings: ["New since the fixes: ISSUE-003."],
  });
  expect(
    json.issues.filter(({ after_screenshot: after }) => after && existsSync(join(json.report_dir, after))),
  ).toHaveLength(1);

  const regressions = () =>
    app.proofrun(["run", "--frozen", "--json", "--scenario", "qa/regressions/proofrun.yaml"]);
  expect((await regressions()).json.suites.map(({ status }) => status)).toEqual(["PASS", "PASS"]);
  app.write("page.html", PAGE);
  expect((await regressions()).json.suites.map(({ status }) => status)).toEqual(["FAILED", "FAILED"]);
}, 180_000);

test("an unproven fix stays open, reverts pull the brake, a fallen score is loud, and what is deferred goes to TODOS.md", async () => {
  await using app = await repository();
  const { qa, commit, git } = app;
  await qa("start", app.site.url);
  for (const title of ["Second", "Third"])
    await qa("add", "--title", title, ...FINDING, "--evidence", "Seen");
  await commit("fix(qa): ISSUE-001 — guess", {
    "page.html": `${PAGE}<script>null.boom</script>`,
    ".github/workflows/ci.yml": "on: push",
    "test/a.js": "import { a, b } from 'b';\n",
  });
  expect(await qa("fix", "1", "--status", "verified")).toMatchObject(refusal(1, "no flow was seen to fail"));
  expect((await qa("fix", "1", "--status", "best-effort", "--note", "No flow")).stdout).toMatch(
    /A fix leaves CI alone\.\n.*weakens a test.*test\/a\.js: -assert\.ok/,
  );

  await commit("fix(qa): ISSUE-002 — guess", { "other.txt": "x" });
  const revert = () => qa("fix", "2", "--status", "reverted", "--note", "Worse");
  expect(await revert()).toMatchObject(refusal(1, "qa revert ISSUE-002"));
  await git("revert", "--no-edit", "HEAD");
  await revert();
  await revert();
  expect(await qa("brake")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^Brake: 35 of 20 .* STOP/),
  });

  await qa("fix", "3", "--status", "deferred", "--note", "Needs a decision.");
  await qa("gate", "before", "pass", "--note", "npm test");
  await qa("gate", "after", "fail", "--note", "npm test");
  const { stdout } = await qa("finish");
  expect(stdout).toMatch(
    /WARNING: THE SCORE FELL, from 19 to 10.*\n.*\nWARNING: THE PROJECT'S OWN CHECKS FAIL/,
  );
  expect(stdout).toContain(
    "For the pull request: QA found 4 issues, fixed 1 (0 verified), left 4 open; health 19 → 10; not ready.",
  );
  expect(app.read("TODOS.md")).toMatch(
    /^# To do\n\n## Deferred by QA on .*\n\n- \[ \] Third \(ISSUE-003, critical\)\. Needs a decision\./,
  );
});
