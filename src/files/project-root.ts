// The size of what does not exist is 0. A thin client cannot afford to load `node:fs`.
const has = (path: string): boolean => Bun.file(path).size > 0;

/**
 * A worktree's `.git` is a file. An empty `.git` folder is no repository: while a command runs in
 * Codex's sandbox, there is one in /tmp and in the working folder.
 */
export const isGitRoot = (folder: string): boolean =>
  has(`${folder}/.git/HEAD`) || (has(`${folder}/.git`) && !has(`${folder}/.git/.`));

/** The git root above the absolute path `folder`, else the folder itself. */
export function projectRoot(folder: string): string {
  for (let current = folder; current !== ""; current = current.slice(0, current.lastIndexOf("/"))) {
    if (isGitRoot(current)) return current;
  }
  return folder;
}
