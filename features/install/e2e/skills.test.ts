import { afterAll, describe, expect, test } from "bun:test";
import {
  cpSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { HOSTS } from "../../../hosts/index.ts";
import { copyCheckout } from "../../../test/checkout.ts";
import { filesUnder } from "../../../test/project.ts";
import { userOf, write } from "../../../test/support/user.ts";

const root = realpathSync(mkdtempSync(join(tmpdir(), "proofrun-setup-")));
const checkout = copyCheckout(join(root, "my tools", "proofrun"));
const newUser = (variables?) => userOf(root, checkout, variables);

afterAll(() => rmSync(root, { recursive: true, force: true }));

describe("skills", () => {
  test("go to the hosts that are found, as real files that call this checkout", async () => {
    const user = newUser();
    mkdirSync(user.at(".codex"));
    const { code, stdout, stderr } = await user.setup();
    expect(code).toBe(0);
    expect(stdout).toMatch(
      /Codex: \$proofrun, .*\$scrape, \$suite-run, \$suite-write.* in ~\/.agents\/skills/,
    );
    expect(stdout).toContain("--host codex --allow-outside-sandbox");
    expect(user.list(".codex")).toEqual([]);
    expect(stderr).toMatch(/^~\/.local\/bin is not on your PATH.*\n$/);
    expect(user.list(".")).toEqual([".agents", ".codex", ".local"]);
    expect(lstatSync(user.at(".agents/skills/suite-run/SKILL.md")).isFile()).toBe(true);
    expect(user.read(".agents/skills/suite-run/SKILL.md")).toContain(`'${checkout}/bin/proofrun' suite next`);
    expect(user.list(".local/bin")).toEqual(["proofrun"]);
  });

  test("follow a host whose home folder was moved", async () => {
    const user = newUser();
    user.program("claude");
    user.env.CLAUDE_CONFIG_DIR = user.at("elsewhere");
    user.env.PATH += `:${user.at(".local/bin")}/`;
    expect(await user.setup("--quiet")).toEqual({ code: 0, stdout: "", stderr: "" });
    expect(user.list("elsewhere/skills")).toContain("suite-run");
  });

  test("never replace the user's own, and --prefix installs beside it and is remembered", async () => {
    const user = newUser();
    write(user.at(".claude/skills/qa/SKILL.md"), "mine");
    const { code, stderr } = await user.setup();
    expect(code).toBe(0);
    expect(stderr).toMatch(/~\/.claude\/skills\/qa is not ours.*--prefix\n/);
    expect(user.read(".claude/skills/proofrun/SKILL.md")).not.toContain("`/qa`");

    await user.setup("--prefix");
    expect((await user.setup()).stderr).not.toContain("is not ours");
    expect(user.read(".claude/skills/proofrun/SKILL.md")).toContain("/proofrun-suite-run");
    expect(user.read(".claude/skills/proofrun-suite-run/SKILL.md")).toContain("name: proofrun-suite-run\n");
    expect(user.list(".claude/skills/qa")).toEqual(["SKILL.md"]);
    expect(user.read(".claude/skills/qa/SKILL.md")).toBe("mine");
  });

  test("stay out where a second copy of a name would hide the user's, or stop Codex from loading either", async () => {
    const user = newUser();
    write(user.at(".codex/skills/qa/SKILL.md"), "mine");
    write(user.at(".claude/commands/scrape.md"), "mine");
    const { stderr } = await user.setup();
    expect(stderr).toContain("~/.codex/skills/qa is not ours");
    expect(stderr).toContain("~/.claude/commands/scrape.md is not ours");
    expect(user.list(".agents/skills")).not.toContain("qa");
  });

  test("under names no longer in use are removed, but not the user's copies and additions", async () => {
    const user = newUser();
    await user.setup("--host", "claude", "--prefix", "qa");
    const skills = user.at(".claude/skills");
    cpSync(join(skills, "qa-suite-run"), join(skills, "my-copy"), { recursive: true });
    write(join(skills, "qa-suite-run/notes.txt"), "mine");
    await user.setup("--host", "claude", "--no-prefix");
    expect(user.list(".claude/skills")).toContain("proofrun");
    expect(user.list(".claude/skills")).not.toContain("qa-proofrun");
    expect(user.list(".claude/skills/qa-suite-run")).toEqual(["notes.txt"]);
    expect(user.list(".claude/skills/my-copy")).toContain("SKILL.md");
  });
});

test("every host: a dry run names what is then written, the list shows it, and uninstall leaves only what is the user's", async () => {
  const user = newUser();
  const flags = ["--host", "all", "--allow-outside-sandbox"];
  const planned = (await user.setup(...flags, "--dry-run")).stdout.match(/(?<=^Would write ~\/).*/gm);
  expect(user.list(".")).toEqual([]);
  expect((await user.setup(...flags)).code).toBe(0);
  const made = filesUnder(user.at(".")).filter((path) => /SKILL\.md$|\.rules$/.test(path));
  expect(
    [...made.map((path) => path.replace("/SKILL.md", "")), user.at(".local/bin/proofrun")].sort(),
  ).toEqual(planned.map(user.at).sort());
  for (const { userFolders } of HOSTS) expect(user.list(userFolders[0].slice(2))).toContain("qa");
  expect((await user.setup("--dry-run")).stdout).toBe("Nothing would change.\n");

  write(user.at(".kiro/skills/qa/references/fixing.md"), "older");
  const { stdout } = await user.setup("--list");
  expect(stdout).toMatch(/^kiro .* 6 skills, out of date +-$/m);
  expect(stdout.match(/ 6 skills +-$/gm)).toHaveLength(HOSTS.length - 1);

  write(user.at(".cursor/skills/qa/notes.txt"), "mine");
  write(user.at(".gemini/skills/qa/SKILL.md"), "rewritten as mine");
  await user.setup("--uninstall", "--host", "codex");
  expect([user.list(".agents/skills"), user.list(".codex/rules")]).toEqual([[], []]);
  expect((await user.run(user.at(".local/bin/proofrun"), "setup", "--uninstall")).code).toBe(0);
  const left = filesUnder(user.at(".")).filter((path) => !path.includes(".gemini/skills/qa/"));
  expect([left, user.list(".local/bin")]).toEqual([[user.at(".cursor/skills/qa/notes.txt")], []]);
  expect(user.read(".gemini/skills/qa/SKILL.md")).toBe("rewritten as mine");
});

test("an upgrade removes the skills and files that it dropped, and writes over no file that the user added", async () => {
  const user = newUser();
  const older = copyCheckout(join(root, "older"));
  write(
    join(older, "skills/old/SKILL.md.tmpl"),
    "---\nname: old\ndescription: Old\nsummary: Old\n---\nOld\n",
  );
  renameSync(
    join(older, "skills/scrape/references/more.md.tmpl"),
    join(older, "skills/scrape/references/less.md.tmpl"),
  );
  await user.run(join(older, "setup"), "--host", "codex", "--allow-outside-sandbox");
  expect(user.list(".agents/skills/old/agents")).toEqual(["openai.yaml"]);
  write(user.at(".agents/skills/scrape/references/more.md"), "mine");

  await user.setup();
  expect(user.list(".agents/skills")).not.toContain("old");
  expect(user.list(".agents/skills/scrape/references")).toEqual(["more.md"]);
  expect(user.read(".agents/skills/scrape/references/more.md")).toBe("mine");
  expect(user.read(".codex/rules/proofrun.rules")).toContain(`["env","${checkout}/bin/proofrun","qa"]`);
  expect(user.read(".codex/rules/proofrun.rules")).not.toContain(older);

  await user.setup("--no-allow-outside-sandbox");
  expect(user.list(".codex/rules")).toEqual([]);
  write(user.at(".codex/rules/proofrun.rules"), "mine");
  expect((await user.setup("--allow-outside-sandbox")).stderr).toContain("proofrun.rules is not ours");
  expect(user.read(".codex/rules/proofrun.rules")).toBe("mine");
});

describe("--local", () => {
  test("writes nothing of this machine into the project, and a mark cannot have other files removed", async () => {
    const user = newUser();
    expect((await user.setup("--local", "--host", "all")).code).toBe(0);
    expect(user.list(".")).toEqual([".local"]);
    const files = filesUnder(user.cwd);
    for (const { projectFolders = [] } of HOSTS) {
      for (const folder of projectFolders.slice(0, 1))
        expect(files).toContain(join(user.cwd, folder, "qa/SKILL.md"));
    }
    expect(files.filter((path) => readFileSync(path, "utf8").includes(root))).toEqual([]);

    write(user.at("private/fixing.md"), "mine");
    const skill = join(user.cwd, ".claude/skills/qa");
    rmSync(join(skill, "references"), { recursive: true });
    symlinkSync(user.at("private"), join(skill, "references"));
    const mark = join(user.cwd, ".kiro/skills/qa/.proofrun-skill.json");
    write(mark, readFileSync(mark, "utf8").replace("references/", "../../../../home/private/"));
    expect((await user.setup("--local", "--uninstall")).code).toBe(0);
    expect(user.read("private/fixing.md")).toBe("mine");
    expect(
      filesUnder(user.cwd).filter((path) => !/\.kiro\/skills\/qa\/|references\/fixing/.test(path)),
    ).toEqual([]);
    expect(user.list(".local/bin")).toEqual(["proofrun"]);
  });

  test.each([
    [["--local", "../home"], "not a project of yours"],
    [["--local", "nowhere"], "not a folder"],
    [["--local", "--host", "hermes"], "reads no skills from a project"],
    [["--host", "claude", "--allow-outside-sandbox"], "Add: --host codex"],
    [["--uninstall", "--prefix"], "cannot be used with"],
  ])("%p exits 2 and installs nothing", async (flags, complaint) => {
    const user = newUser();
    const { code, stderr } = await user.setup(...flags);
    expect(stderr).toContain(complaint);
    expect([code, user.list("."), filesUnder(user.cwd)]).toEqual([2, [], []]);
  });
});
