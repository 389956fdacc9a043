/** One thing that setup does to the user's files. All are planned first, so that `--dry-run` can show them. */
export interface Change {
  verb: "write" | "remove";
  path: string;
  apply(): void;
}

/** The changes for one host, or for the command, and what to tell the user once they are made. */
export interface Plan {
  changes: Change[];
  done: string[];
  warnings: string[];
}

export const plan = (parts: Partial<Plan> = {}): Plan => ({ changes: [], done: [], warnings: [], ...parts });
