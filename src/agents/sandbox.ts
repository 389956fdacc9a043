import { badEnvironment, type Failure } from "../errors/failure.ts";
import { shellWord } from "../process/shell.ts";

export const RULES_FILE = "~/.codex/rules/proofrun.rules";

/** No rule matches a command that begins with a quote, so such a one has to be run through `env`. */
const needsEnv = ([program = ""]: string[]): boolean => shellWord(program) !== program;

/** The line of `RULES_FILE` that runs commands which begin with `words` outside Codex's sandbox. */
export const allowRule = (words: string[]): string =>
  `prefix_rule(pattern=${JSON.stringify(needsEnv(words) ? ["env", ...words] : words)}, decision="allow")`;

/** Codex leaves its variable set for a command that a rule lets out, so only trying a socket tells. */
export function isInCodexSandbox(): boolean {
  if (!process.env.CODEX_SANDBOX_NETWORK_DISABLED) return false;
  try {
    Bun.listen({ hostname: "127.0.0.1", port: 0, socket: { data: () => undefined } }).stop();
    return false;
  } catch {
    return true;
  }
}

/** What to tell someone whose sandbox keeps the command that begins with `words` from its browser. */
export function sandboxFailure(words: string[], setup: string): Failure {
  if (!process.env.CODEX_SANDBOX_NETWORK_DISABLED && !process.env.CODEX_SANDBOX) {
    return badEnvironment(
      `A sandbox refuses the socket to the browser. Allow unix sockets under /tmp/proofrun-*, or run this outside the sandbox: ${words.map(shellWord).join(" ")}`,
    );
  }
  return badEnvironment(
    [
      "Codex's sandbox refuses the socket to the browser. Run the command with escalated permissions.",
      `To allow the skills' commands for good, the user can run: ${shellWord(setup)} --host codex --allow-outside-sandbox`,
      `That writes rules such as this to ${RULES_FILE}: ${allowRule(words)}`,
      `A rule matches only a plain call, with no pipe, redirect or variable${needsEnv(words) ? ", and with `env` before it" : ""}.`,
    ].join("\n"),
  );
}
