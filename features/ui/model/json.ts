// What the JSON routes say, which is what `proofrun workspace --json` says and more.
import { runAsJson } from "../../../src/reports/stored-run.ts";
import type { StoredRun } from "../../../src/workspace/history.ts";
import type { ListedRun } from "../../../src/workspace/listing.ts";
import type { Links } from "./links.ts";
import { rowOf } from "./row.ts";
import { stagesOf } from "./stages.ts";
import { type SuiteStanding, standingsOf } from "./states.ts";
import type { SuiteView } from "./suite.ts";

type Json = Record<string, unknown>;

export function listedRunJson(run: ListedRun): Json {
  if (run.state === "unreadable") return runAsJson(run);
  const { cost = null, byAgent } = rowOf(run);
  return { ...runAsJson(run), cost_usd: cost, agent_suites: byAgent };
}

function standingJson({ name, state, verdict }: SuiteStanding): Json {
  const { format_version: _, ...given }: Json = verdict ?? { status: null, mode: null };
  return { name, state, ...given };
}

export function runJson(run: StoredRun): Json {
  const { stage, stage_durations } = stagesOf(run);
  const { dag_nodes, dag_edges } = run.meta;
  const suites = standingsOf(run).map(standingJson);
  return { format_version: 1, ...listedRunJson(run), dag_nodes, dag_edges, stage, stage_durations, suites };
}

export const suiteJson = (suite: SuiteView, links: Links): Json => ({
  format_version: 1,
  ...standingJson(suite),
  steps: suite.steps,
  problems: suite.problems,
  evidence: suite.files.map((file) => ({
    name: file.name,
    bytes: file.bytes,
    url: file.withheld ? null : links.file(file, suite.name),
    withheld: file.withheld ?? null,
  })),
});
