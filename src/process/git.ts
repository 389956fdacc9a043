/** What git prints, or undefined if it fails or is not there. */
export function git(folder: string, ...args: string[]): string | undefined {
  if (!Bun.which("git")) return undefined;
  const { exitCode, stdout } = Bun.spawnSync(["git", ...args], { cwd: folder });
  return exitCode === 0 ? stdout.toString() : undefined;
}

/** The entries that a command prints under `-z`. */
export const gitList = (folder: string, ...args: string[]): string[] =>
  (git(folder, ...args) ?? "").split("\0").filter(Boolean);

export const headOf = (folder: string): string | null => git(folder, "rev-parse", "HEAD")?.trim() ?? null;

/** Whether files that git tracks have changes that are not committed. */
export const hasEdits = (folder: string): boolean =>
  Boolean(git(folder, "--no-optional-locks", "status", "--porcelain", "--untracked-files=no"));
