import { afterAll, describe, expect, test } from "bun:test";
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { browserEnvironment, copyCheckout, runIn } from "../checkout.ts";

const TOOLS = ["bash", "sh", "env", "dirname", "readlink", "cat", "grep", "sed", "uname", "ps", "sleep"];
const root = realpathSync(mkdtempSync(join(tmpdir(), "proofrun-setup-")));
const isRoot = process.getuid() === 0;
const browser = await browserEnvironment();
let checkout = copyCheckout(join(root, "my tools", "proofrun"));

afterAll(() => rmSync(root, { recursive: true, force: true }));

function write(path, content, mode) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { mode });
}

/** A user with an empty home, and a PATH that has no agent, browser or package manager on it. */
function newUser(variables = {}) {
  const folder = mkdtempSync(join(root, "user-"));
  const [home, bin, calls] = ["home", "bin", "calls"].map((name) => join(folder, name));
  for (const each of [home, bin]) mkdirSync(each);
  for (const tool of TOOLS.filter((name) => Bun.which(name))) symlinkSync(Bun.which(tool), join(bin, tool));
  const env = { HOME: home, PATH: bin, ...browser, ...variables };
  const at = (path) => join(home, path);
  return {
    bin,
    env,
    at,
    run: (...argv) => runIn(folder, env, argv),
    setup: (...flags) => runIn(folder, env, [join(checkout, "setup"), ...flags]),
    read: (path) => readFileSync(at(path), "utf8"),
    list: (path) => readdirSync(at(path)).sort(),
    program: (name, script = "") =>
      write(join(bin, name), `#!/bin/sh\necho "${name} $*" >> '${calls}'\n${script}\n`, 0o755),
    calls: () => (existsSync(calls) ? readFileSync(calls, "utf8") : ""),
  };
}

describe("building", () => {
  test("--no-skills builds browse and leaves the home folder alone, and a second run builds nothing", async () => {
    const user = newUser();
    user.program("claude");
    user.program("npm");
    expect(await user.setup("--no-skills", "--quiet")).toEqual({ code: 0, stdout: "", stderr: "" });
    expect((await user.setup("--no-skills")).stdout).toContain("browse: up to date");
    expect(user.list(".")).toEqual([]);
    expect(user.calls()).toBe("");
    expect((await user.run(join(checkout, "bin/browse"), "--help")).stdout).toContain("Usage: browse");
  });

  test("--demo ends with the shop's suites passing", async () => {
    const { code, stdout, stderr } = await newUser().setup("--demo");
    expect(stderr).toContain("No coding agent was found");
    expect(stdout).toMatch(/\d+ passed in .*with no model/);
    expect(code).toBe(0);
  });

  test("--demo exits with the demo's code", async () => {
    const blocked = join(root, "a-file");
    write(blocked, "");
    const { code, stderr } = await newUser({ PROOFRUN_HOME: blocked }).setup("--no-skills", "--demo");
    expect(stderr).toContain("Cannot make the run folder");
    expect(code).toBe(3);
  });
});

