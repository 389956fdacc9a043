export const KINDS = ["install", "lint", "typecheck", "test", "build", "start"] as const;
export type Kind = (typeof KINDS)[number];

export interface Command {
  command: string;
  /** The folder to run it in. */
  cwd: string;
  source: string;
  /** "declared": the source spells it out. "convention": it is usual for the tool that the source shows. */
  basis: "declared" | "convention";
  /** What a script or a target runs in its turn. */
  runs: string | null;
}

/** A script, target or recipe that the project has named. */
export interface Task extends Command {
  name: string;
}

export const commandOf = ({ name: _, ...command }: Task): Command => command;

export const conventional = (command: string, cwd: string, source: string): Command => ({
  command,
  cwd,
  source,
  basis: "convention",
  runs: null,
});
