// From one written step to the commands that carry it out.
import { z } from "zod";
import { anyTextPatternIn } from "../../../src/driver/expectation.ts";
import { isRecord } from "../../../src/driver/json.ts";
import { didYouMean } from "../../../src/errors/suggest.ts";
import type { Place, YamlFile } from "../../../src/files/yaml.ts";
import type { FlowStep, Order } from "../../../src/flow/written.ts";
import { shorten } from "../../../src/text/display.ts";
import { collapseSpace } from "../../../src/text/match.ts";
import type { Action, FlowType, Situation } from "../actions/define.ts";
import { ACTIONS } from "../actions/index.ts";
import { remarkKeys } from "../actions/remarks.ts";
import { subjectOf } from "../actions/subject.ts";
import { duration, filled, flag, text, whole } from "../actions/values.ts";
import { anyTextWarning } from "./any-text.ts";
import type { Scope, Value } from "./scope.ts";

const MAX_ROUNDS = 10_000;

export const stepKeys = {
  action: filled,
  name: text.optional().describe("The same as description"),
  timeout: duration.optional(),
  delay: duration.optional().describe("A pause before it"),
  continue_on_failure: flag.describe("Its failure is noted, and does not fail the flow"),
  id: z
    .string()
    .regex(/^[\w-]+$/, "must be letters, digits, _ and -")
    .optional(),
  condition: z
    .string()
    .regex(/^[\w-]+\.(passed|failed)$/, "must be ID.passed or ID.failed")
    .optional(),
  times: whole(1, MAX_ROUNDS).optional(),
  for_each: z.array(z.unknown()).min(1).max(MAX_ROUNDS).optional().describe("Once for each, as ${item}"),
  ...remarkKeys,
  description: text.optional().describe("What results call the step"),
};
const controlSchema = z.object(stepKeys);

/** A step as it is written, once with all its values as text and once as YAML types them. */
export interface Written {
  text: Record<string, unknown>;
  typed: Record<string, unknown>;
  place: Place;
}

export interface Surroundings
  extends Pick<Situation, "type" | "folder" | "programs" | "later" | "memory" | "willCapture"> {
  file: YamlFile;
  scope: Scope;
  /** For a step that gives none. */
  timeout?: number;
  warnings: string[];
}

function findAction(name: string, type: FlowType, refuse: (message: string) => Error): Action {
  const named = ACTIONS.filter(({ names }) => names.includes(name));
  const found = named.find(({ types }) => types?.includes(type) ?? true);
  if (found) return found;
  const fitting = named.flatMap(({ types = [] }) => types);
  if (fitting.length > 0)
    throw refuse(`${name} is not for a flow of the type ${type}. It is for: ${fitting.join(", ")}`);
  const hint = didYouMean(
    name,
    ACTIONS.flatMap(({ names }) => names),
  );
  throw refuse(`there is no action "${name}".${hint || " The actions are listed in docs/flow-actions.md"}`);
}

/** The step's keys with variables filled in, each in the form that its action wants. */
function filledIn(
  { text, typed }: Written,
  { typed: json = [], unfilled = [] }: Action,
  scope: Scope,
): Record<string, unknown> {
  const given = scope.fill(text) as Record<string, unknown>;
  for (const key of unfilled) if (typeof text[key] === "string") given[key] = scope.forShell(text[key]);
  for (const [outer = "", inner] of json.map((path) => path.split("."))) {
    const [source, into, key] = inner ? [typed[outer], given[outer], inner] : [typed, given, outer];
    if (isRecord(source) && isRecord(into) && key in source) into[key] = scope.fill(source[key], "typed");
  }
  return given;
}

const schemas = new Map<Action, z.ZodObject>();

function schemaOf(row: Action): z.ZodObject {
  if (!schemas.has(row)) schemas.set(row, z.strictObject({ ...row.keys, ...stepKeys }));
  return schemas.get(row) as z.ZodObject;
}

const ownKeys = (step: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(step).filter(([key]) => !Object.hasOwn(stepKeys, key)));

/** Such as `verify_output contains: "Ready"`, for a step that does not describe itself. */
function describe(step: Record<string, unknown>): string {
  const keys = Object.entries(ownKeys(step)).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  return shorten(`${step.action} ${keys.join(", ")}`.trim(), 160);
}

const isCheck = ({ command }: Order): boolean => command.action.startsWith("expect ");

export function translate(written: Written, around: Surroundings): Omit<FlowStep, "number"> {
  const { file, scope, type } = around;
  const { place } = written;
  const control = file.parse(controlSchema, scope.fill(written.text), place);
  const row = findAction(control.action, type, (message) => file.errorAt([...place, "action"], message));
  const timeout = control.timeout ?? around.timeout ?? row.patience;
  const typedItems = scope.fill(written.typed.for_each, "typed") as unknown[];
  const items = control.for_each?.map((text, at): Value => ({ text, typed: typedItems[at] }));
  const misuse = (message: string): Error => file.errorAt(place, `${control.action} ${message}`);
  if ((items?.length ?? 1) * (control.times ?? 1) > MAX_ROUNDS)
    throw misuse(`is repeated more than ${MAX_ROUNDS} times.`);

  const orders = (items?.map((item) => scope.with("item", item)) ?? [scope]).flatMap((inner) => {
    const given = ownKeys(file.parse(schemaOf(row), filledIn(written, row, inner), place));
    const situation: Situation = {
      ...around,
      id: control.id,
      timeout: control.timeout,
      fill: (text) => inner.fillText(text),
      misuse,
      warn: (message) => around.warnings.push(misuse(message).message),
    };
    const program = subjectOf(control.action, given, situation);
    if (program !== undefined && "program" in row.keys) given.program = program;
    const round = [control.delay ?? [], row.build(given, situation)].flat().map((deed) => {
      if (typeof deed === "number") return deed;
      const command = timeout === undefined ? deed.command : { ...deed.command, timeout };
      const stray = inner.unknownKeyIn(command);
      if (stray) throw misuse(`names \${${stray}}, and that variable has no such key.`);
      const item = items && inner.fillText("${item}");
      const order = { ...deed, command, item, values: inner.valuesFor(command) };
      const pattern = isCheck(order) ? anyTextPatternIn(command) : undefined;
      if (pattern === undefined) return order;
      around.warnings.push(anyTextWarning(file, place, pattern));
      return { ...order, provesNothing: true as const };
    });
    return Array.from({ length: control.times ?? 1 }, () => round).flat();
  });

  const [id = "", outcome] = control.condition?.split(".") ?? [];
  return {
    text: collapseSpace(control.description ?? control.name ?? "") || describe(written.typed),
    place,
    id: control.id,
    condition: outcome ? { id, outcome: outcome as "passed" | "failed" } : undefined,
    isTolerated: control.continue_on_failure ?? false,
    isExpectation: orders.some(
      (order) => typeof order !== "number" && isCheck(order) && !("provesNothing" in order),
    ),
    orders,
  };
}
