import { HEADLESS } from "../../src/agents/headless.ts";
import { AGENT_TYPES, type AgentType } from "../../src/agents/index.ts";
import { badEnvironment, badInput } from "../../src/errors/failure.ts";
import type { Environment } from "../../src/secrets/model-keys.ts";

/** All that the live tier takes from the user's environment. */
export interface Access {
  agent: AgentType;
  key: string;
  /** The model's server, with no `/v1`. */
  url: string;
}

/** The way to a model for the agent that was asked for, or else for the first whose key is set. */
export function accessFrom(env: Environment, asked?: AgentType): Access {
  const candidates = asked ? [asked] : AGENT_TYPES;
  for (const agent of candidates) {
    const { keyVariables, serverVariable, defaultServer } = HEADLESS[agent];
    const key = keyVariables.map((name) => env[name]?.trim()).find(Boolean);
    if (!key) continue;
    const url = (env[serverVariable] || defaultServer).replace(/(\/v1)?\/*$/, "");
    if (/^https?:\/\/[^\s"\\]+$/.test(url) && URL.canParse(url)) return { agent, key, url };
    throw badInput(
      `${serverVariable} is not an http or https address. Correct it, or unset it to use ${defaultServer}`,
    );
  }
  const ways = candidates.map(
    (agent) => `${HEADLESS[agent].keyVariables.join(" or ")} for ${HEADLESS[agent].host.label}`,
  );
  throw badEnvironment(
    `No eval was run: the live tier calls a real model, at your cost, and no key is set. Set ${ways.join(", or ")}. A stored login is never used.\nTo test the wiring with no key, run: npm run test:hosts`,
  );
}
