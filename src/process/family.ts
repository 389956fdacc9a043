import { spawn } from "node:child_process";
import { codeOf } from "../errors/failure.ts";
import { groupsDescendedFrom, processTable } from "./table.ts";

const SURVEY_MS = 250;
const GRACE_SECONDS = 2;

/** Keeps the latest list of groups that it is sent, and ends them once the sender is gone. */
const WATCHDOG = `
groups=$1
while read -r line; do groups=$line; done
[ -n "$groups" ] || exit 0
for group in $groups; do kill -s TERM -- "-$group"; done
sleep ${GRACE_SECONDS}
for group in $groups; do kill -s KILL -- "-$group"; done
`;

export interface Family {
  /** TERM, and KILL for what outlasts it. */
  end(): Promise<void>;
  kill(): Promise<void>;
  /** Whether any of them is still there. */
  remains(): boolean;
  /** Stops following them, and leaves them running. */
  letGo(): void;
}

/**
 * Follows the process group of `leader` and the groups that its descendants start. They all end if
 * this process dies before it has let them go. Ancestry is lost when a parent exits, so a daemon
 * that detaches between two surveys is not found.
 */
export function followFamily(leader: number): Family {
  const watchdog = spawn("/bin/sh", ["-c", WATCHDOG, "watchdog", String(leader)], {
    cwd: "/",
    env: { PATH: process.env.PATH },
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  watchdog.unref();
  watchdog.stdin.on("error", () => watchdog.stdin.destroy());

  let groups = [leader];

  function survey(): number[] {
    const before = groups.join();
    groups = groupsDescendedFrom(groups, processTable());
    if (groups.join() !== before) watchdog.stdin.write(`${groups.join(" ")}\n`);
    return groups;
  }
  const surveys = setInterval(survey, SURVEY_MS).unref();

  async function signalAndWait(signal: NodeJS.Signals): Promise<void> {
    for (const group of survey()) signalGroup(group, signal);
    const deadline = Date.now() + GRACE_SECONDS * 1000;
    while (groups.length > 0 && Date.now() < deadline) {
      await Bun.sleep(20);
      survey();
    }
  }

  async function end(force: boolean): Promise<void> {
    clearInterval(surveys);
    if (!force) await signalAndWait("SIGTERM");
    if (groups.length > 0) await signalAndWait("SIGKILL");
    watchdog.stdin.end();
  }

  let ending: Promise<void> | undefined;
  return {
    end() {
      ending ??= end(false);
      return ending;
    },
    kill() {
      ending ??= end(true);
      return ending;
    },
    remains: () => survey().length > 0,
    letGo() {
      clearInterval(surveys);
      watchdog.kill("SIGKILL");
    },
  };
}

export function signalGroup(group: number, signal: NodeJS.Signals): void {
  try {
    process.kill(-group, signal);
  } catch (error) {
    // Already gone, or (as after sudo) not ours to end.
    if (codeOf(error) !== "ESRCH" && codeOf(error) !== "EPERM") throw error;
  }
}
