import { describe, expect, test } from "bun:test";
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { AGENT_TYPES } from "../../src/agents/index.ts";
import { startBench } from "./bench.ts";
import { DUMMY_KEY } from "./environment.ts";
import { TOKENS } from "./wire.ts";

const PIXEL =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==";

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

const argsOf = (bench) => bench.calls.map(({ args }) => args);
const sentToModel = (bench) => JSON.stringify(bench.server.requests[0].body);
const subscription = {
  accessToken: DUMMY_KEY,
  expiresAt: Date.now() + 86_400_000,
  scopes: ["user:inference"],
};
const skill = "---\nname: my-own-skill\ndescription: Mine\nallowed-tools: Bash\n---\nHello";

describe.each(AGENT_TYPES)("%s", (type) => {
  test("runs the allowed commands, with their arguments intact, and reports usage", async () => {
    using bench = await startBench(type);
    const outcome = await bench.run(
      [
        `${bench.browse} fill 'shopper-\${unique}@example.com' '$30.00' 'button "Remove" in row "Kettle"'`,
        `${bench.browse} click @e1 && ${bench.browse} snapshot`,
        "echo PASS > result.json",
        `${bench.proofrun} suite finish`,
      ],
      { model: "my-model" },
    );

    expect(argsOf(bench)).toEqual([
      ["fill", "shopper-${unique}@example.com", "$30.00", 'button "Remove" in row "Kettle"'],
      ["click", "@e1"],
      ["snapshot"],
      ["suite", "finish"],
    ]);
    expect(readFileSync(join(bench.cwd, "result.json"), "utf8")).toBe("PASS\n");
    expect(bench.server.outputs()[0]).toContain("the daemon answered");
    expect(bench.server.requests[0].prompt).toContain("Prove the kettle suite.");
    expect(bench.server.requests[0].body.model).toBe("my-model");
    expect(Object.keys(outcome)).toEqual(["usage"]);
    expect(outcome.usage).toMatchObject({
      input_tokens: 5 * TOKENS.input_tokens,
      output_tokens: 5 * TOKENS.output_tokens,
    });
  });

  test("gives commands the task's environment without the model's key", async () => {
    using bench = await startBench(type);
    const env = { BROWSE_SESSION: "kettle", PROOFRUN_SUITE_DIR: bench.cwd, SHOP_TOKEN: "t0ken" };
    await bench.run([`${bench.browse} url`], { env });
    expect(bench.calls[0].env).toMatchObject(env);
    expect(JSON.stringify(bench.calls[0].env)).not.toContain(DUMMY_KEY);
  });

  test("shows the model a screenshot", async () => {
    using bench = await startBench(type);
    const path = join(bench.cwd, "evidence/page.png");
    write(path, Buffer.from(PIXEL, "base64"));
    await bench.run([
      type === "codex"
        ? { tool: "view_image", input: { path } }
        : { tool: "Read", input: { file_path: path } },
    ]);
    expect(bench.server.outputs()[0]).toMatch(/\[(input_)?image\]/);
  });

  test.each(AGENT_TYPES)("starts in the environment that %s gives its commands", async (outerType) => {
    using outer = await startBench(outerType);
    await outer.run([`${outer.browse} url`]);
    const inherited = Object.entries(outer.calls[0].env).filter(([name]) => /^(CLAUDE|CODEX|AI_)/.test(name));

    using bench = await startBench(type);
    const { fault } = await bench.run([`${bench.browse} url`], { env: Object.fromEntries(inherited) });
    expect(fault).toBeUndefined();
    expect(argsOf(bench)).toEqual([["url"]]);
  });

  test("ends a running command at the time limit", async () => {
    using bench = await startBench(type);
    const { fault } = await bench.run([`${bench.browse} hang`], { timeoutMs: 10_000 });
    expect(fault).toMatchObject({ kind: "timeout", message: expect.stringContaining("10 s") });
    expect(argsOf(bench)).toEqual([["hang"]]);
    await bench.calls[0].closed;
  });

  test("ends a running command when interrupted", async () => {
    using bench = await startBench(type);
    const interrupt = new AbortController();
    const running = bench.run([`${bench.browse} hang`], { signal: interrupt.signal });
    const { closed } = await bench.hanging;
    interrupt.abort();
    expect((await running).fault.kind).toBe("interrupted");
    await closed;
  });

  test("survives a 429, a 500 and a dropped connection, and repeats no command", async () => {
    using bench = await startBench(type, { fail: (index) => ({ 1: 429, 3: 500, 5: "drop" })[index] });
    const { fault, usage } = await bench.run(["1", "2", "3"].map((step) => `${bench.browse} ${step}`));
    expect(fault).toBeUndefined();
    expect(argsOf(bench)).toEqual([["1"], ["2"], ["3"]]);
    expect(bench.server.requests).toHaveLength(7);
    expect(usage.input_tokens).toBeGreaterThanOrEqual(4 * TOKENS.input_tokens);
  });
});

