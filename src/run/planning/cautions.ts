// What would make a suite's PASS say less than its writer thinks. `validate` and `run` both warn of it.

import { REFERENCE } from "../../driver/variables.ts";
import { displayPath } from "../../files/places.ts";
import { commandsOf, type Recording } from "../../flow/recording.ts";
import { commandsByExecutor, type WrittenFlow } from "../../flow/written.ts";
import { shellWord } from "../../process/shell.ts";
import { literalsOf } from "../../proof/steps/demands.ts";
import { MAIL_VARIABLES } from "../../scenario/mail.ts";
import type { HeldSuite } from "../../scenario/recorded.ts";
import type { Step } from "../../scenario/steps.ts";
import type { Warning } from "../../wording/case.ts";
import type { Plan } from "./plan.ts";
import type { Project } from "./project.ts";

/** As in "Note the order number as ${order}". */
const KEEPS =
  /(?<!\p{L})(?:note|capture|remember|keep|save|store|record|call|anot|guard|notez|merke|speichere|запомн|сохран)\p{L}* .{0,120}?(?<!\p{L})(?:as|como|comme|als|как) (?:\$\{|["“]?)([A-Za-z_]\w*)/giu;

/** A suite or a flow, as far as variables go. */
export interface Keeper {
  name: string;
  needs: string[];
  steps: Step[];
  current?: { recording: Recording };
  flow?: WrittenFlow;
}

/** The names under which it keeps values, for its later steps and for the suites that need it. */
function keptBy({ steps, current, flow }: Keeper): string[] {
  const commands = flow
    ? [...commandsByExecutor(flow).values()].flat()
    : current
      ? commandsOf(current.recording)
      : [];
  return [
    ...steps.flatMap(({ text }) => [...text.matchAll(KEEPS)].map(([, name = ""]) => name)),
    ...commands.flatMap(({ command }) =>
      /^capture|^mail capture$|^totp$/.test(command.action) ? String(command.name) : [],
    ),
  ];
}

/** Tells whether a suite has a variable: from the project, from `given`, from a step of its own or from its needs. */
export function variablesAmong(
  suites: Keeper[],
  project: Project | undefined,
  given: Record<string, string> = {},
): (suite: string, variable: string) => boolean {
  const { scenario, executor } = project ?? {};
  const declared = [given, scenario?.variables[executor?.name ?? ""], executor?.variables, executor?.inputs];
  const shared = new Set([
    "unique",
    "today",
    ...(scenario?.mail ? MAIL_VARIABLES : []),
    ...declared.flatMap((each) => Object.keys(each ?? {})),
    ...(scenario?.secrets ?? []),
  ]);
  const byName = new Map(suites.map((suite) => [suite.name, suite]));
  const kept = new Map<Keeper, Set<string>>();
  return (name, variable) => {
    if (shared.has(variable)) return true;
    const reached = new Set([name]);
    for (const each of reached) {
      const suite = byName.get(each);
      if (!suite) continue;
      if (!kept.has(suite)) kept.set(suite, new Set(keptBy(suite)));
      if (kept.get(suite)?.has(variable)) return true;
      for (const need of suite.needs) reached.add(need);
    }
    return false;
  };
}

function undefinedVariables(
  { present }: HeldSuite,
  isKnown: (name: string) => boolean,
  executor: string,
): Warning[] {
  const used = present.flatMap(({ text, line }) =>
    [...text.matchAll(REFERENCE)].map(([, escaped, name = ""]) => ({ line, name, escaped })),
  );
  const unknown = used.filter(({ name, escaped }) => !escaped && !isKnown(name));
  return [...Map.groupBy(unknown, ({ name }) => name)].map(([name, [first]]) => ({
    line: first?.line ?? 1,
    message: `\${${name}} is defined nowhere. Define it in the scenario, as "${executor}: { ${name}: VALUE }", or with --var ${name}=VALUE, or list it under "secrets". For the characters themselves, write $\${${name}}`,
  }));
}

/** What the suite's text asks for, and its recording from an earlier release was never held to. */
function unproven({ steps, present }: HeldSuite, name: string): Warning[] {
  if (steps === present) return [];
  const held = steps.filter(({ isExpectation }) => isExpectation);
  const literals = new Set(held.flatMap((step) => literalsOf(step, "lenient")));
  const isNew = (step: Step): boolean =>
    !held.some(({ text }) => text === step.text) ||
    literalsOf(step).some((each) => !literals.has(each) && !/^\d+$/.test(each));
  const first = present.find((step) => step.isExpectation && isNew(step));
  if (!first) return [];
  const remedy = `proofrun run ${shellWord(name)} --rerecord`;
  const message = `the suite's recording is from a release that did not read this as an expectation, or not all of it. It keeps replaying as it is, and proving it again would check more: ${remedy}`;
  return [{ line: first.line, message }];
}

export interface Circumstances {
  name: string;
  executor: string;
  isKnown(variable: string): boolean;
}

export function cautionsOn(suite: HeldSuite, { name, executor, isKnown }: Circumstances): Warning[] {
  const message =
    'no step is an expectation, so the agent chooses what counts as working. Add one that begins with "Then".';
  const expects = [...suite.present, ...suite.steps].some(({ isExpectation }) => isExpectation);
  return [
    ...(suite.warnings ?? []),
    ...(expects ? [] : [{ line: suite.line ?? 1, message }]),
    ...undefinedVariables(suite, isKnown, executor),
    ...unproven(suite, name),
  ];
}

/** Each with its file and line, and once, though the cases of a file share them. */
export function cautionsOnPlan(plan: Plan): string[] {
  const has = variablesAmong(plan.suites, plan, plan.variables);
  const all = plan.suites.flatMap(({ name, path, read }) => {
    const around = { name, executor: plan.executor.name, isKnown: (variable: string) => has(name, variable) };
    const cautions = read ? cautionsOn(read(), around) : [];
    return cautions.map(({ line, message }) => `${displayPath(path)}:${line}: ${message}`);
  });
  return [...new Set(all)];
}
