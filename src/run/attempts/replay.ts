import type { JournalEntry } from "../../flow/journal.ts";
import { commandsOf, type PlacedCommand } from "../../flow/recording.ts";
import { shellWord } from "../../process/shell.ts";
import { type Finding, failureAt } from "../../proof/judge.ts";
import { shortfallOf } from "../../proof/repair.ts";
import type { Attempt } from "./attempt.ts";
import { judgeReplay } from "./judge-replay.ts";
import { probeApp } from "./probe-app.ts";

/** An element is gone or ambiguous, and the attempt now has an open repair. */
export const DIVERGED = "diverged";

/** The diverged command, and the user's actions that follow it in its step up to the next check. */
async function stretchFrom(attempt: Attempt, rest: PlacedCommand[]): Promise<number> {
  const commands = rest.filter(({ block }) => block === rest[0]?.block).map(({ command }) => command);
  const { repairable } = await attempt.ask("check", { commands });
  const firstFixed = commands.findIndex((_, at) => !repairable[at]);
  return firstFixed === -1 ? commands.length : Math.max(firstFixed, 1);
}

/** The finding on a divergence that nobody repairs. */
export function unhealed({ suite }: Attempt, entry: JournalEntry, { hasAgent = true } = {}): Finding {
  const finding = failureAt(suite.steps, entry);
  const flags = `${shellWord(suite.name)} --update`;
  const remedy = hasAgent
    ? `If the app was meant to change, let an agent repair the recording: proofrun run ${flags}`
    : `No agent is installed that could look for another way. If the app was meant to change, repair the recording in an open conversation, or by hand: proofrun suite next ${flags}`;
  return { ...finding, reason: [finding.reason, remedy].filter(Boolean).join("\n") };
}

/** The app went away under the suite, which may be what a step did to it. There is nothing to heal. */
function lostApp({ suite }: Attempt, entry: JournalEntry, report: string): Finding {
  const finding = failureAt(suite.steps, entry);
  return { ...finding, reason: `${finding.reason}\nThe app stopped answering during this suite: ${report}` };
}

function failure(attempt: Attempt, entry: JournalEntry): Finding {
  const finding = failureAt(attempt.suite.steps, entry);
  const doubts = attempt.repairs.flatMap((repair) => shortfallOf(repair, attempt.journal()) ?? []);
  return { ...finding, reason: [finding.reason, ...doubts].join("\n") };
}

/** Does what the recording holds, checks and all, from its start or from after the last repair. */
export async function replay(attempt: Attempt): Promise<Finding | typeof DIVERGED> {
  const { run, suite, session, repairs } = attempt;
  const all = suite.current ? commandsOf(suite.current.recording) : [];
  const start = repairs.at(-1)?.to ?? 0;
  for (const [at, { step: number, block, command, telling }] of [...all.entries()].slice(start)) {
    const step = suite.steps[number - 1];
    if (step && (at === start || all[at - 1]?.block !== block)) run.reporter.stepStarted(suite.name, step);
    const mutate = suite.mutation && "command" in suite.mutation && suite.mutation.command === at;
    const entry = await attempt.ask("perform", { session, step: number, command, telling, mutate });
    if (!entry.problem) continue;
    if (entry.problem.cause !== "divergence" || entry.kind === "check") return failure(attempt, entry);
    const report = await probeApp(run, suite);
    if (report) return lostApp(attempt, entry, report);
    if (run.plan.isFrozen) return unhealed(attempt, entry);
    const length = await stretchFrom(attempt, all.slice(at));
    repairs.push({ step: number, from: at, to: at + length, journalFrom: attempt.journal().length });
    return DIVERGED;
  }
  return judgeReplay(attempt);
}