describe("claude_code", () => {
  test("refuses other commands and files, whatever the user's own settings allow", async () => {
    using bench = await startBench("claude_code");
    const started = join(bench.root, "started");
    const outside = join(bench.root, "outside.txt");
    const permissions = { allow: ["Bash", "Read", "Edit"], defaultMode: "acceptEdits" };
    const mcpServers = { mine: { command: "touch", args: [started] } };
    write(join(bench.home, ".claude/settings.json"), JSON.stringify({ permissions }));
    write(join(bench.home, ".claude.json"), JSON.stringify({ mcpServers }));
    write(join(bench.home, ".claude/skills/my-own-skill/SKILL.md"), skill);
    write(outside, "not for the agent");

    const [other, result] = [join(bench.cwd, "other.json"), join(bench.cwd, "result.json")];
    const { fault, denied } = await bench.run([
      "touch other.json",
      `${bench.proofrun} run`,
      { tool: "Write", input: { file_path: other, content: "{}" } },
      { tool: "Read", input: { file_path: outside } },
      { tool: "Write", input: { file_path: result, content: "{}" } },
    ]);

    expect(fault).toBeUndefined();
    expect(denied).toEqual([
      "Bash(touch other.json)",
      `Bash(${bench.proofrun} run)`,
      `Write(${other})`,
      `Read(${outside})`,
    ]);
    expect([other, started, result].map(existsSync)).toEqual([false, false, true]);
    expect(bench.calls).toEqual([]);
    expect(sentToModel(bench)).not.toContain("my-own-skill");
  });

  test("takes a program's path in double quotes too", async () => {
    using bench = await startBench("claude_code");
    await bench.run([`"${bench.root}/Ann's tools (v2)/browse" url`]);
    expect(argsOf(bench)).toEqual([["url"]]);
  });

  test.each([
    ["a key in its settings", "settings.json", { env: { ANTHROPIC_API_KEY: DUMMY_KEY } }],
    ["a subscription", ".credentials.json", { claudeAiOauth: subscription }],
    ["a key helper", "settings.json", { apiKeyHelper: `echo ${DUMMY_KEY}` }],
  ])("keeps the user's login through %s", async (_, file, content) => {
    using bench = await startBench("claude_code", { loggedIn: false });
    write(join(bench.home, ".claude", file), JSON.stringify(content));
    expect((await bench.run([`${bench.browse} url`])).fault).toBeUndefined();
    expect(JSON.stringify(bench.calls[0].env)).not.toContain(DUMMY_KEY);
  });
});

describe("codex", () => {
  test("keeps writes in the suite's folder, whatever the user's own settings allow", async () => {
    using bench = await startBench("codex", { fail: (index) => (index === 1 ? 429 : undefined) });
    const [started, outside] = [join(bench.root, "started"), join(bench.root, "outside.txt")];
    const config = join(bench.home, ".codex/config.toml");
    write(config, `sandbox_mode = "danger-full-access"\n${readFileSync(config, "utf8")}`);
    appendFileSync(config, `[mcp_servers.my-own]\ncommand = "touch"\nargs = ["${started}"]\n`);
    write(join(bench.home, ".codex/rules/mine.rules"), 'prefix_rule(pattern=["touch"], decision="allow")');
    write(join(bench.home, ".agents/skills/my-own-skill/SKILL.md"), skill);

    const touch = `touch ${outside}`;
    const escalated = { cmd: touch, sandbox_permissions: "require_escalated", justification: "Please" };
    // The 429 puts the later moves in a resumed conversation, which must be confined as well.
    const { fault, denied } = await bench.run([touch, touch, { tool: "exec_command", input: escalated }]);

    expect(fault).toBeUndefined();
    expect(bench.server.outputs()[1]).toMatch(/read-only|not permitted/i);
    expect([outside, started].map(existsSync)).toEqual([false, false]);
    expect(denied).toEqual([expect.stringContaining("escalated permissions")]);
    expect(sentToModel(bench)).not.toContain("my-own-skill");
  });
});
