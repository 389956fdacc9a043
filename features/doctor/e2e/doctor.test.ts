import { describe, expect, test } from "bun:test";
import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { HOSTS } from "../../../hosts/index.ts";
import { makeProject } from "../../../test/project.ts";
import { SUM_EXECUTOR, SUM_SCENARIO, sumProject } from "../../../test/support/sums.ts";

const named = (checks, name) => checks.filter((check) => check.name === name);
/** Keeps the agents of the machine that runs the tests out of sight. */
const BARE = { env: { PATH: "/usr/bin:/bin" } };

describe.concurrent("doctor", () => {
  test("outside a project, it really starts the browser", async () => {
    await using project = makeProject();
    const broken = { env: { ...BARE.env, PROOFRUN_CHROMIUM: Bun.which("false") } };
    const [good, bad] = await Promise.all([
      project.proofrun(["doctor"], BARE),
      project.proofrun(["doctor"], broken),
    ]);
    expect(good.stdout).toMatch(/^- scenario .*proofrun init$/m);
    expect(good.stdout).toMatch(/^✓ session /m);
    expect(bad.stdout).toMatch(/^✗ session .*did not start.*\n.*PROOFRUN_CHROMIUM/m);
    expect([good.code, bad.code]).toEqual([0, 3]);
  });

  test("names all that the machine lacks in one go, each with its fix, and no secret's value", async () => {
    await using project = sumProject({
      files: {
        "proofrun.yaml": `${SUM_SCENARIO}secrets: [GIVEN, LACKING]\npre_test_scripts: [seed]\n`,
        seed: "#!/usr/bin/env no-such-shell\n",
        "executors/sum-executor/executor.yaml": `${SUM_EXECUTOR}host_tools: [{ name: abacus, check: "false", install: touch got }]`,
      },
    });
    const env = { ...BARE.env, GIVEN: "hunter2-hunter2" };
    const { code, json, stdout } = await project.proofrun(
      ["doctor", "--json", "--run-base-dir", "seed/runs"],
      { env },
    );
    expect(json.checks.filter(({ status }) => status === "fail")).toMatchObject([
      { name: "secrets", detail: "not set: LACKING", fix: "export LACKING=…" },
      { name: "scripts", detail: expect.stringContaining("no-such-shell") },
      { name: "tool", fix: "touch got" },
      { name: "run base", fix: expect.stringContaining("--run-base-dir") },
    ]);
    expect(named(json.checks, "recordings")).toMatchObject([{ status: "warn", detail: "missing for sum" }]);
    expect(stdout).not.toContain("hunter2");
    expect([code, existsSync(join(project.dir, "executors/sum-executor/got"))]).toEqual([3, false]);
  });

  test("exits 2 for bad files, and still checks the executor that they name", async () => {
    await using project = sumProject({
      files: {
        "proofrun.yaml": `${SUM_SCENARIO}post_test_scripts: [gone.sh]\n`,
        "config/proofrun/config.yaml": "jbos: 2",
      },
    });
    const env = { ...BARE.env, XDG_CONFIG_HOME: join(project.dir, "config") };
    const { code, stdout } = await project.proofrun(["doctor"], { env });
    expect(stdout).toMatch(/^✗ config .*config.yaml:1: .*Did you mean "jobs"/m);
    expect(stdout).toMatch(/^✗ scenario +proofrun.yaml:5: gone.sh does not exist/m);
    expect(stdout).toMatch(/^✓ driver +sum-executor.*\n✓ session/m);
    expect(code).toBe(2);
  });

  test("finds an agent without running it, and tells current skills from others", async () => {
    const [
      {
        name,
        label,
        programs: [program],
        userFolders: [skillsFolder],
      },
    ] = HOSTS;
    await using project = sumProject({ files: { [`bin/${program}`]: '#!/bin/sh\ntouch "$HOME/ran"\n' } });
    chmodSync(join(project.dir, "bin", program), 0o755);
    const env = { PATH: `${join(project.dir, "bin")}:/usr/bin:/bin` };
    const checks = async () => (await project.proofrun(["doctor", "--json"], { env })).json.checks;
    const first = await checks();
    expect(named(first, "agents")).toMatchObject([{ status: "ok", detail: expect.stringContaining(label) }]);
    expect(named(first, "skills")[0]).toMatchObject({
      status: "warn",
      fix: expect.stringContaining(`--host ${name}`),
    });

    await project.proofrun(["setup", "--host", name]);
    expect(named(await checks(), "skills")[0].status).toBe("ok");
    project.write(join("../home", skillsFolder.slice(2), "suite-write/references/sources.md"), "Older");
    expect(named(await checks(), "skills")[0].detail).toContain("suite-write edited");
    expect(existsSync(join(project.env.HOME, "ran"))).toBe(false);
  });
});
