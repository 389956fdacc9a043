// A flow's lists of steps, read in order: what one step leaves is known to the next.
import { isRecord } from "../../../src/driver/json.ts";
import { caught } from "../../../src/errors/caught.ts";
import { badInput, Failure } from "../../../src/errors/failure.ts";
import { didYouMean } from "../../../src/errors/suggest.ts";
import type { Place } from "../../../src/files/yaml.ts";
import type { FlowStep } from "../../../src/flow/written.ts";
import { asPairs } from "../actions/values.ts";
import { type Agent, inCommonDialect } from "./agents.ts";
import type { Addition } from "./assertions.ts";
import { referencesIn } from "./scope.ts";
import { type Surroundings, translate, type Written } from "./step.ts";

type Unnumbered = Omit<FlowStep, "number">;

export interface Context extends Omit<Surroundings, "later" | "memory" | "willCapture" | "timeout"> {
  agents: Map<string, Agent>;
  /** The flow's own type holds for a step that names no agent. */
  keepsType: boolean;
  /** The names that will have a value as the flow runs. */
  atRunTime: Set<string>;
}

export function writtenSteps({ file }: Context, text: unknown[], typed: unknown, place: Place): Written[] {
  return text.map((step, at) => {
    const here = [...place, at];
    const asTyped = (typed as unknown[])[at];
    if (!isRecord(step) || !isRecord(asTyped))
      throw file.errorAt(here, "a step must be a mapping with an action.");
    return {
      text: inCommonDialect(step, file, here),
      typed: inCommonDialect(asTyped, file, here),
      place: here,
    };
  });
}

/** What the step's agent, or the flow's only one, sets for it. */
function agentFor(
  { file, agents, type, keepsType, programs, scope }: Context,
  { text, place }: Written,
): Partial<Surroundings> {
  const name = text.agent ?? (new Set(agents.values()).size === 1 ? [...agents.keys()][0] : undefined);
  if (name === undefined) return {};
  const agent = agents.get(String(name));
  if (!agent)
    throw file.errorAt(
      [...place, "agent"],
      `there is no agent "${name}".${didYouMean(String(name), agents.keys())}`,
    );
  const env = [...programs.env, ...asPairs(agent.env).map((pair) => scope.fillText(pair))];
  const cwd = agent.cwd && scope.fillText(agent.cwd);
  return {
    type: keepsType && text.agent === undefined ? type : agent.type(),
    timeout: agent.timeout,
    programs: { ...programs, env, cwd },
  };
}

function withoutAgent({
  text: { agent: _, ...text },
  typed: { agent: __, ...typed },
  place,
}: Written): Written {
  return { text, typed, place };
}

function checkLinks({ file }: Context, step: Unnumbered, program: unknown, ids: string[]): void {
  if (step.id && ids.includes(step.id))
    throw file.errorAt([...step.place, "id"], `there is already a step with the id "${step.id}".`);
  const named: [string, unknown][] = [
    ["condition", step.condition?.id],
    ["program", program],
  ];
  for (const [key, id] of named) {
    if (typeof id !== "string" || ids.includes(id)) continue;
    throw file.errorAt([...step.place, key], `no earlier step has the id "${id}".${didYouMean(id, ids)}`);
  }
}

/**
 * An unknown name may be the shell's. It is worth a word if it looks like a slip for a known one,
 * or stands in what must be absent, where it fails the check unless an earlier suite captures it.
 */
function warnOfUnknownNames(
  { file, scope, atRunTime, warnings }: Context,
  { orders, place }: Unnumbered,
): void {
  const known = [...scope.known.keys(), ...atRunTime];
  for (const order of orders.filter((each) => typeof each !== "number")) {
    const { command, values } = order;
    for (const name of referencesIn(command).filter((each) => !known.includes(each) && !(each in values))) {
      const hint = name.length < 5 || name in process.env ? "" : didYouMean(name, known);
      const message = `\${${name}} is not a variable here.${hint}`;
      if (hint || command.not || command.count === 0) warnings.push(file.errorAt(place, message).message);
    }
  }
}

function stepFrom(written: Written, around: Surroundings, added: Addition[]): Unnumbered {
  const step = translate(withoutAgent(written), around);
  // These are about the step's own command, whatever was launched before it.
  const own = { ...around, memory: { pictures: around.memory.pictures } };
  const checks = added.flatMap(({ checks, place }) =>
    checks.flatMap((text) => translate({ text, typed: text, place }, own).orders),
  );
  return { ...step, orders: [...step.orders, ...checks] };
}

/** The checks in `added` share the number of the step that they follow. */
export function translateAll(context: Context, all: Written[], added: Addition[]): FlowStep[] {
  const { scope, atRunTime } = context;
  const memory = { pictures: new Set<string>() };
  const steps: FlowStep[] = [];
  const ids: string[] = [];
  const faults: string[] = [];
  for (const [at, written] of all.entries()) {
    const captured: string[] = [];
    const around: Surroundings = {
      ...context,
      ...agentFor(context, written),
      later: all.slice(at + 1).map(({ text }) => text),
      memory,
      willCapture: (name) => captured.push(name),
    };
    const own = added.filter(({ step }) => step === written.text);
    const step = caught(() => stepFrom(written, around, own));
    const fault =
      step instanceof Failure ? step : caught(() => checkLinks(context, step, written.text.program, ids));
    if (fault) faults.push(fault.message);
    if (typeof written.text.id === "string") ids.push(written.text.id);
    if (!(step instanceof Failure)) {
      warnOfUnknownNames(context, step);
      steps.push({ number: at + 1, ...step });
    }
    for (const name of captured) {
      scope.known.delete(name);
      atRunTime.add(name);
    }
  }
  if (faults.length > 0) throw badInput(faults.join("\n"));
  return steps;
}
