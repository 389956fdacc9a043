// Puts targets into the form that a recording keeps: one that a redesign does not break.

import { escapeReferences } from "../../src/driver/variables.ts";
import { badInput } from "../../src/errors/failure.ts";
import { shellWord } from "../../src/process/shell.ts";
import { askAbout, type View } from "../session/look.ts";
import {
  describe,
  describeAll,
  describeByPlace,
  describeEach,
  meansOnly,
  type Naming,
} from "../tree/describe.ts";
import {
  type Description,
  formatDescription,
  mapTexts,
  type Part,
  parseDescription,
} from "../tree/description.ts";
import { preferSeen } from "../tree/find.ts";
import type { Meaning } from "../tree/refs.ts";
import { nameOf, textOf } from "../tree/text.ts";
import { ancestors, closest, elementsIn, keyOf, type Node } from "../tree/tree.ts";
import { ages, hasInvisibleLabel, wordingsOf } from "../tree/wordings.ts";
import type { Call, Subject } from "./call.ts";
import { isRef, label, matchAll } from "./match.ts";
import { asksAboutState, isPositional, isSteadySelector, withoutPosition } from "./selectors.ts";

const asRecorded = ({ session: { variables } }: Call, description: Description): string =>
  formatDescription(mapTexts(description, (text) => variables.generalize(escapeReferences(text))));

export function keep(call: Call, key: string, description: Description): string {
  call.recorded[key] = asRecorded(call, description);
  return formatDescription(description);
}

function keepSelector(target: string, what: string, byPlace?: Description): string {
  if (isSteadySelector(target)) return target;
  const offer = byPlace
    ? ` If its place among its twins will last, use: ${shellWord(formatDescription(byPlace))}.`
    : "";
  throw badInput(
    `${what} cannot be named in a way that will replay: no role, name, row or heading sets it apart, and ${target} rests on a ref, a position or a generated name.${offer} ${offer ? "Else use" : "Use"} a steadier selector (an id or an attribute), or give the element a label or a data-testid.`,
  );
}

const FOR_FIELDS = /^(fill|type|paste|press|expect value)$/;

const controlsIn = (node: Node): Node[] =>
  elementsIn(node).flatMap((inner) => (inner.control ? inner : controlsIn(inner)));

/** `text=Save` finds the span inside a button, and a person would name the button. Its close icon is not the button. */
function meantBy(node: Node, { forContent, isMeasured }: Naming, isField = false): Node {
  // What is typed into an editor, or checked in it, is not found again by what it held.
  const editor = closest(node, (outer) => outer.edited === true && !outer.parent?.edited);
  const input =
    editor && !node.control && !isMeasured && isField
      ? controlsIn(editor).find(({ role }) => role === "textbox")
      : undefined;
  if (input) return input;
  const control = forContent || isMeasured ? undefined : closest(node, (outer) => outer.control === true);
  return control &&
    control.leaves <= 2 &&
    (textOf(node) !== "") === (textOf(control) !== "") &&
    (textOf(node) === textOf(control) || /\p{L}{2}/u.test(textOf(node)))
    ? control
    : node;
}

function byTestId({ tree, node: { testId } }: Subject): string | undefined {
  const isUnique = testId && tree.nodes.filter((other) => other.testId === testId).length === 1;
  return isUnique ? `[data-testid=${JSON.stringify(testId)}]` : undefined;
}

/** A target for a recipe. Any but a ref stays as it was given: a scrape may well mean "the first". */
export function lastingName(subject: Subject, target: string, forContent = false): string | undefined {
  if (!isRef(target)) return target;
  const description = describe(subject.tree, meantBy(subject.node, { forContent }), { forContent });
  return description ? formatDescription(mapTexts(description, escapeReferences)) : byTestId(subject);
}

export interface Request extends Pick<Naming, "forContent" | "isNameChecked"> {
  /** The argument that holds the target. */
  key: string;
  target: string;
  /** It is going to be pressed. */
  isPointedAt?: boolean;
}

