import { Exit, type ExitCode, type Failure } from "../../src/errors/failure.ts";

export interface Check {
  name: string;
  /** `fail`: a run would stop at it. `warn`: some runs would, or would need an agent. */
  status: "ok" | "warn" | "fail" | "skip";
  detail: string;
  /** What to do about it, where `detail` does not say. */
  fix?: string;
  exitCode?: ExitCode;
}

export const ok = (name: string, detail: string): Check => ({ name, status: "ok", detail });

export const skip = (name: string, detail: string): Check => ({ name, status: "skip", detail });

export const warn = (name: string, detail: string, fix: string): Check => ({
  name,
  status: "warn",
  detail,
  fix,
});

export const fail = (name: string, { message, exitCode }: Failure, fix?: string): Check => ({
  name,
  status: "fail",
  detail: message,
  fix,
  exitCode,
});

/** A fault of the machine outranks one of a file, as ERROR outranks the other verdicts. */
export const exitCodeOf = (checks: Check[]): ExitCode =>
  [Exit.environment, Exit.usage, Exit.failed].find((code) =>
    checks.some(({ exitCode }) => exitCode === code),
  ) ?? Exit.ok;

const NAMES_SHOWN = 6;

export function some(names: string[]): string {
  const more = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
