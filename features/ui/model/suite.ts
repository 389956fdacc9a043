import { shellWord } from "../../../src/process/shell.ts";
import { asidesOf, healingOf } from "../../../src/reports/wording.ts";
import { endOf, type KeptFile, Shelf } from "../../../src/workspace/evidence.ts";
import type { StoredRun } from "../../../src/workspace/history.ts";
import type { SuiteResult } from "../../../src/workspace/schemas.ts";
import { parseTranscript, type Turn } from "../../../src/workspace/transcript.ts";
import { type FailureView, failureOf } from "./failure.ts";
import { isBad, type SuiteStanding } from "./states.ts";
import { type StepView, stepsOf } from "./steps.ts";

export const MOST_FILES = 1000;
const TRANSCRIPT_BYTES = 1_000_000;
const MOST_TURNS = 400;
const DIFF_KINDS: Record<string, string> = { "+": "added", "-": "removed", "@": "place" };

export interface SuiteView extends SuiteStanding {
  needs: SuiteStanding[];
  neededBy: SuiteStanding[];
  steps: StepView[];
  problems: string[];
  asides: string[];
  failure?: FailureView;
  attempts: FailureView[];
  healing?: { sentence?: string; file: string; lines: { kind: string; text: string }[]; command?: string };
  transcript?: { file: KeptFile; turns: Turn[]; isCut: boolean };
  files: KeptFile[];
  hasMoreFiles: boolean;
}

function healingView(verdict: SuiteResult | undefined): SuiteView["healing"] {
  if (!verdict?.healing) return undefined;
  const lines = verdict.healing.diff.trimEnd().split("\n");
  return {
    sentence: healingOf(verdict),
    file: verdict.healing.replaces.split("/").at(-1) ?? "",
    lines: lines
      .slice(
        Math.max(
          lines.findIndex((line) => line.startsWith("@@")),
          0,
        ),
      )
      .map((text) => ({ kind: DIFF_KINDS[text.charAt(0)] ?? "same", text })),
    command: verdict.recording ? undefined : `proofrun run ${shellWord(verdict.name)} --update`,
  };
}

function transcriptIn(shelf: Shelf): SuiteView["transcript"] {
  const file = shelf.file("agent.log");
  const end = endOf(file, TRANSCRIPT_BYTES);
  if (!file || !end) return undefined;
  const turns = parseTranscript(end.text);
  return { file, turns: turns.slice(-MOST_TURNS), isCut: end.isCut || turns.length > MOST_TURNS };
}

/** `all` are the run's suites, and `suite` is one of them. */
export function suiteView(run: StoredRun, suite: SuiteStanding, all: SuiteStanding[]): SuiteView {
  const { name, state, verdict } = suite;
  const shelf = Shelf.ofSuite(run.folder, name, verdict);
  const found = [...shelf.files().take(MOST_FILES + 1)];
  const files = found.slice(0, MOST_FILES);
  const neighbours = (own: "from" | "to", other: "from" | "to"): SuiteStanding[] => {
    const names = new Set(run.meta.dag_edges.filter((edge) => edge[own] === name).map((edge) => edge[other]));
    return all.filter((each) => names.has(each.name));
  };
  return {
    ...suite,
    needs: neighbours("to", "from"),
    neededBy: neighbours("from", "to"),
    ...stepsOf(run.folder, suite),
    asides: verdict ? asidesOf(verdict) : [],
    failure: verdict && isBad(state) ? failureOf(verdict, shelf, files) : undefined,
    attempts: (verdict?.attempts ?? []).map((tried, at) =>
      failureOf(tried, shelf, files, `attempt-${at + 1}/`),
    ),
    healing: healingView(verdict),
    transcript: transcriptIn(shelf),
    files,
    hasMoreFiles: found.length > MOST_FILES,
  };
}
