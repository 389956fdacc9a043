// The installed skills in the real programs. The model is scripted, so this tests wiring, not wording.
import { afterAll, describe, expect, test } from "bun:test";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { shellWord } from "../../src/process/shell.ts";
import { browserEnvironment, copyCheckout, runIn } from "../checkout.ts";
import { hostEnvironment } from "./environment.ts";
import { startModelServer } from "./model-server.ts";

const root = realpathSync(mkdtempSync("/tmp/proofrun-skills-"));
const pack = copyCheckout(join(root, "my tools"));
const [browse, proofrun] = ["browse/dist/browse", "bin/proofrun"].map((path) => shellWord(join(pack, path)));
const app = Bun.serve({
  hostname: "127.0.0.1",
  port: 0,
  fetch: () =>
    new Response("<h1>Kettle</h1><p>Total $30.00</p>", { headers: { "content-type": "text/html" } }),
});

afterAll(async () => {
  await app.stop();
  rmSync(root, { recursive: true, force: true });
});

/** A user who has run setup, in a project with one suite to prove. */
async function startUser(type) {
  let moves = [];
  const server = await startModelServer(({ outputs }) => {
    const move = moves[outputs.length];
    return typeof move === "function" ? move(outputs) : move;
  });
  const host = hostEnvironment(type, server);
  const env = { ...host.env, ...(await browserEnvironment()) };
  const project = mkdtempSync(join(root, "project-"));
  writeFileSync(
    join(project, "price.md"),
    '# Price\n\n1. Open the shop.\n2. Then it shows "Total $30.00".\n',
  );
  writeFileSync(
    join(project, "proofrun.yaml"),
    JSON.stringify({
      scenario_name: "kettle",
      defaults: { executor_type: "web-executor" },
      "web-executor": { base_url: app.url.origin },
      suites: [{ name: "price", path: "price.md" }],
    }),
  );
  expect((await runIn(project, env, [join(pack, "setup")])).code).toBe(0);
  return {
    server,
    home: host.home,
    hasRecording: () => existsSync(join(project, "price.web-executor.flow.yaml")),
    run(argv, script) {
      moves = script;
      return runIn(project, env, argv);
    },
    async [Symbol.asyncDispose]() {
      await runIn(project, env, ["sh", "-c", `${browse} stop; ${proofrun} suite abort`]);
      server.stop();
      host.remove();
    },
  };
}

const driverIn = (briefing) => /Run `(.*) COMMAND`/.exec(briefing)?.[1];
const proveSuite = [
  `${proofrun} suite next`,
  ([briefing]) =>
    `${driverIn(briefing)} goto / --step 1 && ${driverIn(briefing)} expect text 'Total $30.00' --step 2`,
  ([briefing]) => `${driverIn(briefing)} screenshot`,
  `${proofrun} suite finish`,
];
const lookAround = [`${browse} goto ${app.url.origin}`, `${browse} expect text Kettle && ${browse} url`];
const extractName = `${browse} goto ${app.url.origin} && ${browse} extract body --field 'name=h1'`;

