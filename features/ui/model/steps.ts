// A suite's steps in its author's words, each with what the journal holds for it.
import { caught } from "../../../src/errors/caught.ts";
import { badInput, Failure } from "../../../src/errors/failure.ts";
import { readText } from "../../../src/files/read.ts";
import { entryWithin } from "../../../src/files/within.ts";
import { type JournalEntry, readJournal } from "../../../src/flow/journal.ts";
import { firstReading } from "../../../src/scenario/first-reading.ts";
import { stepAsJson } from "../../../src/scenario/steps.ts";
import { type RunFolder, readStored } from "../../../src/workspace/run-folder.ts";
import { type FlowSteps, flowStepsSchema } from "../../../src/workspace/schemas.ts";
import { isBad, isGood, type State, type SuiteStanding } from "./states.ts";

type WrittenStep = FlowSteps["steps"][number];

export interface StepView extends Omit<WrittenStep, "outcome"> {
  state: State;
  entries: JournalEntry[];
}

/** An agent may write in its suite's folder, and a run may come from anywhere. */
function isOwnFile(run: RunFolder, path: string): boolean {
  const entry = entryWithin(run.path, path);
  if (entry && !entry.isFile()) throw badInput(`${path} is not a plain file, so it is not read.`);
  return entry !== undefined;
}

function readSteps(run: RunFolder, name: string): WrittenStep[] {
  const { steps, copy } = run.suite(name);
  if (isOwnFile(run, steps)) return readStored(steps, flowStepsSchema).steps;
  if (!isOwnFile(run, copy)) return [];
  // The first release kept only the copy.
  return firstReading(readText(copy)).map((step) => ({ ...stepAsJson(step), cleanup: false }));
}

function stateOfStep(
  step: WrittenStep,
  entries: JournalEntry[],
  suite: SuiteStanding,
  reached: number,
): State {
  const { verdict, state } = suite;
  if (isBad(state) && verdict?.failed_step?.number === step.number) return state;
  if (step.outcome) return step.outcome;
  if (verdict?.missing?.some((gap) => gap.startsWith(`Step ${step.number} `))) return "unproven";
  if (verdict?.healing?.steps.includes(step.number)) return "healed";
  if (isGood(state)) return "passed";
  if (!verdict && step.number === reached) return state;
  if (entries.length === 0) return state === "running" ? "pending" : "unreached";
  if (entries.at(-1)?.problem) return "failed";
  const isChecked = entries.some(({ kind, problem }) => kind === "check" && !problem);
  return step.expectation && !isChecked ? "unproven" : "passed";
}

/** A file that cannot be read is among the `problems`, and the other is still shown. */
export function stepsOf(run: RunFolder, suite: SuiteStanding): { steps: StepView[]; problems: string[] } {
  const problems: string[] = [];
  const orNothing = <Item>(read: () => Item[]): Item[] => {
    const items = caught(read);
    if (!(items instanceof Failure)) return items;
    problems.push(items.message);
    return [];
  };
  const path = run.suite(suite.name).journal;
  const written = orNothing(() => readSteps(run, suite.name));
  const journal = orNothing(() => (isOwnFile(run, path) ? readJournal(path) : []));
  const byStep = Map.groupBy(journal, ({ step }) => step);
  const unworded = [...byStep.keys()]
    .filter((number) => number > written.length)
    .sort((a, b) => a - b)
    .map((number) => ({ number, text: `Step ${number}`, expectation: false, cleanup: false }));
  const steps = [...written, ...unworded].map((step: WrittenStep) => {
    const { outcome: _, ...words } = step;
    const entries = byStep.get(step.number) ?? [];
    return { ...words, state: stateOfStep(step, entries, suite, journal.at(-1)?.step ?? 1), entries };
  });
  return { steps, problems };
}
