import type { Command } from "commander";
import { type RunFlags, runOptions, withPlanFlags } from "../../../src/command-line/run-flags.ts";
import { answer } from "../../../src/command-line/terminal.ts";
import { widthOfNames } from "../../../src/command-line/verdict-text.ts";
import { describeReset } from "../../../src/run/lifecycle/reset.ts";
import { makePlan, type Plan, type PlannedSuite } from "../../../src/run/planning/plan.ts";
import { isTemplate } from "../../../src/scenario/suite.ts";
import { plural } from "../../../src/text/display.ts";
import { padded } from "../../../src/text/table.ts";
import { readFlow } from "../../flow/index.ts";

const FATES = {
  current: "replay",
  none: "agent: it has no recording",
  stale: "agent: its text has changed",
  "set aside": "agent: --rerecord",
  flow: "flow",
};

function modeOf(suite: PlannedSuite): "replay" | "agent" | "flow" | null {
  if (suite.flow) return "flow";
  return isTemplate(suite) ? null : suite.current ? "replay" : "agent";
}

/** Deeper than this, a chain of needs would run off the screen. */
const DEEPEST = 12;

/** Each suite beneath the last of its needs, which is the one on whose page it starts. */
function drawGraph(suites: PlannedSuite[]): string[] {
  const position = new Map(suites.map(({ name }, at) => [name, at]));
  const parentOf = ({ needs }: PlannedSuite): string | undefined =>
    needs.toSorted((a, b) => (position.get(a) ?? 0) - (position.get(b) ?? 0)).at(-1);
  const children = Map.groupBy(suites, parentOf);
  const waiting = (children.get(undefined) ?? []).map((suite) => ({ suite, lead: "", rail: "" })).reverse();
  const lines: string[] = [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { suite, lead, rail } = next;
    const others = suite.needs.filter((need) => need !== parentOf(suite));
    lines.push(lead + suite.name + (others.length > 0 ? `  (also needs ${others.join(", ")})` : ""));
    const shown = rail.length > DEEPEST * 3 ? `…${rail.slice(1 - DEEPEST * 3)}` : rail;
    for (const [at, child] of (children.get(suite.name) ?? []).toReversed().entries()) {
      waiting.push({
        suite: child,
        lead: shown + (at === 0 ? "└─ " : "├─ "),
        rail: shown + (at === 0 ? "   " : "│  "),
      });
    }
  }
  return lines;
}

function describe({ scenario, executor, suites, shard }: Plan): string[] {
  const width = widthOfNames(suites.map(({ name }) => name));
  const digits = String(suites.length).length;
  const order = suites.map((suite, at) => {
    const { name, recorded, reset } = suite;
    const fate = isTemplate(suite) ? "not run: it is still the template" : FATES[recorded];
    const own = reset ? `  (reset: ${describeReset(reset)})` : "";
    return `${String(at + 1).padStart(digits)}. ${padded(name, width)}  ${fate}${own}`;
  });
  const byAgent = suites.filter((suite) => modeOf(suite) === "agent").length;
  const part = shard ? `, shard ${shard.index}/${shard.total}` : "";
  const title = `${scenario.scenario_name}${part}: ${plural(suites.length, "suite")} on ${executor.name}`;
  const cost =
    byAgent === 0 ? "None would call an agent, unless it needs healing." : `${byAgent} would call an agent.`;
  const start = scenario.reset
    ? [`One at a time, each from the reset (${describeReset(scenario.reset)}) and then its needs.`]
    : [];
  return [
    title,
    ...start,
    "",
    "Order:",
    ...order.map((line) => `  ${line}`),
    "",
    "Needs:",
    ...drawGraph(suites).map((line) => `  ${line}`),
    "",
    cost,
  ];
}

function plan(names: string[], flags: RunFlags): void {
  const made = makePlan(runOptions(names, flags), readFlow);
  const { scenario, executor, suites } = made;
  const document = {
    format_version: 1,
    scenario_name: scenario.scenario_name,
    executor: executor.name,
    shard: flags.shard,
    reset: scenario.reset,
    selected_suites: suites.map(({ name }) => name),
    suites: suites.map((suite) => {
      const { name, path, needs, tags, recorded, reset } = suite;
      return { name, path, needs, tags, reset, recording: recorded, mode: modeOf(suite) };
    }),
  };
  answer(flags, document, describe(made));
}

export function addPlan(program: Command): void {
  withPlanFlags(program.command("plan"))
    .description("show what a run would do: the order, the graph, and which suites would call an agent")
    .action(plan);
}
