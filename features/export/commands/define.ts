import type { Writer } from "../code/writer.ts";

/** How long an action waits for its element. */
export const ACTION_MS = 5000;

/** What any command may have beside its own keys. */
interface Shared {
  timeout?: number;
  optional?: boolean;
}

export interface Translation {
  /** The keys that it honours. A command with any other is refused. */
  keys: string[];
  /** Its code does not wait for what an earlier action has set off, so the page is let settle first. */
  settlesFirst?: boolean;
  write(writer: Writer, args: Record<string, unknown>): string[];
}

/** A translation, or the reason why there can be none. */
export type Row = Translation | { refusal: string };

export const notExportable = (refusal: string): Row => ({ refusal });

/** `Args` must agree with the command's schema, which has checked them by then. */
export function translation<Args>(
  keys: (keyof Args & string)[],
  write: (writer: Writer, args: Args & Shared) => string | string[],
): Translation {
  return { keys, write: (writer, args) => [write(writer, args as Args & Shared)].flat() };
}

export const onceSettled = (row: Translation): Translation => ({ ...row, settlesFirst: true });

export const awaited = (code: string): string => `await ${code};`;

export interface Targeted {
  target: string;
}
