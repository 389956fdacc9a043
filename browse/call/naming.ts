// Puts targets into the form that a recording keeps: one that a redesign does not break.

import { escapeReferences } from "../../src/driver/variables.ts";
import { badInput } from "../../src/errors/failure.ts";
import { shellWord } from "../../src/process/shell.ts";
import { describe, describeAll, describeByPlace, type Naming } from "../tree/describe.ts";
import { type Description, formatDescription, mapTexts, parseDescription } from "../tree/description.ts";
import type { Meaning } from "../tree/refs.ts";
import { closest, type Node, type Tree } from "../tree/tree.ts";
import type { Call, Subject } from "./call.ts";
import { isRef, label } from "./match.ts";

const POSITIONAL = /:(nth|first|last|only)-|\bnth=|^xpath=|^\(?\.{0,2}\/|:nth\b|[+~]\s*[\w*.#[]/;
const GENERATED = /^(css|sc|jsx|svelte|emotion|jss|ember|radix|mui)[-\d]|^_|\\:|\d[a-z]|[a-z]\d+[A-Z]|\d{3}/i;

export const isPositional = (selector: string): boolean => POSITIONAL.test(selector);

/** Whether a selector rests on nothing that a build or a new sort order changes. */
export function isSteadySelector(selector: string): boolean {
  const outsideQuotes = selector.replace(/"[^"]*"|'[^']*'/g, '""');
  if (isRef(selector) || POSITIONAL.test(outsideQuotes)) return false;
  if (/^(text|role)=/.test(selector)) return true;
  const names = [...outsideQuotes.matchAll(/[.#]((?:[\w-]|\\.)+)/g)].map(([, name = ""]) => name);
  return !names.some((name) => GENERATED.test(name));
}

function keep(call: Call, key: string, description: Description): string {
  const { variables } = call.session;
  call.recorded[key] = formatDescription(
    mapTexts(description, (text) => variables.generalize(escapeReferences(text))),
  );
  return formatDescription(description);
}

function keepSelector(target: string, what: string, byPlace?: Description): string {
  if (isSteadySelector(target)) return target;
  const offer = byPlace
    ? ` If any of its twins would do, or its place among them will last, use: ${shellWord(formatDescription(byPlace))}.`
    : "";
  throw badInput(
    `${what} cannot be named in a way that will replay: no role, name, row or heading sets it apart, and ${target} rests on a ref, a position or a generated name.${offer} ${offer ? "Else use" : "Use"} a steadier selector (an id or an attribute), or give the element a label or a data-testid.`,
  );
}

function describeSubject({ tree, node }: Subject, naming: Naming): Description | undefined {
  // `text=Save` finds the span inside a button, and a person would name the button.
  const control = naming.forContent ? undefined : closest(node, (outer) => outer.control === true);
  return describe(tree, control && control.leaves <= 2 ? control : node, naming);
}

function byTestId({ tree, node: { testId } }: Subject): string | undefined {
  const isUnique = testId && tree.nodes.filter((other) => other.testId === testId).length === 1;
  return isUnique ? `[data-testid=${JSON.stringify(testId)}]` : undefined;
}

/** A target for a recipe. Any but a ref stays as it was given: a scrape may well mean "the first". */
export function lastingName(subject: Subject, target: string, forContent = false): string | undefined {
  if (!isRef(target)) return target;
  const description = describeSubject(subject, { forContent });
  return description ? formatDescription(mapTexts(description, escapeReferences)) : byTestId(subject);
}

/** Records how to find `node` again, under the argument `key`, and returns that target. */
export function nameOne(
  call: Call,
  { key, target, forContent }: { key: string; target: string; forContent?: boolean },
  tree: Tree,
  node: Node,
): string {
  const given = parseDescription(target);
  const namesItsContent =
    forContent && given?.name !== undefined && !given.starting && !given.end && given.role !== "row";
  if (!call.isRecording || (given && !namesItsContent)) return target;
  const hints = call.session.variables.steadyText();
  const description = describeSubject({ tree, node }, { forContent, hints });
  if (description) return keep(call, key, description);
  const selector = byTestId({ tree, node });
  if (selector) {
    call.recorded[key] = call.session.variables.generalize(selector);
    return selector;
  }
  return given ? target : keepSelector(target, label(node), describeByPlace(tree, node));
}

/** Records how to find all of `nodes` again. */
export function nameAll(call: Call, target: string, tree: Tree, nodes: Node[]): string {
  if (!call.isRecording || parseDescription(target)) return target;
  const description = describeAll(tree, nodes);
  return description ? keep(call, "target", description) : keepSelector(target, "What is counted");
}

/** Records a ref whose element is no longer displayed, from what it meant when it was. */
export function nameAbsent(call: Call, { role, name, row }: Meaning): string {
  if (role === "row") return keep(call, "target", { role, name: row, within: [] });
  const within = row === undefined || row === name ? [] : [{ role: "row", name: row }];
  return keep(call, "target", { role, name: name || undefined, within });
}

/** The words that a target insists on. */
export function wordsOf(target: string): string[] {
  const description = parseDescription(target);
  if (!description) return /^(text|role)=|:(has-)?text/.test(target) ? [target] : [];
  const { name, within, after } = description;
  return [name, after, ...within.map((part) => part.name)].filter((text): text is string => Boolean(text));
}