/** The round trip: as it will be written, read again and filled in, the description must give this very element. */
function comesBack(call: Call, { tree, node }: Subject, description: Description, naming: Naming): boolean {
  const read = parseDescription(asRecorded(call, description));
  const filled = read && mapTexts(read, (text) => call.session.variables.expand(text, false));
  return filled !== undefined && meansOnly(tree, node, filled, naming);
}

async function firstThatMeans(
  { session }: Call,
  node: Node,
  selectors: string[],
): Promise<string | undefined> {
  for (const selector of selectors.filter(isSteadySelector)) {
    const [found, another] = preferSeen((await matchAll(session, selector)).nodes);
    if (found && !another && keyOf(found) === keyOf(node)) return selector;
  }
  return undefined;
}

/** What the agent wrote, less the labels that nobody sees and that it does not need. Undefined if it will not last. */
function lastingForm(
  given: Description,
  subject: Subject,
  request: Request & { isCheck: boolean },
  naming: Naming,
): Description | undefined {
  const { isCheck } = request;
  const { tree, node } = subject;
  const { hints } = naming;
  const namesItsContent =
    request.forContent && given.name !== undefined && !given.starting && !given.end && given.role !== "row";
  const isAgeing = ({ name, like }: Part, isChecked?: boolean): boolean =>
    name !== undefined && !like && ages(name, hints, isChecked);
  if (given.matching !== undefined) return given;
  if (namesItsContent || isAgeing(given, naming.isNameChecked) || given.within.some((part) => isAgeing(part)))
    return undefined;
  const isUnseen = ({ role, name }: Part): boolean =>
    [...ancestors(node)].some(
      (outer) => outer.role === role && nameOf(outer) === name && hasInvisibleLabel(outer, hints),
    );
  // With other parts of its kind on the page, the label is a part of what a check says, and of which is first.
  const isNeeded = ({ role }: Part): boolean =>
    (isCheck || given.end !== undefined) && tree.nodes.filter((each) => each.role === role).length > 1;
  const plainer = {
    ...given,
    within: given.within.map((part) => (isUnseen(part) && !isNeeded(part) ? { role: part.role } : part)),
  };
  return [plainer, given].find((each) => meansOnly(tree, node, each));
}

/** The state that a check's selector asks about, which a description would drop. */
async function stateOf(call: Call, target: string, nodes: Node[], view: View): Promise<string | undefined> {
  const isAsking = call.invocation.command.kind === "check" || call.invocation.command.name === "wait";
  if (!isAsking || isRef(target) || parseDescription(target)) return undefined;
  const classes = nodes[0] && (await askAbout(view, nodes[0], "stateClasses"))?.classes;
  return asksAboutState(target, classes ?? []) ? target : undefined;
}

