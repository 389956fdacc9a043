import { badEnvironment, type Failure } from "../errors/failure.ts";
import { shellWord } from "../process/shell.ts";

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
export function sandboxFailure(words: string[]): Failure {
  const line = words.map(shellWord).join(" ");
  if (!process.env.CODEX_SANDBOX_NETWORK_DISABLED && !process.env.CODEX_SANDBOX) {
    return badEnvironment(
      `A sandbox refuses the socket to the browser. Allow unix sockets under /tmp/proofrun-*, or run this outside the sandbox: ${line}`,
    );
  }
  // No rule matches a command that begins with a quote.
  const pattern = line.startsWith("'") ? ["env", ...words] : words;
  const lead = pattern === words ? "" : ", and put `env` before the command";
  return badEnvironment(
    `Codex's sandbox refuses the socket to the browser. Run the command with escalated permissions. To allow it for good, add this line to ~/.codex/rules/proofrun.rules${lead}:\nprefix_rule(pattern=${JSON.stringify(pattern)}, decision="allow")`,
  );
}