describe("Claude Code", () => {
  /** With `dontAsk`, whatever no rule allows is denied. */
  async function ask(user, prompt, script) {
    const flags = ["--output-format=stream-json", "--verbose", "--permission-mode=dontAsk"];
    const { stdout } = await user.run(["claude", "--print", prompt, ...flags], script);
    const events = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    return {
      skills: events.find(({ subtype }) => subtype === "init").skills,
      denied: events
        .at(-1)
        .permission_denials.map(({ tool_input }) => tool_input.command ?? tool_input.file_path),
    };
  }
  const read = (file_path) => ({ tool: "Read", input: { file_path } });

  test("/suite-run proves a suite, and sees its screenshot, on the skill's own permissions", async () => {
    await using user = await startUser("claude_code");
    const screenshot = (outputs) => read(/\/.*\.png/.exec(outputs[2])?.[0]);
    const { skills, denied } = await ask(user, "/suite-run price", [...proveSuite, screenshot]);
    expect(skills).toEqual(expect.arrayContaining(["proofrun", "suite-run", "suite-write"]));
    expect(user.server.requests[0].prompt).toContain(`${proofrun} suite next`);
    expect(denied).toEqual([]);
    expect(user.server.outputs()[3]).toContain("1 passed");
    expect(user.server.outputs()[4]).toContain("[image]");
    expect(user.hasRecording()).toBe(true);
  });

  test("/proofrun may browse and read its reference, and nothing more", async () => {
    await using user = await startUser("claude_code");
    const reference = read(join(user.home, ".claude/skills/proofrun/references/browse-commands.md"));
    const others = ["touch made.txt", `${proofrun} run --agent-command true`];
    const { denied } = await ask(user, "/proofrun", [...lookAround, reference, ...others]);
    expect(user.server.outputs()[1]).toContain(app.url.origin);
    expect(user.server.outputs()[2]).toContain("expect no-errors");
    expect(denied).toEqual(others);
  });

  test("/scrape extracts, keeps a note and reads its reference, on the skill's own permissions", async () => {
    await using user = await startUser("claude_code");
    const reference = read(join(user.home, ".claude/skills/scrape/references/more.md"));
    const note = `${proofrun} scrape notes ${app.url.origin} --add 'One product'`;
    const { skills, denied } = await ask(user, "/scrape the name", [`${extractName} && ${note}`, reference]);
    expect(skills).toContain("scrape");
    expect(user.server.requests[0].prompt).toContain(`${proofrun} scrape list`);
    expect(denied).toEqual([]);
    expect(user.server.outputs()[0]).toMatch(/"name":"Kettle".*Kept as note/s);
  });

  test("without the skill, the same command is denied", async () => {
    await using user = await startUser("claude_code");
    expect((await ask(user, "Hello", [proveSuite[0]])).denied).toEqual([proveSuite[0]]);
  });
});

describe("Codex", () => {
  const ask = (user, prompt, script) =>
    user.run(
      ["codex", "exec", "--json", "--skip-git-repo-check", "--sandbox=workspace-write", prompt],
      script,
    );

  /** The skill asks for this where the pack's path needs quotes. */
  const withEnv = (move) => (outputs) =>
    (typeof move === "function" ? move(outputs) : move).replaceAll(`'${pack}`, "env $&");

  /** Does what a user does who takes the skill's offer. */
  function addRules(user, skill) {
    const text = readFileSync(join(user.home, ".agents/skills", skill, "SKILL.md"), "utf8");
    mkdirSync(join(user.home, ".codex/rules"));
    writeFileSync(
      join(user.home, ".codex/rules/proofrun.rules"),
      text.match(/^prefix_rule\(.*\n/gm).join(""),
    );
  }

  test("in the default sandbox the commands exit 3, and $suite-run says what to do", async () => {
    await using user = await startUser("codex");
    await ask(user, "$suite-run", [proveSuite[0], lookAround[0]]);
    expect(user.server.requests[0].prompt).toContain(`${proofrun} suite next`);
    expect(user.server.requests[0].prompt).toContain("require_escalated");
    expect(user.server.outputs()).toEqual(Array(2).fill(expect.stringContaining("exited with code 3")));
    expect(user.server.outputs()[1]).toContain("sandbox");
  });

  test("with the rules that $suite-run offers, it proves a suite", async () => {
    await using user = await startUser("codex");
    addRules(user, "suite-run");
    await ask(user, "$suite-run", proveSuite.map(withEnv));
    expect(user.server.outputs()[3]).toContain("1 passed");
    expect(user.hasRecording()).toBe(true);
  });

  test("with the rules that $scrape offers, it saves and runs a recipe", async () => {
    await using user = await startUser("codex");
    addRules(user, "scrape");
    const save = `${proofrun} scrape save kettle --description 'The name' --yes`;
    const run = `${proofrun} scrape run kettle --format csv`;
    await ask(user, "$scrape the name", [extractName, `${save} && ${run}`].map(withEnv));
    expect(user.server.requests[0].prompt).toContain(`${proofrun} scrape list`);
    expect(user.server.outputs()[1]).toContain('"name"\n"Kettle"');
  });

  test("with the rules that $proofrun offers, the browser lasts from one call to the next", async () => {
    await using user = await startUser("codex");
    addRules(user, "proofrun");
    await ask(user, "$proofrun", lookAround.map(withEnv));
    expect(user.server.requests[0].prompt).toContain(`${browse} goto`);
    expect(user.server.outputs()[1]).toContain(app.url.origin);
  });
});
