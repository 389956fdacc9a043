import { expect, test } from "bun:test";
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { inPack } from "../../../src/files/pack.ts";
import { writeJson } from "../../../src/files/write.ts";
import { RunFolder } from "../../../src/workspace/run-folder.ts";
import { summarize } from "../../../src/workspace/summary.ts";
import { until } from "../../../test/project.ts";
import { SUM_PROOF, SUM_SCENARIO, sumProject } from "../../../test/support/sums.ts";

const DAY_MS = 86_400_000;
const baseOf = (project) => join(project.env.HOME, ".proofrun/runs");
const workspace = (project, args, options?) =>
  project.start([inPack("bin/proofrun-workspace"), ...args], options);

/** Stores a finished run that began `days` ago. */
function store(project, days, { suites = [{}], scenario_name = "sums", file = "proofrun.yaml" } = {}) {
  const started_at = new Date(Date.now() - days * DAY_MS).toISOString();
  const run_id = `${started_at.slice(0, 19).replace(/[-:]/g, "").replace("T", "-")}-000abcd`;
  const folder = new RunFolder(join(baseOf(project), scenario_name, run_id));
  const verdicts = suites.map((each) => ({
    ...{ name: "sum", status: "PASS", mode: "replay", reason: null, failed_step: null, duration: 1 },
    ...each,
  }));
  writeJson(folder.meta, {
    ...{
      format_version: 1,
      run_id,
      scenario_name,
      scenario_path: join(project.dir, file),
      started_at,
      pid: null,
    },
    ...{ dag_nodes: verdicts.map(({ name }) => name), dag_edges: [] },
    ...{ executor: "sum-executor", agent: null, git_commit: null },
  });
  const names = { run_id, run_dir: folder.path, scenario_name };
  writeJson(folder.summary, summarize({ ...names, reason: null, stage_durations: {}, suites: verdicts }));
  return folder;
}

test("a running run and an open one outlast a prune; a killed one is interrupted, and goes", async () => {
  await using project = sumProject({
    files: {
      "proofrun.yaml": `${SUM_SCENARIO}  - { name: slow, path: slow.md }\n`,
      "slow.md": "1. Wait.",
    },
  });
  const waiting = join(project.dir, "waiting");
  const agent = `case $PWD in */sum) ${SUM_PROOF};; *) touch '${waiting}'; while [ -e '${waiting}' ]; do sleep 0.1; done;; esac`;
  const running = project.proofrun(["run", "--agent-command", agent]);
  try {
    await until(() => existsSync(waiting));
    await project.proofrun(["suite", "next", "slow"]);
    const pruned = await workspace(project, ["prune", "--keep", "0", "--json"]);
    expect(pruned.json.removed).toEqual([]);
    expect(pruned.json.spared.map(({ reason }) => reason)).toEqual([
      expect.stringContaining("open in a conversation"),
      "it is running",
    ]);
  } finally {
    running.child.kill("SIGKILL");
    await running.child.exited;
  }
  const { runs } = (await workspace(project, ["list", "--json"])).json;
  expect(runs).toMatchObject([
    { state: "open", status: null },
    { state: "interrupted", status: null, suites: [{ name: "sum", status: "PASS" }] },
  ]);
  const shown = await workspace(project, ["show", runs[1].run_id]);
  expect(shown.stdout).toMatch(/: interrupted\n.*✓ PASS +sum.*\(none\) +slow.*1 passed, 1 with no verdict/s);
  const folder = await workspace(project, ["path", runs[1].run_id, "--suite", "sum"]);
  expect(existsSync(join(folder.stdout.trim(), "suite.md"))).toBe(true);
  await workspace(project, ["prune", "--keep", "0"]);
  expect(readdirSync(join(baseOf(project), "sums"))).toEqual([runs[0].run_id]);
});

