import { Exit, Failure, messageOf } from "../../errors/failure.ts";
import type { Driver, Launcher } from "./driver.ts";

export interface Entry extends Launcher {
  load(): Promise<Driver>;
  /** Commands that need no session, such as those that its executor.yaml calls. Each returns its output. */
  chores?: Record<string, () => Promise<string>>;
}

/** Each part is loaded only when it is asked for, since an agent's every call starts here. */
async function dispatch(entry: Entry, words: string[]): Promise<number> {
  const [first = "", key = ""] = words;
  const chore = new Map(Object.entries(entry.chores ?? {})).get(first);
  if (first === "driver") await (await import("./relay.ts")).relay(entry, key);
  else if (first === "daemon") await (await import("./daemon.ts")).serve(await entry.load(), key);
  else if (chore) console.log(await chore());
  else return (await import("./client.ts")).callDaemon(await entry.load(), words);
  return Exit.ok;
}

/** The whole of a driver's program. */
export async function runDriver(entry: Entry): Promise<void> {
  try {
    process.exitCode = await dispatch(entry, process.argv.slice(2));
  } catch (error) {
    const exitCode = error instanceof Failure ? error.exitCode : Exit.environment;
    const message = messageOf(error);
    if (process.argv.includes("--json")) {
      const cause = exitCode === Exit.usage ? "usage" : "environment";
      console.log(JSON.stringify({ ok: false, problem: { cause, message } }));
    } else console.error(process.argv.includes("--debug") ? error : message);
    process.exitCode = exitCode;
  }
}
