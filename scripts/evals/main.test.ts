import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { inPack } from "../../src/files/pack.ts";
import { writeAtomic } from "../../src/files/write.ts";
import { makeProject } from "../../test/project.ts";

function withRuns(runs = {}) {
  const project = makeProject();
  const base = join(project.env.HOME, ".proofrun/evals");
  for (const [id, run] of Object.entries(runs)) {
    const stored = {
      format_version: 1,
      id,
      started_at: "2026-01-01T00:00:00Z",
      git_commit: "abcdef0123",
      agent: "claude_code",
      model: "m",
      server: "https://api.anthropic.com",
      cap: { cost_usd: 10, tokens: null },
      ...run,
    };
    writeAtomic(join(base, id, "run.json"), typeof run === "string" ? run : JSON.stringify(stored));
  }
  const evals = (args, env = {}) =>
    project.start([inPack("bin/bun"), inPack("scripts/evals/main.ts"), ...args], { env });
  return { ...project, base, evals };
}

const result = (name, status, turns = 5, seconds = 10, cost_usd = 0.5) => ({
  name,
  status,
  ...(status === "FAILED" && { reason: "Ran out of turns." }),
  usage: { turns, seconds, cost_usd, tokens: { input: 900, output: 100 } },
});
const cells = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/ {2,}/).join("|"));
const refusal = (code, message) => ({ code, stdout: "", stderr: expect.stringContaining(message) });

const NAMES = ["costlier", "slower", "longer", "crashed", "broke"];
const RUNS = {
  r1: { cases: [...NAMES.map((name) => result(name, "PASS")), result("mended", "FAILED")] },
  r2: {
    agent: "codex",
    model: null,
    server: "http://127.0.0.1:9",
    cases: [result("broke", "PASS", 5, 10, null)],
  },
  r3: '{ "format_version": 1, "id":',
  r4: {
    cases: [
      result("costlier", "PASS", 5, 10, 2),
      result("slower", "PASS", 5, 20),
      result("longer", "PASS", 9),
      result("mended", "PASS"),
      { name: "crashed", status: "ERROR", usage: { turns: 1, seconds: 1, cost_usd: null, tokens: null } },
      result("broke", "FAILED", 2),
    ],
  },
  r5: { format_version: 2, cases: [] },
};

test("list names the runs that it cannot read, and shows no unknown cost as zero", async () => {
  await using project = withRuns(RUNS);
  const { code, stdout, stderr } = await project.evals(["list"]);
  expect(cells(stdout).slice(1)).toEqual([
    "r4|abcdef0|claude_code (m)|4 of 6|≥ $4.00|≥ 5,000",
    "r2|abcdef0|codex (default model) at http://127.0.0.1:9|1 of 1|?|1,000",
    "r1|abcdef0|claude_code (m)|5 of 6|$3.00|6,000",
  ]);
  expect([code, stderr.match(/r\d\/run\.json/g)]).toEqual([0, ["r5/run.json", "r3/run.json"]]);
  expect((await project.evals(["list", "r4"])).stdout).toContain("broke: Ran out of turns.");
  expect(await project.evals(["list", "r3"])).toMatchObject(refusal(2, "r3/run.json"));
});

test("compare takes the last run of the same kind, and puts regressions before turns, time and cost", async () => {
  await using project = withRuns(RUNS);
  const { code, stdout } = await project.evals(["compare"]);
  expect([code, ...cells(stdout)]).toEqual([
    1,
    "1 regression from r1 to r4.",
    "broke: Ran out of turns.",
    "change|case|turns|time|cost|tokens",
    "regressed|broke|5 → 2|10.0s → 10.0s|$0.50 → $0.50|1,000 → 1,000",
    "ungraded|crashed|5 → 1|10.0s → 1.0s|$0.50 → ?|1,000 → ?",
    ...["fixed|mended", "unchanged|longer", "unchanged|slower", "unchanged|costlier"].map((start) =>
      expect.stringContaining(start),
    ),
  ]);
  const across = await project.evals(["compare", "r1", "r2", "--json"]);
  expect([across.code, across.json.caveats[0]]).toEqual([0, "The agent differs: claude_code → codex."]);
  expect(await project.evals(["compare", "r9"])).toMatchObject(refusal(2, 'no eval run "r9"'));
});

test("summary keeps agents apart, leaves errors out of the figures and marks what is flaky", async () => {
  await using project = withRuns(RUNS);
  expect(cells((await project.evals(["summary"])).stdout)).toEqual(
    expect.arrayContaining([
      "broke|1 of 2, flaky|0|5|10.0s|$0.50|1,000",
      "crashed|1 of 1|1|5|10.0s|$0.50|1,000",
      "broke|1 of 1|0|5|10.0s|?|1,000",
    ]),
  );
});

test("select counts what a branch has committed and what it has not", async () => {
  await using project = withRuns();
  const commit = "git add -A && git -c user.name=T -c user.email=t@example.com commit --allow-empty -m x";
  await project.start(["sh", "-c", `rm -r .git && git init -b main && ${commit} && git switch -c work`]);
  project.write("skills/scrape/SKILL.md.tmpl", "");
  await project.start(["sh", "-c", commit]);
  project.write("skills/qa/new.md", "");
  expect(cells((await project.evals(["select", "--base", "main"])).stdout)).toEqual([
    "scrape-takes-recipe|gate|skills/scrape/SKILL.md.tmpl",
    "qa-commits-verified-fix|gate|skills/qa/new.md",
  ]);
  expect(await project.evals(["select", "--base", "mian"])).toMatchObject(refusal(2, "--base mian"));
});

test("with no key or a bad input, nothing runs and the command fails", async () => {
  await using project = withRuns();
  const codex = { OPENAI_API_KEY: "dummy", OPENAI_BASE_URL: "unset" };
  const results = await Promise.all([
    project.evals(["run"]),
    project.evals(["run", "--agent-type", "claude_code"], codex),
    project.evals(["run"], codex),
    project.evals(["run", "scrape-takes-recipes"]),
    project.evals(["compare"]),
  ]);
  expect(results).toMatchObject([
    refusal(3, "no key is set"),
    refusal(3, "Set ANTHROPIC_API_KEY for Claude Code."),
    refusal(2, "OPENAI_BASE_URL is not"),
    refusal(2, 'Did you mean "scrape-takes-recipe"?'),
    refusal(2, "There is no eval run"),
  ]);
  expect(existsSync(project.base)).toBe(false);
});
