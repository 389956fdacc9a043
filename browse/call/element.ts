import type { ElementHandle, Frame } from "playwright";
import { refuseIfBarred } from "../../src/driver/kit/proving.ts";
import { Setback } from "../../src/driver/setback.ts";
import type { Handle } from "../page/registry.ts";
import type { Runtime } from "../page/runtime/runtime.ts";
import type { Obstacle } from "../page/types.ts";
import type { View } from "../session/look.ts";
import { askAbout, type ElementFunction, type Rest } from "../session/look.ts";
import { type Answer, ask, RUNTIME, unlessLeft } from "../session/runtime.ts";
import { parseDescription } from "../tree/description.ts";
import { preferSeen } from "../tree/find.ts";
import type { Node } from "../tree/tree.ts";
import type { Call } from "./call.ts";
import { describeDeed } from "./deeds.ts";
import { matchOrAlike, mergeRepeatedLinks, ruleOutLookAlikes } from "./leeway.ts";
import { isRef, label, type Matches, onlyOne } from "./match.ts";
import { nameOne } from "./naming.ts";
import { recordSeeking, seek, withListHint } from "./seeking.ts";

/** The one element that a target means, ready to be used. */
export class Located {
  readonly frame: Frame;
  readonly handle: Handle;

  /** Set while it is not yet known whether the page has changed since `view`. */
  unconfirmed = false;
  /** It is recorded by a selector. */
  isSelected = false;

  constructor(
    readonly view: View,
    readonly node: Node,
    /** The target in the form that is recorded, with variables filled in. */
    readonly target: string,
  ) {
    this.frame = view.frames.get(node.document) as Frame;
    this.handle = { document: node.document, id: node.id };
  }

  get label(): string {
    // Its text is no name for an area that was recorded by a selector.
    return this.isSelected && !this.node.name ? this.target : label(this.node);
  }

  obstructed({ obstacle, final }: Obstacle): Setback {
    return new Setback({ cause: "action", message: `${this.label} ${obstacle}.` }, final ? "none" : "brief");
  }

  /** Calls the runtime on this element. An obstacle becomes a setback. */
  async ask<Name extends ElementFunction>(
    name: Name,
    ...args: Rest<Name>
  ): Promise<Exclude<Answer<Name>, Obstacle>> {
    const handle = this.unconfirmed ? { ...this.handle, stamp: this.view.stamp } : this.handle;
    const all = [handle, ...args] as unknown as Parameters<Runtime[Name]>;
    const answer: unknown = await unlessLeft(ask(this.frame, name, ...all));
    if (answer === undefined) throw this.obstructed({ obstacle: "is no longer on the page" });
    if (typeof answer === "object" && answer !== null && "obstacle" in answer) {
      throw this.obstructed(answer as Obstacle);
    }
    this.unconfirmed = false;
    return answer as Exclude<Answer<Name>, Obstacle>;
  }

  /** Lends Playwright's handle on the element, for what only Playwright can do with it. */
  async withHandle<T>(use: (handle: ElementHandle) => Promise<T>): Promise<T> {
    const found = await this.frame.evaluateHandle(`${RUNTIME}.elementOf(${JSON.stringify(this.handle)})`);
    try {
      const handle = found.asElement();
      if (!handle) throw this.obstructed({ obstacle: "is no longer on the page" });
      return await use(handle);
    } finally {
      found.dispose().catch(() => undefined);
    }
  }
}

export interface Wanted {
  /** The argument that holds the target. */
  key?: string;
  /** Its text is what will be read or checked. */
  forContent?: boolean;
  /** Its name is what is checked, so a look-alike must keep its letter case and its count. */
  isNameChecked?: boolean;
  /** Nothing will be journaled, so it needs no lasting name. */
  unnamed?: boolean;
  /** Using it begins with `ask`, which can confirm the last look in place of taking a new one. */
  asksFirst?: boolean;
}

const MOST_TWINS = 6;

/** A person means the field in the modal, and not its twin behind it. */
async function inFront({ view, nodes }: Matches): Promise<Matches> {
  const twins = preferSeen(nodes);
  if (twins.length < 2 || twins.length > MOST_TWINS) return { view, nodes };
  const front: Node[] = [];
  for (const twin of twins) if (!(await askAbout(view, twin, "isBehindModal"))?.isBehind) front.push(twin);
  return { view, nodes: front.length === 1 ? front : nodes };
}

/** Finds the element as the page is now. It does not wait: that is for `call.retry`. */
export async function locate(call: Call, target: string, wanted: Wanted = {}): Promise<Located> {
  const { key = "target", forContent, isNameChecked, unnamed } = wanted;
  const matches = await inFront(
    await mergeRepeatedLinks(call, await matchOrAlike(call, target, isNameChecked)),
  );
  const node = onlyOne(call.session, target, matches);
  const isPointedAt = call.invocation.command.isGesture && call.invocation.command.deed?.manner !== "look";
  const named = unnamed
    ? target
    : await nameOne(call, { key, target, forContent, isNameChecked, isPointedAt }, matches.view, node);
  if (!unnamed) ruleOutLookAlikes(call, key, named, matches.view.tree);
  const element = new Located(matches.view, node, named);
  element.isSelected = call.isRecording && !unnamed && !parseDescription(named);
  call.subjects[key] = { tree: matches.view.tree, node };
  call.before ??= matches.view;
  call.frame = element.frame;
  if (call.vetsItself) {
    describeDeed(call, matches.view, node);
    refuseIfBarred(call);
  }
  return element;
}

/** The element of a ref as it was last seen, where that saves a scan. */
function recall(call: Call, target: string): Located | undefined {
  const tab = call.session.current;
  const view = tab?.crashed ? undefined : tab?.lastView;
  if (!view || view.frames.size > 1 || call.isRecording || !isRef(target)) return undefined;
  const node = view.tree.nodes.find(({ ref }) => ref !== undefined && `@e${ref}` === target);
  return node && Object.assign(new Located(view, node, target), { unconfirmed: true });
}

/** Finds the element and uses it, starting over for as long as either is held up. */
export async function withElement<T>(
  call: Call,
  target: string,
  use: (element: Located) => Promise<T>,
  wanted?: Wanted,
): Promise<T> {
  const recalled = wanted?.asksFirst ? recall(call, target) : undefined;
  if (recalled) {
    try {
      call.before = recalled.view;
      call.subjects.target = { tree: recalled.view.tree, node: recalled.node };
      return await use(recalled);
    } catch (error) {
      if (!(error instanceof Setback) || call.acted) throw error;
      call.before = undefined;
    }
  }
  const attempt = async (): Promise<T> => use(await locate(call, target, wanted));
  try {
    return await call.retry(attempt);
  } catch (error) {
    const isAbsent =
      error instanceof Setback && error.problem.cause === "divergence" && error.patience === "full";
    const { isGesture, deed } = call.invocation.command;
    if (!isAbsent || call.acted || call.options.optional || call.subjects[wanted?.key ?? "target"])
      throw error;
    // Scrolling could make a check tell of a gesture that did nothing, so that is for the agent to do.
    if (!isGesture || deed?.manner === "look") throw await withListHint(call, error, target);
    if (!(await seek(call, target, true))) throw error;
    recordSeeking(call, wanted?.key ?? "target");
    return call.retry(attempt);
  }
}

/** `withElement` for an action whose first move is to ask the page about the element. */
export const actOn = <T>(call: Call, target: string, use: (element: Located) => Promise<T>): Promise<T> =>
  withElement(call, target, use, { asksFirst: true });