test("the list marks healed and flaky passes, and gets past a damaged run", async () => {
  await using project = sumProject();
  const marked = store(project, 3, { suites: [{ mode: "healed" }, { name: "b", flaky: true }] });
  const damaged = store(project, 2);
  writeFileSync(damaged.summary, "{");
  const other = store(project, 1, { scenario_name: "other" });
  const [own, outside, shown] = await Promise.all([
    workspace(project, ["list"]),
    workspace(project, ["list", "--json", "--limit", "2"], { cwd: project.env.HOME }),
    workspace(project, ["show"]),
  ]);
  expect(own.stdout.trimEnd().split("\n").slice(1)).toEqual([
    expect.stringMatching(`^${damaged.id} +sums +unreadable$`),
    expect.stringMatching(`^${marked.id} +sums +PASS +3d ago .* 2 passed \\(1 healed, 1 flaky\\)$`),
  ]);
  expect(outside.json).toMatchObject({ format_version: 1, more: true, runs: [{ run_id: other.id }, {}] });
  expect(shown).toMatchObject({ code: 2, stderr: expect.stringContaining(damaged.summary) });
});

test("show and path take the latest run, or the one that a prefix singles out", async () => {
  await using project = sumProject();
  expect(await workspace(project, ["path"])).toMatchObject({ code: 2, stdout: "" });
  const failure = { status: "FAILED", failed_step: { number: 2, text: "Then it adds up." }, actual: "3" };
  const [older, newer] = [store(project, 5, { suites: [failure] }), store(project, 1)];
  const calls = [["path"], ["show", older.id.slice(0, 8), "--json"], ["show", "20"], ["path", "../sums"]];
  const [latest, shown, ambiguous, unknown] = await Promise.all(
    calls.map((args) => workspace(project, args)),
  );
  expect(latest.stdout).toBe(`${newer.path}\n`);
  expect(shown.json).toMatchObject({ run_id: older.id, status: "FAILED", suites: [failure] });
  expect(ambiguous).toMatchObject({ code: 2, stderr: expect.stringContaining("fits 2 runs") });
  expect(unknown).toMatchObject({ code: 2, stderr: expect.stringContaining("workspace list") });
});

test("prune removes only what is beyond both limits, and nothing on a dry run or a vague request", async () => {
  await using project = sumProject();
  const ids = [1, 2, 10, 20].map((days) => store(project, days).id);
  const left = () =>
    readdirSync(join(baseOf(project), "sums"))
      .sort()
      .reverse();
  const [dry, ...refused] = await Promise.all([
    workspace(project, ["prune", "--keep", "1", "--older-than", "1w", "--dry-run", "--json"]),
    workspace(project, ["prune"]),
    workspace(project, ["prune", "--older-than", "7"]),
    workspace(project, ["prune", "--keep", "0"], { cwd: project.env.HOME }),
  ]);
  expect(dry.json.removed.map(({ run_id }) => run_id)).toEqual(ids.slice(2));
  expect(refused.map(({ code }) => code)).toEqual([2, 2, 2]);
  expect(left()).toEqual(ids);
  const { stdout } = await workspace(project, ["prune", "--keep", "3", "--older-than", "1w"]);
  expect(stdout).toMatch(/Removed 1 run \(\d+ kB\), leaving 3\.\n$/);
  expect(left()).toEqual(ids.slice(0, 3));
});

test("prune leaves what is not this project's run folder, and follows no link", async () => {
  await using project = sumProject({ files: { "twin.yaml": SUM_SCENARIO, "precious/file": "mine" } });
  const home = join(baseOf(project), "sums");
  const ours = store(project, 1);
  const twins = store(project, 2, { file: "twin.yaml" });
  const strangers = ["notes", "20200101-000000-photos", `${ours.id}-copy`, "20200101-000000-link"];
  const [notes, photos, copy, link] = strangers.map((name) => join(home, name));
  mkdirSync(notes);
  mkdirSync(photos);
  cpSync(ours.path, copy, { recursive: true });
  symlinkSync(join(project.dir, "precious"), link);
  symlinkSync(join(project.dir, "precious"), join(ours.path, "inner"));
  const { json } = await workspace(project, ["prune", "--keep", "0", "--json"]);
  expect(json.removed.map(({ run_dir }) => basename(run_dir))).toEqual([ours.id]);
  expect(readdirSync(home).sort()).toEqual([...strangers, twins.id].sort());
  expect(project.read("precious/file")).toBe("mine");

  mkdirSync(join(project.dir, "linked"));
  symlinkSync(home, join(project.dir, "linked/sums"));
  await workspace(project, ["prune", "--keep", "0", "--scenario", "twin.yaml", "--run-base-dir", "linked"]);
  expect(existsSync(twins.meta)).toBe(true);
  await workspace(project, ["prune", "--keep", "0", "--all"]);
  expect(readdirSync(home).sort()).toEqual(strangers.toSorted());
});
