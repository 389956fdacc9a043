import type { AgentFault } from "./agent.ts";

/** How messages speak of an agent's program. */
export interface Host {
  label: string;
  program: string;
  install: string;
  logIn: string;
  /** Where the address of its model server is set. */
  serverSetting: string;
}

/** A failure as the agent's program reported it, in its own words. */
export interface Problem {
  kind: "auth" | "quota" | "unreachable" | "limit" | "crash";
  detail: string;
}

const BY_HAND = "To prove the suite from an open conversation or by hand, run: proofrun suite next";

export function kindOfStatus(status: number): Problem["kind"] {
  if (status === 401 || status === 403) return "auth";
  if (status === 402 || status === 429) return "quota";
  return status === 408 || status >= 500 ? "unreachable" : "crash";
}

export function faultOf(host: Host, { kind, detail }: Problem): AgentFault {
  const said = `(${detail.trim().replace(/\.$/, "")})`;
  const messages = {
    auth: `is not logged in, or its key was refused ${said}. ${host.logIn}`,
    quota: `hit a rate or usage limit ${said}. Run again later, or with fewer --jobs or a --fallback-agent.`,
    limit: `was stopped at the limit that you set ${said}. Raise --max-turns or --max-cost, or split the suite.`,
    unreachable: `could not reach a working model server ${said}. Check the network and ${host.serverSetting}, then run again.`,
    crash: `stopped with an error ${said}. Check that \`${host.program}\` works by itself and is up to date.`,
  };
  return { kind, message: `${host.label} ${messages[kind]}` };
}

export function missingFault(host: Host): AgentFault {
  const cause = `${host.label} is not installed: there is no \`${host.program}\` on the PATH.`;
  return { kind: "missing", message: `${cause} Install it with: ${host.install}\n${BY_HAND}` };
}

export function noAgentFault(hosts: Host[]): AgentFault {
  const lines = [
    "This suite needs an agent, and none is on the PATH. Install one:",
    ...hosts.map(({ install }) => `  ${install}`),
    BY_HAND,
  ];
  return { kind: "missing", message: lines.join("\n") };
}

export function cutShortFault(label: string, ended: "timeout" | "aborted", timeoutMs: number): AgentFault {
  if (ended === "aborted") return { kind: "interrupted", message: `${label} was interrupted.` };
  const cause = `${label} did not finish within ${timeoutMs / 1000} s and was stopped.`;
  return { kind: "timeout", message: `${cause} Raise the time limit, or split the suite.` };
}
