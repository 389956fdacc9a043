import { afterEach, beforeEach, expect, test } from "bun:test";
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { copyCheckout, runIn } from "../test/checkout.ts";
import { quickStart } from "../test/quick-start.ts";

let pack = "";
beforeEach(() => {
  pack = copyCheckout(mkdtempSync(join(tmpdir(), "proofrun-check-")));
});
afterEach(() => rmSync(pack, { recursive: true }));

const script = (name, ...flags) =>
  runIn(pack, { PATH: process.env.PATH, HOME: pack, ...quickStart("") }, [
    join(pack, "bin/bun"),
    `scripts/${name}.ts`,
    ...flags,
  ]);

function write(path, text) {
  mkdirSync(dirname(join(pack, path)), { recursive: true });
  writeFileSync(join(pack, path), text);
}

const block = (lines, language = "sh") => `\`\`\`${language}\n${lines.join("\n")}\n\`\`\`\n`;
const template = (body, fields = "name: probe\ndescription: A probe\nsummary: A probe") =>
  `---\n${fields}\n---\n${body}\n`;

test("right commands, usage lines and mentions pass, and none is run", async () => {
  write(
    "README.md",
    [
      block([
        'browse expect text \'Total $30.00 | #1\' --in "row \\"Kettle\\"" # a comment',
        "BROWSE_SESSION=a browse --session b goto / && proofrun browse text | head -1 > out.txt 2>&1",
        "browse expect visible|hidden TARGET",
        "browse expect count TARGET N [--timeout MS]",
        "browse COMMAND [ARGUMENTS]",
        "browse help <command>",
        "proofrun run [SUITE…] [--frozen] [--rerecord] [--var NAME=VALUE] \\\n  [--agent-type claude_code|codex]",
        "proofrun suite next|finish",
        "proofrun demo --run-base-dir ran",
        "./setup --host claude --demo",
      ]),
      block(["$ proofrun demo --bug NAME", "proofrun is not set up yet."], "console"),
      "`browse`, `browse expect`, `browse fill --var`, `proofrun suite`, `proofrun.yaml`, [it](docs/browse-commands.md#act)",
    ].join("\n"),
  );
  expect(await script("skill-check")).toMatchObject({ code: 0, stderr: "" });
  expect(existsSync(join(pack, "ran"))).toBe(false);
});

test("each wrong command and link is named, with its line", async () => {
  const wrong = [
    "browse clik @e1",
    "browse click",
    "browse goto / && browse snapshot --interactiv",
    "browse expect visible|hiden TARGET",
    "browse expect count TARGET many",
    "browse expect count TARGET N --exactly",
    "browse help nothing",
    "proofrun run [--var NAME=VALUE] [--frozn]",
    "proofrun run --frozen --rerecord",
    "proofrun demo --bug no-such-bug",
    "proofrun suite",
    "bin/proofrun-suite nxt",
    "./setup --host cluade",
    "proofrun setup --lcoal",
    "npm run bench:nothing",
  ];
  write("docs/wrong.md", block(wrong));
  write(
    "AGENTS.md",
    `Use \`proofrun rn\`.\n[gone](docs/gone.md) [moved](docs/browse-commands.md#gone)\n${block(["- run: npx proofrun run --fast"], "yaml")}`,
  );
  appendFileSync(join(pack, "executors/web-executor/skill/SKILL.md.tmpl"), "\n`<%= it.driver %> poke @e1`\n");
  const { code, stderr } = await script("skill-check");
  for (const [index, line] of wrong.entries())
    expect(stderr).toContain(`docs/wrong.md:${index + 2}: ${line}: `);
  expect(stderr).toMatch(
    /AGENTS.md:1: proofrun rn: .*\nAGENTS.md:2: .*gone.md.*\nAGENTS.md:2: .*#gone.*\nAGENTS.md:4: .*--fast/,
  );
  expect(stderr).toMatch(/web-executor\/skill\/SKILL.md:\d+: browse poke/);
  expect(code).toBe(1);
});

