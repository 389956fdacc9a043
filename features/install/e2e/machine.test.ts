import { afterAll, describe, expect, test } from "bun:test";
import { mkdtempSync, realpathSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { copyCheckout } from "../../../test/checkout.ts";
import { browser, userOf, write } from "../../../test/support/user.ts";

const isRoot = process.getuid() === 0;
const root = realpathSync(mkdtempSync(join(tmpdir(), "proofrun-setup-")));
const checkout = copyCheckout(join(root, "my tools", "proofrun"));
const newUser = (variables?) => userOf(root, checkout, variables);

afterAll(() => rmSync(root, { recursive: true, force: true }));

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

  test("--demo ends with the demo, and exits with its code", async () => {
    const blocked = join(root, "a-file");
    write(blocked, "");
    const { code, stderr } = await newUser({ PROOFRUN_HOME: blocked }).setup("--demo");
    expect(stderr).toContain("No coding agent was found");
    expect(stderr).toContain("Cannot make the run folder");
    expect(code).toBe(3);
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

  test("--dry-run installs nothing", async () => {
    const user = userWithNpm();
    const { code, stdout } = await user.run(setupOf(), "--dry-run", "--local", "--host", "all");
    expect(stdout).toContain("Would install the dependencies");
    expect([code, user.list("."), user.calls()]).toEqual([0, [], ""]);
  });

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

  expect((await user.run(join(moved, "setup"), "--host", "claude")).stderr).not.toContain("is not ours");
  const skill = user.read(".claude/skills/proofrun/SKILL.md");
  expect(skill).not.toContain("my tools");
  const [, browse] = /^(.*) goto http/m.exec(skill);
  expect((await user.run("sh", "-c", `${browse} --help`)).stdout).toContain("Usage: browse");
  expect((await user.run(user.at(".local/bin/proofrun"), "--version")).code).toBe(0);
});
