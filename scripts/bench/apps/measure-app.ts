import { scratchFolder } from "../../../src/files/scratch.ts";
import type { SuiteResult, Summary } from "../../../src/workspace/schemas.ts";
import { type Findings, judgeFault, judgeReplays, judgeUpgrade } from "./findings.ts";
import type { App } from "./serving/app.ts";
import type { Fault } from "./serving/fault.ts";
import { openWorkbench, type WorkbenchOptions } from "./workbench.ts";

export interface Trials extends WorkbenchOptions {
  /** At least one: a failure says something about an upgrade or a fault only if the suite passes without it. */
  replays: number;
  upgrade: boolean;
  faults: Fault[];
  onRun?(title: string, run: Summary): void;
}

/** Replays an app's recorded suites with no agent: as they were proven, on the newer release, and with each fault. */
export async function measureApp(app: App, trials: Trials): Promise<Findings> {
  // An install must not count against a run's time limit, and needs the caller's own HOME.
  app.install("older");
  if (trials.upgrade) app.install("newer");
  using scratch = scratchFolder("bench-apps");
  const workbench = openWorkbench(app, scratch.path, trials);

  const rounds: SuiteResult[][] = [];
  for await (const run of workbench.replayAgainAndAgain(trials.replays)) {
    rounds.push(run.suites);
    trials.onRun?.(`replay ${rounds.length}`, run);
  }
  const passes = (suite: string): boolean =>
    rounds.flat().some(({ name, status }) => name === suite && status === "PASS");
  const findings: Findings = { replays: judgeReplays(rounds), upgrade: [], faults: [] };

  if (trials.upgrade) {
    const run = await workbench.replay("newer");
    trials.onRun?.("upgrade", run);
    findings.upgrade = run.suites.map((result) => ({
      suite: result.name,
      ...judgeUpgrade(result, passes(result.name)),
    }));
  }

  for (const fault of trials.faults) {
    const { suite, name, what } = fault;
    const passesOtherwise = passes(suite);
    const trial = passesOtherwise ? await workbench.replayWith(fault) : undefined;
    if (trial) trials.onRun?.(`fault ${name}`, trial.run);
    const result = trial?.run.suites.find((each) => each.name === suite);
    findings.faults.push({
      suite,
      name,
      what,
      ...judgeFault(result, { hasFired: trial?.hasFired ?? false, passesOtherwise }),
    });
  }
  return findings;
}
