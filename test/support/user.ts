import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { runIn } from "../checkout.ts";
import { CHROMIUM } from "../chromium.ts";
import { quickStart } from "../quick-start.ts";

const TOOLS = ["bash", "sh", "env", "dirname", "readlink", "cat", "grep", "sed", "uname", "ps", "sleep"];
export const browser = { PROOFRUN_CHROMIUM: CHROMIUM };

export function write(path, content, mode) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { mode });
}

/** A user with an empty home, and a PATH that has no agent, browser or package manager on it. */
export function userOf(root, checkout, variables = {}) {
  const folder = mkdtempSync(join(root, "user-"));
  const [home, bin, calls, cwd] = ["home", "bin", "calls", "app"].map((name) => join(folder, name));
  for (const each of [home, bin, cwd]) mkdirSync(each);
  for (const tool of TOOLS.filter((name) => Bun.which(name))) symlinkSync(Bun.which(tool), join(bin, tool));
  const env = { HOME: home, PATH: bin, ...browser, ...quickStart(join(root, "compiled")), ...variables };
  const at = (path) => join(home, path);
  return {
    cwd,
    bin,
    env,
    at,
    run: (...argv) => runIn(cwd, env, argv),
    setup: (...flags) => runIn(cwd, env, [join(checkout, "setup"), ...flags]),
    read: (path) => readFileSync(at(path), "utf8"),
    list: (path) => readdirSync(at(path)).sort(),
    program: (name, script = "") =>
      write(join(bin, name), `#!/bin/sh\necho "${name} $*" >> '${calls}'\n${script}\n`, 0o755),
    calls: () => (existsSync(calls) ? readFileSync(calls, "utf8") : ""),
  };
}
