import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { copyCheckout, runIn } from "../checkout.ts";
import { CHROMIUM } from "../chromium.ts";
import { serveRegistry } from "../registry.ts";

describe.if(Bun.which("npm") !== null)("installed with npm, and with the checkout gone", () => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "proofrun-package-")));
  const [home, project, global] = ["home", "my app", "global"].map((name) => join(root, name));
  // No quick start, so that one test runs with just what a user has.
  const env = { HOME: home, PATH: `${global}/bin:${process.env.PATH}`, PROOFRUN_CHROMIUM: CHROMIUM };

  async function run(cwd, ...argv) {
    const result = await runIn(cwd, env, argv);
    expect(result.code, `${argv.join(" ")}\n${result.stdout}${result.stderr}`).toBe(0);
    return result.stdout;
  }

  beforeAll(async () => {
    using registry = serveRegistry();
    for (const folder of [home, project]) mkdirSync(folder);
    writeFileSync(join(project, "package.json"), "{}");
    const checkout = copyCheckout(join(root, "checkout"), { withDependencies: false });
    const git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com"];
    for (const words of [["init"], ["add", "."], ["commit", "-m", "All"]])
      await run(checkout, ...git, ...words);
    const tarball = join(root, (await run(checkout, "npm", "pack", "--pack-destination", root)).trim());

    // Newer versions of npm run no install script unasked, so the package must need none.
    const install = ["npm", "install", `--registry=${registry.url}`, "--ignore-scripts", "--no-audit"];
    await run(root, ...install, "--global", "--prefix", global, tarball);
    await run(project, ...install, "--allow-git=all", `git+file://${checkout}`);
    for (const path of [checkout, tarball]) rmSync(path, { recursive: true });
  }, 240_000);

  afterAll(() => rmSync(root, { recursive: true, force: true }));

  async function expectWorkingSkill(path) {
    const [, browse] = /^(.*) goto http/m.exec(readFileSync(join(home, path), "utf8"));
    expect(await run(project, "sh", "-c", `${browse} status`)).toContain("not running");
  }

  test("from the tarball, globally: the demo passes before any setup, and setup needs no link", async () => {
    expect(await run(project, "proofrun", "demo")).toMatch(/7 passed in .*with no model/);
    await run(project, "proofrun", "setup", "--host", "claude");
    await expectWorkingSkill(".claude/skills/proofrun/SKILL.md");
    expect(existsSync(join(home, ".local/bin"))).toBe(false);
  });

  test("from a git URL, into a project that holds its dependencies: setup, the demo and its report", async () => {
    const proofrun = join(project, "node_modules/.bin/proofrun");
    await run(project, proofrun, "setup", "--host", "codex");
    await expectWorkingSkill(".agents/skills/proofrun/SKILL.md");
    const { status, run_dir } = JSON.parse(await run(project, proofrun, "demo", "--json"));
    expect(status).toBe("PASS");
    await run(project, proofrun, "report", run_dir, "--out", "report");
    expect(readFileSync(join(project, "report/index.html"), "utf8")).toContain("checkout");
  });
});
