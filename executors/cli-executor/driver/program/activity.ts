// What a program's processes are doing. It tells one that is slow to start from one that waits for input.
import { readFileSync, readlinkSync } from "node:fs";
import { codeOf } from "../../../../src/errors/failure.ts";
import { groupsDescendedFrom, processTable } from "../../../../src/process/table.ts";

/** `reading` is known only on Linux, and only of a plain blocking read. Any other wait is `idle`. */
export type Activity = "busy" | "reading" | "idle";

const READ_CALL = new Map([
  ["x64", "0"],
  ["arm64", "63"],
]).get(process.arch);

function isReadingInput(pid: number, leader: number): boolean {
  if (process.platform !== "linux") return false;
  try {
    const [call, descriptor] = readFileSync(`/proc/${pid}/syscall`, "utf8").split(" ");
    if (call !== READ_CALL) return false;
    const source = readlinkSync(`/proc/${pid}/fd/${Number(descriptor)}`);
    return source === "/dev/tty" || source === readlinkSync(`/proc/${leader}/fd/0`);
  } catch (error) {
    if (["ENOENT", "ESRCH", "EACCES", "EPERM"].includes(codeOf(error) ?? "")) return false;
    throw error;
  }
}

export function activityOf(leader: number): Activity {
  const table = processTable();
  const groups = groupsDescendedFrom([leader], table);
  const family = table.filter(({ group }) => groups.includes(group));
  // With nobody left it has just ended, and we are about to hear of that.
  if (family.length === 0 || family.some(({ isBusy }) => isBusy)) return "busy";
  return family.some(({ pid }) => isReadingInput(pid, leader)) ? "reading" : "idle";
}