/** Records how to find `found` again, and returns that target. */
export async function nameOne(call: Call, request: Request, seen: View, matched: Node): Promise<string> {
  const { key, target, forContent, isNameChecked, isPointedAt } = request;
  if (!call.isRecording) return target;
  const { variables } = call.session;
  const isCheck = call.invocation.command.kind === "check";
  const given = parseDescription(target);
  const state = await stateOf(call, target, [matched], seen);
  // A scan for a selector also keeps what shows nothing, and a replay's scan for a description would not.
  const view = given || state || isRef(target) ? seen : await call.session.look();
  const { tree } = view;
  const shown = tree.nodes.find((each) => keyOf(each) === keyOf(matched));
  const found = shown ?? matched;
  const isMeasured = call.written[key === "to" ? "to_position" : "position"] !== undefined;
  const node =
    state || !shown
      ? found
      : meantBy(found, { ...request, isMeasured }, FOR_FIELDS.test(call.invocation.command.name));
  const landing =
    isPointedAt && !given && node.last > node.order
      ? (await askAbout(view, node, "landing"))?.ids
      : undefined;
  const naming = {
    forContent,
    isNameChecked,
    landing,
    isMeasured,
    hints: `${variables.steadyText()}\n${call.session.typed.join("\n")}`,
  };
  const kept = given && lastingForm(given, { tree, node: found }, { ...request, isCheck }, naming);
  if (kept) return formatDescription(kept) === formatDescription(given) ? target : keep(call, key, kept);

  const inWords = async (how: Naming): Promise<string | undefined> => {
    if (!shown) return undefined;
    const description = describeEach(tree, node, how).find((each) =>
      comesBack(call, { tree, node }, each, how),
    );
    if (!description || !state) return description && keep(call, key, description);
    const stated = { ...description, matching: withoutPosition(state) };
    const { nodes } = await matchAll(call.session, formatDescription(stated));
    return nodes.length === 1 ? keep(call, key, stated) : undefined;
  };
  const bySelector = async (kind: "ids" | "others"): Promise<string | undefined> => {
    const selectors = state ? undefined : await askAbout(view, node, "selectors");
    const selector = await firstThatMeans(call, node, selectors?.[kind] ?? []);
    if (selector) call.recorded[key] = variables.generalize(escapeReferences(selector));
    return selector;
  };
  // What stands in a panel is no name for its empty part.
  const isArea =
    landing?.length === 1 &&
    !node.isRow &&
    !node.name &&
    (node.role === "clickable" || !node.control) &&
    !node.children.some((child) => typeof child === "string" && child.trim() !== "");
  const own = !given && isSteadySelector(target) ? target : undefined;
  // A check of an item's text can name the item by that text, when it has no other.
  const byContent = forContent && !given && !isPositional(target) && isCheck;
  // The words near an icon say less of it than its id does, and in a drawing they are not even near.
  const isIcon = node.mark !== undefined && !given;
  const isDrawn =
    !given &&
    closest(node, ({ role }) => role === "img") !== undefined &&
    (isIcon || node.role === "img") &&
    !node.name;
  const name =
    (isArea || (isIcon && node.mark?.startsWith("#")) ? ((await bySelector("ids")) ?? own) : undefined) ??
    (isDrawn ? await bySelector("others") : undefined) ??
    (await inWords(naming)) ??
    (await bySelector("ids")) ??
    own ??
    (byContent ? await inWords({ ...naming, forContent: false }) : undefined) ??
    (given ? target : await bySelector("others"));
  if (name !== undefined) return name;
  const byPlace = shown && describeByPlace(tree, shown, naming);
  if (!byPlace || !isRef(target)) return keepSelector(target, label(found), byPlace);
  if (byPlace.of === 1) return keep(call, key, { ...byPlace, end: undefined, of: undefined });
  const placed = keep(call, key, byPlace);
  const notice = `Nothing sets ${label(found)} apart from its twins, so it is recorded by its place: ${placed}. A label or a data-testid would last longer.`;
  if (!call.session.notices.includes(notice)) call.session.notices.push(notice);
  return placed;
}

/** Records how to find all of `nodes` again. */
export async function nameAll(call: Call, target: string, view: View, nodes: Node[]): Promise<string> {
  if (!call.isRecording || parseDescription(target)) return target;
  const isStateful = (await stateOf(call, target, nodes, view)) !== undefined;
  const description = isStateful
    ? undefined
    : describeAll(view.tree, nodes, call.session.variables.steadyText());
  return description ? keep(call, "target", description) : keepSelector(target, "What is counted");
}

/** Records a ref whose element is no longer displayed, from what it meant when it was. */
export function nameAbsent(call: Call, { role, name, row }: Meaning): string {
  const [words = { name: row }] = row ? wordingsOf(row, call.session.variables.steadyText()) : [];
  if (role === "row") return keep(call, "target", { role, ...words, within: [] });
  const within = row === undefined || row === name ? [] : [{ role: "row", ...words }];
  return keep(call, "target", { role, name: name || undefined, within });
}

/** The words that a target insists on. */
export function wordsOf(target: string): string[] {
  const description = parseDescription(target);
  if (!description) return /^(text|role)=|:(has-)?text/.test(target) ? [target] : [];
  const { name, within, after } = description;
  return [name, after, ...within.map((part) => part.name)].filter((text): text is string => Boolean(text));
}