test("a skill is held to its budget, its own files, its host's paths and tools, and plain calls", async () => {
  const body = [
    "See [more](references/more.md) and ~/.codex/config.toml. It costs $1.",
    "Use the Bash tool, or run_shell_command.",
    "`<%= it.browse %> text > page.txt` or `<%= it.proofrun %> suite nest`",
    "word ".repeat(2000),
  ];
  write("skills/probe/SKILL.md.tmpl", template(body.join("\n")));
  const { code, stderr } = await script("skill-check");
  for (const complaint of [
    "budget is 8000",
    "leads nowhere",
    "replace \\$1",
    "redirect",
    "unknown command 'nest'",
  ]) {
    expect(stderr).toMatch(new RegExp(`codex/probe/SKILL.md:\\d+: .*${complaint}`));
  }
  expect(stderr).toMatch(/claude\/probe\/SKILL.md:\d+: .*belongs to Codex/);
  expect(stderr).toMatch(/claude\/probe\/SKILL.md:\d+: the tool run_shell_command belongs to Gemini/);
  expect(stderr).not.toMatch(/codex\/probe\/SKILL.md:\d+: .*belongs to (Codex|Claude)/);
  expect(code).toBe(1);
});

test.each([
  ["no description", template("", "name: probe"), "description"],
  ["another folder's name", template("", "name: other\ndescription: x\nsummary: x"), 'must be "probe"'],
  ["an unknown key", template("", "name: probe\ndescription: x\nrun: [browse]"), '"run"'],
  ["front matter that is code", "---js\n{ name: process.exit(0) }\n---\n", "YAML front matter"],
  ["a misspelt input", template("<%= it.brwose %>"), "not given"],
])("a template with %s is refused", async (_, text, complaint) => {
  write("skills/probe/SKILL.md.tmpl", text);
  const { code, stderr } = await script("skill-check");
  expect(stderr).toStartWith("skills/probe/SKILL.md.tmpl");
  expect(stderr).toContain(complaint);
  expect(code).toBe(2);
});

test("the generator's --check fails on a stale reference and writes nothing; a plain run mends it", async () => {
  write("docs/browse-commands.md", "stale");
  write("hosts/claude-plugin/dropped/SKILL.md", "stale");
  const stale = await script("gen-skill-docs", "--check");
  expect(stale.stderr).toMatch(/docs\/browse-commands.md.*dropped\/SKILL.md/);
  expect([stale.code, existsSync(join(pack, "dist"))]).toEqual([1, false]);

  write("skills/probe/SKILL.md.tmpl", template("Probe"));
  write("skills/probe/references/more.md.tmpl", "<%= it.skills.probe %>");
  await script("gen-skill-docs", "--host", "codex");
  expect(readFileSync(join(pack, "dist/skills/codex/probe/references/more.md"), "utf8")).toBe("$probe\n");
  expect(existsSync(join(pack, "dist/skills/claude"))).toBe(false);
  expect((await script("gen-skill-docs", "--check")).code).toBe(0);
});

test("--watch generates again when a template changes", async () => {
  const argv = [join(pack, "bin/bun"), "scripts/gen-skill-docs.ts", "--watch", "--host", "kiro"];
  const child = Bun.spawn(argv, { cwd: pack, env: { HOME: pack }, stdout: "ignore", stderr: "pipe" });
  const lines = createInterface({ input: Readable.fromWeb(child.stderr) })[Symbol.asyncIterator]();
  try {
    expect((await lines.next()).value).toContain("Watching");
    appendFileSync(join(pack, "skills/partials/calls.eta"), " A new sentence.");
    expect((await lines.next()).value).toContain("Watching");
    expect(readFileSync(join(pack, "dist/skills/kiro/qa/SKILL.md"), "utf8")).toContain("A new sentence.");
  } finally {
    child.kill();
    await child.exited;
  }
});