describe("skills", () => {
  test("go to the hosts that are found, as real files that call this checkout", async () => {
    const user = newUser();
    mkdirSync(user.at(".codex"));
    const { code, stdout, stderr } = await user.setup();
    expect(code).toBe(0);
    expect(stdout).toMatch(
      /Codex: \$proofrun, .*\$scrape, \$suite-run, \$suite-write.* in ~\/.agents\/skills/,
    );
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
    write(user.at(".claude/skills/suite-run/SKILL.md"), "mine");
    const { code, stderr } = await user.setup();
    expect(code).toBe(0);
    expect(stderr).toMatch(/~\/.claude\/skills\/suite-run is not ours.*--prefix\n/);
    expect(user.read(".claude/skills/proofrun/SKILL.md")).not.toContain("suite-run");

    await user.setup("--prefix");
    expect((await user.setup()).stderr).not.toContain("is not ours");
    expect(user.read(".claude/skills/proofrun/SKILL.md")).toContain("/proofrun-suite-run");
    expect(user.read(".claude/skills/proofrun-suite-run/SKILL.md")).toContain("name: proofrun-suite-run\n");
    expect(user.list(".claude/skills/suite-run")).toEqual(["SKILL.md"]);
    expect(user.read(".claude/skills/suite-run/SKILL.md")).toBe("mine");
  });

  test("stay out where a second copy of a name would stop Codex from loading either", async () => {
    const user = newUser();
    write(user.at(".codex/skills/suite-run/SKILL.md"), "mine");
    expect((await user.setup()).stderr).toContain("~/.codex/skills/suite-run is not ours");
    expect(user.list(".agents/skills")).not.toContain("suite-run");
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

test("someone else's proofrun command is left untouched", async () => {
  const user = newUser();
  write(user.at(".local/bin/proofrun"), "mine");
  expect((await user.setup()).stderr).toContain("~/.local/bin/proofrun is not ours");
  expect(user.read(".local/bin/proofrun")).toBe("mine");
});

describe.each([true, false])("with the dependencies there: %p", (withDependencies) => {
  const setupOf = () =>
    join(withDependencies ? checkout : copyCheckout(join(root, "fresh"), { withDependencies }), "setup");

  function userWithNpm(script) {
    const user = newUser();
    symlinkSync(Bun.which("node") ?? process.execPath, join(user.bin, "node"));
    user.program("npm", script);
    return user;
  }

  test.each([
    [["--hots", "claude"], /Did you mean "?--host/],
    [["--host", "cluade"], /Did you mean "claude"/],
    [["--host"], /--host/],
  ])("%p exits 2 and installs nothing", async (flags, hint) => {
    const user = userWithNpm();
    const { code, stderr } = await user.run(setupOf(), ...flags);
    expect(stderr).toMatch(hint);
    expect(code).toBe(2);
    expect([user.list("."), user.calls()]).toEqual([[], ""]);
  });

  test("--help installs nothing", async () => {
    const user = userWithNpm();
    const { code, stdout } = await user.run(setupOf(), "--help");
    expect(stdout).toContain("--no-skills");
    expect([code, user.list("."), user.calls()]).toEqual([0, [], ""]);
  });

  if (withDependencies) return;

  test("a failure of npm is shown, and exits 3", async () => {
    const user = userWithNpm("echo 'no route to the registry'; exit 1");
    const { code, stderr } = await user.run(setupOf(), "--host=codex", "--prefix", "--quiet");
    expect(user.calls()).toStartWith("npm ci");
    expect(stderr).toContain("no route to the registry");
    expect(code).toBe(3);
  });

  test("a machine with neither npm nor Bun is told so", async () => {
    const { code, stderr } = await newUser().run(setupOf());
    expect(stderr).toContain("needs Node 20 or later with npm, or Bun");
    expect(code).toBe(3);
  });
});

describe("the browser", () => {
  const downloads = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch: () => new Response("", { status: 404 }),
  });
  afterAll(() => downloads.stop());
  const userWithoutBrowser = () =>
    newUser({ PROOFRUN_CHROMIUM: undefined, PLAYWRIGHT_DOWNLOAD_HOST: downloads.url.origin });

  test("one that does not start is reported", async () => {
    const user = newUser({ PROOFRUN_CHROMIUM: "broken" });
    user.program("broken", "echo 'error while loading shared libraries: libnss3.so' >&2; exit 127");
    const { code, stderr } = await user.setup("--no-skills");
    expect(stderr).toMatch(/^.*broken did not start.*PROOFRUN_CHROMIUM.*--no-skills\n$/);
    expect(code).toBe(3);
  });

  // On a Mac, a browser is found outside the PATH too.
  test.if(process.platform === "linux")(
    "when none can be had, skills are installed all the same",
    async () => {
      const user = userWithoutBrowser();
      user.program("apt-get", "exit 100");
      user.program("sudo");
      const { code, stderr } = await user.setup("--host", "claude");
      expect(stderr).toContain("Downloading");
      expect(stderr).toMatch(/\nNo Chromium was found.* Then run: .*setup' --no-skills\n$/);
      expect(code).toBe(3);
      expect(user.list(".claude/skills")).toContain("suite-run");
      expect(user.calls()).not.toContain("sudo");
    },
  );

  test.if(isRoot && process.platform === "linux")(
    "root gets the system's package, with no download",
    async () => {
      const user = userWithoutBrowser();
      const shell = join(user.bin, "chromium-headless-shell");
      const link = `${Bun.which("ln")} -s '${browser.PROOFRUN_CHROMIUM}' '${shell}'`;
      user.program("apt-get", `case "$*" in *install*) ${link} ;; esac`);
      const { code, stdout, stderr } = await user.setup("--no-skills");
      expect(user.calls()).toMatch(/^apt-get .*update\napt-get .*install .*chromium-headless-shell.*\n$/);
      expect(stdout).toContain(`Browser: ${shell}`);
      expect(stderr).not.toContain("Downloading");
      expect(code).toBe(0);
    },
  );
});

test("after the checkout is moved, setup points everything at its new place", async () => {
  const user = newUser();
  await user.setup("--host", "claude");
  const moved = join(root, "Ann's (new) place");
  renameSync(checkout, moved);
  checkout = moved;

  expect((await user.setup("--host", "claude")).stderr).not.toContain("is not ours");
  const skill = user.read(".claude/skills/proofrun/SKILL.md");
  expect(skill).not.toContain("my tools");
  const [, browse] = /^(.*) goto http/m.exec(skill);
  expect((await user.run("sh", "-c", `${browse} --help`)).stdout).toContain("Usage: browse");
  expect((await user.run(user.at(".local/bin/proofrun"), "--version")).code).toBe(0);
});
