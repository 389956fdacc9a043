import type { Git } from "./git.ts";

export interface Change {
  path: string;
  /** A rename is a deletion and an addition, since both routes want a visit. */
  status: "added" | "modified" | "deleted" | "untracked";
  uncommitted: boolean;
}

const STATUSES: [RegExp, Change["status"]][] = [
  [/\?/, "untracked"],
  [/D/, "deleted"],
  [/A/, "added"],
];

const statusOf = (code: string) => STATUSES.find(([letter]) => letter.test(code))?.[1] ?? "modified";

export function uncommittedChanges(git: Git): Change[] {
  return git
    .list("status", "--porcelain", "-z", "--no-renames", "--untracked-files=all")
    .map((entry) => ({ path: entry.slice(3), status: statusOf(entry.slice(0, 2)), uncommitted: true }));
}

function committedChanges(git: Git, since: string): Change[] {
  const fields = git.list("diff-tree", "-r", "-z", "--name-status", "--no-renames", since, "HEAD", "--");
  return fields.flatMap((path, index) =>
    index % 2 === 1 ? { path, status: statusOf(fields[index - 1] ?? ""), uncommitted: false } : [],
  );
}

/** How the working tree differs from the merge-base, or from HEAD where there is none. */
export function changedFiles(git: Git, mergeBase: string | null): Change[] {
  const committed = mergeBase ? committedChanges(git, mergeBase) : [];
  const changes = new Map(committed.map((change) => [change.path, change]));
  for (const change of uncommittedChanges(git)) {
    const isNew = changes.get(change.path)?.status === "added";
    if (isNew && change.status === "deleted") changes.delete(change.path);
    else changes.set(change.path, isNew ? { ...change, status: "added" } : change);
  }
  return [...changes.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
}
