/** The exit codes that every command shares. */
export const Exit = { ok: 0, failed: 1, usage: 2, environment: 3 } as const;
export type ExitCode = (typeof Exit)[keyof typeof Exit];

/** An error meant for the user: its message names the value, the cause and the next command. */
export class Failure extends Error {
  constructor(
    readonly exitCode: ExitCode,
    message: string,
  ) {
    super(message);
  }
}

/** The action or check was understood and did not succeed. */
export const failed = (message: string): Failure => new Failure(Exit.failed, message);

/** Bad usage or a bad input file. */
export const badInput = (message: string): Failure => new Failure(Exit.usage, message);

/** Something the machine has to provide is missing or broke. */
export const badEnvironment = (message: string): Failure => new Failure(Exit.environment, message);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The `code` of a system error, such as ENOENT. */
export const codeOf = (error: unknown): string | undefined =>
  error instanceof Error && "code" in error ? String(error.code) : undefined;
