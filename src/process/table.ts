import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { codeOf } from "../errors/failure.ts";

export interface ProcessRow {
  pid: number;
  parent: number;
  group: number;
  /** It is at work, and not waiting for something. */
  isBusy?: boolean;
}

/** Every live process. Slim Linux images have no `ps`, and macOS has no /proc. */
export function processTable(): ProcessRow[] {
  const lines = process.platform === "linux" ? linesFromProc() : linesFromPs();
  return lines.flatMap((line) => {
    const [pid, state, parent, group] = line.trim().split(/\s+/);
    if (!state || state.startsWith("Z")) return [];
    return { pid: Number(pid), parent: Number(parent), group: Number(group), isBusy: /^[RDU]/.test(state) };
  });
}

/** Those of `groups` that still have a member, and every group that a descendant of theirs is in. */
export function groupsDescendedFrom(groups: readonly number[], rows: readonly ProcessRow[]): number[] {
  // A process caught while it exits may read as group 0 or -1, and to `kill`, 0 and 1 mean far more than a group.
  const table = rows.filter((row) => row.group > 1);
  const family = new Set(table.filter((row) => groups.includes(row.group)));
  // A Set's iterator also visits what is added on the way.
  for (const member of family) {
    for (const row of table) {
      if (row.parent === member.pid || row.group === member.group) family.add(row);
    }
  }
  return [...new Set([...family].map((row) => row.group))];
}

function linesFromPs(): string[] {
  const columns = ["pid=", "stat=", "ppid=", "pgid="].flatMap((column) => ["-o", column]);
  return execFileSync("/bin/ps", ["-A", ...columns], { encoding: "utf8" }).split("\n");
}

function linesFromProc(): string[] {
  const pids = readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  return pids.flatMap((pid) => {
    try {
      // The second field is the program's name in brackets, which may hold any character.
      return readFileSync(`/proc/${pid}/stat`, "utf8").replace(/\(.*\)/s, "");
    } catch (error) {
      if (["ENOENT", "ESRCH", "EACCES", "EPERM"].includes(codeOf(error) ?? "")) return [];
      throw error;
    }
  });
}
