// The checks that hold with or without a project.
import { existsSync, mkdtempSync, rmdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { knownAgents } from "../../src/agents/index.ts";
import { badEnvironment, codeOf } from "../../src/errors/failure.ts";
import type { Settings } from "../../src/scenario/settings.ts";
import { type Check, fail, ok, warn } from "./check.ts";

/** Only writing tells: permissions say nothing of a read-only disk or a sandbox. */
export function checkRunBase(base: string): Check {
  let existing = base;
  while (!existsSync(existing)) existing = dirname(existing);
  try {
    rmdirSync(mkdtempSync(join(existing, ".proofrun-doctor-")));
    return ok("run base", `${base} can be written`);
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    const cause = badEnvironment(`${base} cannot be written (${codeOf(error)} at ${existing})`);
    return fail("run base", cause, "Make it a writable folder, or choose another with --run-base-dir DIR");
  }
}

/** No agent is never a failure: replays need none, and a conversation can prove a suite. */
export function checkAgents({ agent_type, fallback_agent }: Settings): Check[] {
  const agents = knownAgents();
  const installed = agents.filter(({ path }) => path !== null);
  const asked = agents.filter(({ type, path }) => !path && (type === agent_type || type === fallback_agent));
  const absent = asked.map(({ label, install }) =>
    warn("agents", `the settings choose ${label}, which is not on the PATH`, install),
  );
  if (installed.length > 0) {
    const names = installed.map(({ label, path }) => `${label} (${path})`);
    return [ok("agents", `${names.join(", ")}; logins are not checked`), ...absent];
  }
  if (absent.length > 0) return absent;
  const installs = agents.map(({ install }) => install).join("  or  ");
  return [warn("agents", "none is on the PATH, so `proofrun run` can only replay", installs)];
}
