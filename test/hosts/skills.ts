// The installed skills in the real programs. The model is scripted, so this tests wiring: that a skill
// is found and loaded, and that its commands, references and files work. It says nothing of quality.
import { afterAll, expect, test } from "bun:test";
import { join } from "node:path";
import { Project } from "../../scripts/evals/harness/project.ts";
import { runAgent } from "../../scripts/evals/harness/runner.ts";
import { copyPack, startUser } from "../../scripts/evals/harness/user.ts";
import { freePort } from "../../src/process/server.ts";
import { shellWord } from "../../src/process/shell.ts";
import { serve } from "../project.ts";
import { cleanPage } from "../support/qa-site.ts";
import { FILE_MOVES, startScriptedModel } from "./scripted.ts";
import { TOKENS } from "./wire.ts";

const SLOW = 180_000;

const WRONG_TOTAL = "exports.total = 2 + 1;";
/** It reads its total once, so a fix shows only after a restart. */
export const SHOP = {
  "package.json": '{ "scripts": { "start": "node server.js" } }',
  ".npmrc": "update-notifier=false\n",
  "total.js": `${WRONG_TOTAL}\n`,
  "server.js": `const page = ${JSON.stringify(`<!doctype html>${cleanPage("<p>Total SUM</p>")}`)};
const { total } = require("./total.js");
require("http")
  .createServer((_, out) => out.setHeader("content-type", "text/html").end(page.replace("SUM", total)))
  .listen(process.env.PORT, "127.0.0.1");
`,
};

const FINDING = "--title 'The total is wrong' --severity high --category functional --step 'Open the shop'";
const pictureIn = (output) => /\/.*\.png/.exec(output)?.[0];

export async function projectOf(user, files = {}) {
  const project = new Project(user);
  project.write(files);
  await project.begin();
  return project;
}

/**
 * Adds a test for each skill on one program, and returns the means for that program's own tests.
 * `folder` is where its skills are installed, and `lead` what they put before a quoted path.
 */
