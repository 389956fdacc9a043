import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { inPack } from "../../../src/files/pack.ts";
import { shellWord } from "../../../src/process/shell.ts";
import { makeProject } from "../../project.ts";

export const PASSWORD = "hunter2-very-secret";
export const MOBILE = inPack("executors/mobile-executor/bin/mobile");

/** A project whose PATH has the stand-in tools first, with one running phone behind them. */
export function phoneProject(suites, { platform = "android", ...settings } = {}) {
  const scenario = {
    scenario_name: "phone",
    defaults: { executor_type: "mobile-executor" },
    "mobile-executor": { platform, app: "com.example.shop" },
    secrets: ["SHOP_PASSWORD"],
    suites: Object.keys(suites).map((name, at, all) => ({
      name,
      path: `${name}.md`,
      needs: all.slice(0, at),
    })),
  };
  const texts = Object.entries(suites).map(([name, text]) => [`${name}.md`, text]);
  const project = makeProject({ "proofrun.yaml": stringify(scenario), ...Object.fromEntries(texts) });

  const tools = join(project.root, "tools");
  mkdirSync(tools);
  const standIn = [process.execPath, inPack("test/fixtures/phone/tools.ts")].map(shellWord).join(" ");
  const install = (name, script) =>
    writeFileSync(join(tools, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  for (const name of ["agent-device", "adb"]) install(name, `exec ${standIn} ${name} "$@"`);
  Object.assign(project.env, { PATH: `${tools}:${project.env.PATH}`, SHOP_PASSWORD: PASSWORD });

  const state = join(project.env.HOME, "phone.json");
  const devices = [{ id: "phone-1", name: "Pixel", booted: true }];
  writeFileSync(state, JSON.stringify({ platform, password: PASSWORD, devices, ...settings }));
  const phone = () => JSON.parse(readFileSync(state, "utf8"));
  const run = (...args) => project.proofrun(["run", "--json", ...args]);

  return Object.assign(project, {
    install,
    phone,
    run,
    change: (changes) => writeFileSync(state, JSON.stringify({ ...phone(), ...changes })),
    calls: () => readFileSync(join(project.env.HOME, "calls.txt"), "utf8"),
    /** Runs with an agent that does `script` and claims a pass. */
    prove: (script, ...args) => run("--agent-command", `set -e\n${script}\nproofrun suite finish`, ...args),
    /** Opens the next suite as a conversation does, and returns a way to call its driver. */
    async next() {
      const { stdout } = await project.proofrun(["suite", "next"]);
      const session = /^Run `.* --session (\S+) COMMAND`/m.exec(stdout)[1];
      const mobile = (...words) => project.start([MOBILE, "--session", session, ...words]);
      return { briefing: stdout, mobile };
    },
  });
}
