// A finding's reproduction is a suite with its recording, in a scenario of its own. So it is run,
// now and from then on, by the same runner as every other proof.

import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { isSeq, parseDocument } from "yaml";
import { writeAtomic } from "../../../src/files/write.ts";
import { readJournal } from "../../../src/flow/journal.ts";
import { writeRecording } from "../../../src/flow/recording.ts";
import type { Observation, WitnessSetting } from "../../../src/flow/witness.ts";
import { isIgnored } from "../../../src/proof/witness.ts";
import { crashed } from "../../../src/proof/writes.ts";
import { replayApart } from "../../../src/run/attempts/confirm.ts";
import type { Surroundings } from "../../../src/run/lifecycle/reporter.ts";
import { makePlan } from "../../../src/run/planning/plan.ts";
import { DEFAULT_EXECUTOR } from "../../../src/scenario/scenario.ts";
import { readSuite } from "../../../src/scenario/suite.ts";
import { collapseSpace } from "../../../src/text/match.ts";
import { RunFolder } from "../../../src/workspace/run-folder.ts";
import type { Verdict } from "../../../src/workspace/schemas.ts";
import { readFlow } from "../../flow/index.ts";
import type { Parsed } from "./flow-commands.ts";
import { regressionFiles, sharedFiles } from "./regression-files.ts";
import { newScenario } from "./regression-scenario.ts";
import type { Issue } from "./schema.ts";
import { dropSuites, remember } from "./shared-scenario.ts";

export const DEFAULT_SCENARIO = "qa/regressions/proofrun.yaml";
const MAX_NAME = 60;
const STEPS = ["Do what used to show the fault.", "Then the app does the right thing."];

export interface Replayed {
  verdict: Verdict;
  /** One for each run of checks that passed. */
  pictures: string[];
  spellsPassword: boolean;
  /** What the witness saw go wrong on the way. */
  faults: string[];
}

const FAULTS = ["errors", "missing", "leaks"];

/** A fix is meant to change what is sent and said, so only what is wrong in any app counts. */
function faultsAmong(observations: Observation[], { mode, ignore }: WitnessSetting): string[] {
  const faults = observations
    .filter(({ kind, line }) => FAULTS.includes(kind) || (kind === "writes" && crashed(line)))
    .filter((each) => mode === "fail" && !isIgnored(each, ignore));
  return [...new Set(faults.map(({ line }) => line))];
}

/** One finding's place among the regression tests. */
export class Regression {
  readonly suitePath: string;
  readonly recordingPath: string;

  constructor(
    readonly scenario: string,
    readonly name: string,
  ) {
    const { suite, recording } = regressionFiles(scenario, name);
    this.suitePath = suite;
    this.recordingPath = recording;
  }