export async function testSkills({ agent, folder, lead = "" }) {
  const pack = copyPack("my tools");
  const app = serve({ "/": cleanPage("<h2>Kettle</h2><p>Total $30.00</p>") });
  const model = await startScriptedModel();
  const user = await startUser({ agent, pack, url: model.url });
  afterAll(async () => {
    user[Symbol.dispose]();
    await app.stop();
    model.stop();
    pack[Symbol.dispose]();
  });

  const SUITE = {
    "price.md": '# Price\n\n1. Open the shop.\n2. Then it shows "Total $30.00".\n',
    "proofrun.yaml": JSON.stringify({
      scenario_name: "kettle",
      defaults: { executor_type: "web-executor" },
      "web-executor": { base_url: app.url },
      suites: [{ name: "price", path: "price.md" }],
    }),
  };

  async function ask(project, skill, steps, options = {}) {
    model.play(steps);
    const { agent, env } = project.user;
    const run = await runAgent({
      agent,
      env,
      skill,
      cwd: project.dir,
      maxTurns: 20,
      timeoutMs: SLOW,
      ...options,
    });
    return { ...run, outputs: model.outputs(), prompt: model.requests[0]?.prompt };
  }

  /** As `ask`, for a run in which the skill is loaded and every call succeeds. */
  async function invoke(project, skill, heading, steps, options = {}) {
    const run = await ask(project, skill, steps, options);
    expect(run.prompt).toContain(`# ${heading}\n`);
    expect([run.stop, run.denied, run.calls.filter(({ failed }) => failed)]).toEqual([undefined, [], []]);
    expect(run.calls).toHaveLength(steps.length);
    return run;
  }

  const [browse, proofrun] = [pack.browse, pack.proofrun].map((path) => lead + shellWord(path));
  const { read, write, edit } = FILE_MOVES[agent];
  const reference = (skill, name) => read(join(user.home, folder, skill, "references", name));
  const mayChange = { commands: [] };

  test("proofrun keeps a browser from one call to the next, and the run is recorded", async () => {
    await using project = await projectOf(user);
    const progress = [];
    const steps = [
      `${browse} goto ${app.url}`,
      `${browse} expect text Kettle && ${browse} screenshot shot.png`,
      reference("proofrun", "browse-commands.md"),
    ];
    const run = await invoke(project, "proofrun", "proofrun", steps, {
      onProgress: (line) => progress.push(line),
    });
    expect(run.outputs[2]).toContain("expect no-errors");
    expect(project.has("shot.png")).toBe(true);

    expect(progress).toHaveLength(3);
    expect(run.calls[0]).toMatchObject({ tool: "shell", input: expect.stringContaining(`goto ${app.url}`) });
    expect(run.calls[0].output).toContain("Kettle");
    expect(run.answer).toBe("Done.");
    expect(run.usage).toMatchObject({
      tokens: { input: 4 * TOKENS.input_tokens, output: 4 * TOKENS.output_tokens },
      ...(agent === "codex" ? { turns: 3, cost_usd: null } : { turns: 4, cost_usd: expect.any(Number) }),
    });
  });

  test(
    "qa starts the app, and files, reproduces, fixes, commits and verifies a bug",
    async () => {
      await using project = await projectOf(user, SHOP);
      const url = `http://127.0.0.1:${freePort()}`;
      // An audit is slow, and only a sandbox could be in its way.
      const auditFlag = agent === "codex" ? "" : "--no-audit";
      const source = join(project.dir, "total.js");
      const steps = [
        `${proofrun} qa context && ${proofrun} qa serve ${url}`,
        `${proofrun} qa start ${url} ${auditFlag} && ${proofrun} qa add ${FINDING} --evidence 'Total 3'`,
        reference("qa", "fixing.md"),
        `${proofrun} qa repro ISSUE-001 'goto /' 'expect text "Total 4" --timeout 200'`,
        read(source),
        edit(source, WRONG_TOTAL, "exports.total = 2 + 2;"),
        `${proofrun} qa commit ISSUE-001 total.js --message 'add up'`,
        `${proofrun} qa serve && ${proofrun} qa fix ISSUE-001 --status verified --files total.js`,
        `${proofrun} qa finish --no-audit && ${proofrun} qa serve --stop && ${browse} stop`,
      ];
      const { outputs } = await invoke(project, "qa", "Find bugs, and fix them", steps, { mayChange });
      expect(outputs[2]).toContain("Save its reproduction");
      expect(outputs[8]).toContain("fixed 1 (1 verified)");
      const flow = ["proofrun.yaml", "the-total-is-wrong.md", "the-total-is-wrong.web-executor.flow.yaml"];
      expect(await project.changes()).toMatchObject({
        uncommitted: [],
        commits: [
          {
            subject: "fix(qa): ISSUE-001 — add up",
            files: [...flow.map((name) => `qa/regressions/${name}`), "total.js"],
          },
        ],
      });
    },
    SLOW,
  );

  test("qa-only writes a report, and leaves the tree as it was", async () => {
    await using project = await projectOf(user, SHOP);
    const { outputs } = await invoke(project, "qa-only", "Find bugs, and report them", [
      `${proofrun} qa context && ${proofrun} qa start ${app.url} --no-audit`,
      reference("qa-only", "what-to-try.md"),
      `${proofrun} qa add ${FINDING} --evidence 'Total 3' && ${proofrun} qa finish && ${browse} stop`,
    ]);
    expect(outputs[1]).toContain("A matter of taste is no finding");
    expect(await Bun.file(/\/.*report\.html/.exec(outputs[2])[0]).text()).toContain("The total is wrong");
    expect(await project.changes()).toEqual({ commits: [], uncommitted: [] });
  });

  test("scrape extracts, saves and runs a recipe, and keeps a note", async () => {
    await using project = await projectOf(user);
    const { outputs } = await invoke(project, "scrape", "Get a page's data", [
      `${browse} goto ${app.url} && ${browse} extract body --field 'name=h2'`,
      `${proofrun} scrape save kettle --description 'The name' --yes && ${proofrun} scrape run kettle --format csv`,
      `${proofrun} scrape notes ${app.url} --add 'One product'`,
      reference("scrape", "more.md"),
    ]);
    expect(outputs.slice(1).join("\n")).toMatch(/"name"\n"Kettle".*Kept as note.*Harder pages/s);
    expect(project.has("qa/recipes/kettle/recipe.yaml")).toBe(true);
  });

  test("suite-run proves a suite, and sees its screenshot", async () => {
    await using project = await projectOf(user, SUITE);
    const driver = ([briefing]) => lead + /Run `(?:env )?(.*) COMMAND`/.exec(briefing)?.[1];
    const { outputs } = await invoke(project, "suite-run", "Run the suites", [
      `${proofrun} suite next`,
      (outputs) =>
        `${driver(outputs)} goto / --step 1 && ${driver(outputs)} expect text 'Total $30.00' --step 2`,
      (outputs) => `${driver(outputs)} screenshot`,
      `${proofrun} suite finish`,
      (outputs) => (agent === "codex" ? `head -c 4 ${pictureIn(outputs[2])}` : read(pictureIn(outputs[2]))),
    ]);
    expect(outputs[3]).toContain("1 passed");
    expect(outputs[4]).toMatch(/\[image\]|PNG/);
    expect(project.has("price.web-executor.flow.yaml")).toBe(true);
  });

  test("suite-write sets proofrun up, and adds a suite", async () => {
    await using project = await projectOf(user, SHOP);
    const suite = join(project.dir, "suites/total.md");
    const steps = [
      `${proofrun} init --url ${app.url} && ${proofrun} suite list && ${proofrun} suite new total`,
      reference("suite-write", "sources.md"),
      read(suite),
      write(suite, ["# Total", "", "1. Open the shop.", '2. Then it shows "Total 4".']),
      `${proofrun} validate suites/total.md && ${proofrun} plan`,
    ];
    const { outputs } = await invoke(project, "suite-write", "Write suites", steps, { mayChange });
    expect(outputs[1]).toContain("Where suites come from");
    expect(outputs[4]).toMatch(/must check.*Total 4/);
    expect(project.read("proofrun.yaml")).toContain("suites/total.md");
  });

  test("a run that goes on past its turns is stopped", async () => {
    await using project = await projectOf(user);
    const { stop } = await ask(project, undefined, Array(9).fill("pwd"), { prompt: "Hello", maxTurns: 2 });
    expect(stop).toEqual({ kind: "turns", message: "Ran out of turns: the limit is 2." });
  });

  return { user, model, app, SUITE, browse, proofrun, ask };
}
