// A flow's lists of steps, read in order: what one step leaves is known to the next.
import { isRecord } from "../driver/json.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Place } from "../files/yaml.ts";
import type { FlowStep } from "../flow/written.ts";
import { type Agent, inCommonDialect } from "./agents.ts";
import { referencesIn } from "./scope.ts";
import { type Surroundings, translate, type Written } from "./step.ts";
import { asPairs } from "./values.ts";

export interface Context extends Omit<Surroundings, "later" | "memory" | "willCapture" | "timeout"> {
  /** Undefined in the dialect that has none. */
  agents?: Map<string, Agent>;
  /** The names that will have a value as the flow runs. */
  atRunTime: Set<string>;
}

export function writtenSteps(
  { file, agents }: Context,
  text: unknown[],
  typed: unknown,
  place: Place,
): Written[] {
  return text.map((step, at) => {
    const here = [...place, at];
    const asTyped = (typed as unknown[])[at];
    if (!isRecord(step) || !isRecord(asTyped))
      throw file.errorAt(here, "a step must be a mapping with an action.");
    if (!agents) return { text: step, typed: asTyped, place: here };
    return {
      text: inCommonDialect(step, file, here),
      typed: inCommonDialect(asTyped, file, here),
      place: here,
    };
  });
}

/** What the step's agent, or the flow's only one, sets for it. */
function agentFor(
  { file, agents, type, programs, scope }: Context,
  { text, place }: Written,
): Partial<Surroundings> {
  if (!agents) return {};
  const name = text.agent ?? (agents.size === 1 ? [...agents.keys()][0] : undefined);
  if (name === undefined) return {};
  const agent = agents.get(String(name));
  if (!agent)
    throw file.errorAt(
      [...place, "agent"],
      `there is no agent "${name}".${didYouMean(String(name), agents.keys())}`,
    );
  const env = [...programs.env, ...asPairs(agent.env).map((pair) => scope.fillText(pair))];
  const cwd = agent.cwd && scope.fillText(agent.cwd);
  return { type: agent.type ?? type, timeout: agent.timeout, programs: { ...programs, env, cwd } };
}

function withoutAgent({
  text: { agent: _, ...text },
  typed: { agent: __, ...typed },
  place,
}: Written): Written {
  return { text, typed, place };
}

function checkLinks({ file }: Context, step: FlowStep, earlier: FlowStep[]): void {
  const ids = earlier.flatMap(({ id }) => id ?? []);
  if (step.id && ids.includes(step.id))
    throw file.errorAt([...step.place, "id"], `there is already a step with the id "${step.id}".`);
  const programs = step.orders.flatMap((order) =>
    typeof order === "number" || order.command.action.startsWith("app ") ? [] : (order.command.program ?? []),
  );
  const named: [string, unknown][] = [
    ["condition", step.condition?.id],
    ["program", programs[0]],
  ];
  for (const [key, id] of named) {
    if (typeof id !== "string" || ids.includes(id)) continue;
    throw file.errorAt([...step.place, key], `no earlier step has the id "${id}".${didYouMean(id, ids)}`);
  }
}

/**
 * An unknown name may be the shell's. It is worth a word if it looks like a slip for a known one,
 * or stands in what must be absent, which it then always will be.
 */
function warnOfUnknownNames(
  { file, scope, atRunTime, warnings }: Context,
  { orders, place }: FlowStep,
): void {
  const known = [...scope.known.keys(), ...atRunTime];
  for (const order of orders.filter((each) => typeof each !== "number")) {
    const { command, values } = order;
    for (const name of referencesIn(command).filter((each) => !known.includes(each) && !(each in values))) {
      const hint = name.length < 5 || name in process.env ? "" : didYouMean(name, known);
      const message = `\${${name}} is not a variable here, and is left as it is.${hint}`;
      if (hint || command.not || command.count === 0) warnings.push(file.errorAt(place, message).message);
    }
  }
}

/** `after` has the steps that belong to a step, and share its number. */
export function translateAll(
  context: Context,
  all: Written[],
  after: Map<object, Record<string, unknown>[]>,
): FlowStep[] {
  const { scope, atRunTime } = context;
  const memory = { pictures: new Set<string>() };
  const steps: FlowStep[] = [];
  for (const [at, written] of all.entries()) {
    const captured: string[] = [];
    const around: Surroundings = {
      ...context,
      ...agentFor(context, written),
      later: all.slice(at + 1).map(({ text }) => text),
      memory,
      willCapture: (name) => captured.push(name),
    };
    const step = {
      number: at + 1,
      ...translate(context.agents ? withoutAgent(written) : written, around),
    };
    for (const text of after.get(written.text) ?? []) {
      step.orders.push(...translate({ text, typed: text, place: written.place }, around).orders);
    }
    checkLinks(context, step, steps);
    warnOfUnknownNames(context, step);
    steps.push(step);
    for (const name of captured) {
      scope.known.delete(name);
      atRunTime.add(name);
    }
  }
  return steps;
}