  /** Ids start over in each report, so the name comes from the title, and is one that is free. */
  static for(scenario: string, { title }: Issue): Regression {
    const words =
      title
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu)
        ?.join("-") ?? "finding";
    const slug = words.length > MAX_NAME ? words.slice(0, MAX_NAME).replace(/-[^-]*$/, "") : words;
    for (let copy = 1; ; copy++) {
      const regression = new Regression(
        scenario,
        copy === 1 && slug !== "summary" ? slug : `${slug}-${copy}`,
      );
      if (!existsSync(regression.suitePath)) return regression;
    }
  }

  get hash(): string {
    return existsSync(this.recordingPath) ? Bun.hash(readFileSync(this.recordingPath)).toString(36) : "";
  }

  /** Writes the suite, its recording and its line in the scenario. The remark is on a scenario that is new. */
  write(issue: Issue, flow: Parsed[], baseUrl: string): { undo: () => void; remark?: string } {
    const undo = remember([...sharedFiles(this.scenario), this.suitePath, this.recordingPath]);
    const remark = existsSync(this.scenario) ? undefined : this.#begin(baseUrl);
    const story = [
      ...issue.steps,
      issue.expected && `Expected: ${issue.expected}`,
      issue.actual && `Before the fix: ${issue.actual}`,
    ];
    const quoted = story.flatMap((line) => (line ? [`> ${collapseSpace(line)}`] : [])).join("\n>\n");
    writeAtomic(
      this.suitePath,
      `# ${collapseSpace(issue.title)}\n\n${quoted}\n\n${STEPS.map((text, at) => `${at + 1}. ${text}`).join("\n")}\n`,
    );

    // A picture after each run of checks: one of them will be the "after" of the report.
    const pictured = flow.map(({ command, kind }, at) =>
      kind === "check" && flow[at + 1]?.kind !== "check"
        ? [command, { action: "screenshot", full: true }]
        : [command],
    );
    const split = flow.findLastIndex(({ kind }) => kind !== "check") + 1;
    const parts = [pictured.slice(0, split).flat(), pictured.slice(split).flat()];
    const steps = STEPS.map((text, at) => ({ number: at + 1, text, commands: parts[at] ?? [] }));
    const suite_hash = readSuite(this.suitePath).hash;
    writeRecording(this.recordingPath, {
      format_version: 1,
      executor: DEFAULT_EXECUTOR,
      suite: `${this.name}.md`,
      suite_hash,
      steps,
    });
    this.#list(flow.flatMap(({ command }) => (typeof command.var === "string" ? [command.var] : [])));
    return { undo, remark };
  }

  #begin(baseUrl: string): string {
    const { text, scripts, remark } = newScenario(process.cwd(), this.scenario, baseUrl);
    writeAtomic(this.scenario, text);
    for (const [name, script] of Object.entries(scripts)) {
      const path = join(dirname(this.scenario), name);
      if (!existsSync(path)) writeAtomic(path, script);
    }
    return remark;
  }

  #list(secrets: string[]): void {
    const document = parseDocument(readFileSync(this.scenario, "utf8"));
    const known: { secrets?: string[]; suites?: { name: string }[] } = document.toJS();
    const append = (key: string, value: unknown): void => {
      if (!isSeq(document.get(key))) document.set(key, document.createNode([]));
      document.addIn([key], document.createNode(value, { flow: true }));
    };
    for (const name of new Set(secrets)) if (!known.secrets?.includes(name)) append("secrets", name);
    if (!known.suites?.some(({ name }) => name === this.name))
      append("suites", { name: this.name, path: `${this.name}.md` });
    writeAtomic(this.scenario, document.toString({ lineWidth: 0 }));
  }

  /** Takes it out of the regression tests. Returns whether it was among them. */
  remove(): boolean {
    if (!existsSync(this.suitePath) || !existsSync(this.scenario)) return false;
    dropSuites(this.scenario, (path) => path === this.suitePath);
    for (const path of [this.suitePath, this.recordingPath]) rmSync(path, { force: true });
    return true;
  }

  /** Replays it against the app as it runs now. */
  async run(baseUrl: string, runBaseDir: string, surroundings: Surroundings): Promise<Replayed> {
    const options = {
      scenario: this.scenario,
      suites: [this.name],
      variables: { base_url: baseUrl },
      settings: { run_base_dir: runBaseDir, executor_type: DEFAULT_EXECUTOR, retries: 0, trace: false },
      frozen: true,
      skipScripts: true,
    };
    const plan = makePlan(options, readFlow);
    let observations: Observation[] = [];
    const watched = plan.suites.map((suite) => ({ ...suite, mutation: { kind: "none" as const } }));
    const summary = await replayApart(
      plan,
      watched,
      runBaseDir,
      surroundings,
      async (attempt, { status }) => {
        if (status !== "ERROR") observations = (await attempt.observe()) ?? [];
      },
    );
    const paths = new RunFolder(summary.run_dir).suite(this.name);
    const journal = readJournal(paths.journal);
    const pictures = journal
      .filter(({ command }) => command.action === "screenshot")
      .map((_, at) => join(paths.evidence, at === 0 ? "screenshot.png" : `screenshot-${at + 1}.png`));
    // Only the browser knows which field is a password's, and it masks what was typed there.
    const spellsPassword = journal.some(
      ({ kind, command }) => kind === "action" && command.text === "[secret:password]",
    );
    return {
      verdict: summary.suites.at(-1) as Verdict,
      pictures,
      spellsPassword,
      faults: faultsAmong(observations, plan.witness),
    };
  }
}
