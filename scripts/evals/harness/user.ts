// A user who has run setup: a temporary HOME with the skills in it, and projects to use them on.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { HEADLESS } from "../../../src/agents/headless.ts";
import type { AgentType } from "../../../src/agents/index.ts";
import { badEnvironment } from "../../../src/errors/failure.ts";
import { temporaryFolder } from "../../../src/files/scratch.ts";
import { type Environment, MODEL_KEYS, without } from "../../../src/secrets/model-keys.ts";
import { copyCheckout, runIn } from "../../../test/checkout.ts";
import { CHROMIUM } from "../../../test/chromium.ts";
import { hostEnvironment } from "../../../test/hosts/environment.ts";
import { quickStart } from "../../../test/quick-start.ts";

export interface Pack extends Disposable {
  folder: string;
  browse: string;
  proofrun: string;
}

/** A copy of this checkout without its tests, so that no path in a skill leads to an answer key. */
export function copyPack(name = "pack"): Pack {
  const root = temporaryFolder("pack");
  const folder = copyCheckout(join(root, name));
  rmSync(join(folder, "scripts/evals"), { recursive: true, force: true });
  return {
    folder,
    browse: join(folder, "browse/dist/browse"),
    proofrun: join(folder, "bin/proofrun"),
    [Symbol.dispose]: () => rmSync(root, { recursive: true, force: true }),
  };
}

export interface UserOptions {
  agent: AgentType;
  pack: Pack;
  /** The model's server. */
  url: string;
  /** A dummy by default, with which nothing leaves the machine. */
  key?: string;
  /** Whether the user lets the skills' commands run outside the host's sandbox. */
  optIn?: boolean;
}

export interface User extends Disposable {
  agent: AgentType;
  pack: Pack;
  home: string;
  /** The agent's whole environment. */
  env: Environment;
  /** The same with no key, for every other program. */
  keyless: Environment;
}

export async function startUser({ agent, pack, url, key, optIn = true }: UserOptions): Promise<User> {
  const host = hostEnvironment(agent, { url }, { key });
  const env = {
    ...host.env,
    PROOFRUN_CHROMIUM: CHROMIUM,
    ...quickStart(""),
  };
  const keyless = without(env, MODEL_KEYS);
  const { setup } = HEADLESS[agent];
  const flags = [...setup.install, ...(optIn ? setup.optIn : [])];
  const { code, stderr } = await runIn(host.home, keyless, [join(pack.folder, "setup"), ...flags]);
  if (code !== 0) {
    host.remove();
    throw badEnvironment(
      `./setup ${flags.join(" ")} failed in a temporary HOME (exit ${code}):\n${stderr.trim()}`,
    );
  }
  return { agent, pack, home: host.home, env, keyless, [Symbol.dispose]: host.remove };
}
