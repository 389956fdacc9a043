import { availableParallelism, loadavg } from "node:os";
import { join } from "node:path";
import { median } from "../../../src/text/median.ts";
import { nodeRed, realApps } from "../../real-apps.ts";
import { shop } from "./cases/apps.ts";
import { describeFailure } from "./outcome.ts";
import { replay } from "./trial.ts";

/** Far more than a round takes. The load ends then even if nothing is left to end it. */
const ROUND_LIMIT_MS = 180_000;

/** Does `work` while a process spins on each core. A spinner also ends as soon as this process has. */
async function underLoad<T>(work: () => Promise<T>): Promise<T> {
  const spin = `const end = Date.now() + ${ROUND_LIMIT_MS}; while (Date.now() < end && process.ppid === ${process.pid});`;
  const spinners = Array.from({ length: availableParallelism() }, () =>
    Bun.spawn([process.execPath, "--eval", spin]),
  );
  try {
    const result = await work();
    if (spinners.some(({ exitCode }) => exitCode !== null))
      throw new Error("The load ended before the round.");
    return result;
  } finally {
    for (const spinner of spinners) spinner.kill();
    await Promise.all(spinners.map(({ exited }) => exited));
  }
}

export const STEADY_APPS = ["shop", "todomvc", "tiddlywiki", "node-red"];

const scenarioOf = (app: string): string =>
  app === "shop" ? shop().scenario : join(import.meta.dir, app, "proofrun.yaml");

/** Replays an unchanged app on busy cores, with no retries, and returns how many rounds did not pass. */
export async function countFlakes(folder: string, app: string, rounds: number): Promise<number> {
  // An install must not count against the first round's time limit.
  if (app !== "shop") (app === "node-red" ? nodeRed : realApps)();
  const seconds: number[] = [];
  let flakes = 0;
  for (let round = 1; round <= rounds; round++) {
    const run = await underLoad(() => replay(folder, scenarioOf(app), ["--retries", "0"]));
    seconds.push(run.total_duration);
    console.log(
      `round ${round}: ${run.status}, ${run.suites.length} suites, ${run.total_duration.toFixed(1)} s`,
    );
    if (run.status === "PASS") continue;
    flakes++;
    for (const suite of run.suites.filter(({ status }) => status !== "PASS"))
      console.log(`  ${describeFailure(suite)}`);
  }
  console.log(`\nFlakes: ${flakes} of ${rounds} rounds (target: 0)`);
  console.log(
    `Median round ${median(seconds).toFixed(1)} s, with ${availableParallelism()} cores kept busy (load average ${loadavg()[0]?.toFixed(1)})`,
  );
  return flakes;
}
