import type { Frame } from "playwright";
import { within } from "../../src/process/time-limit.ts";
import type { Handle } from "../page/registry.ts";
import type { Runtime } from "../page/runtime/runtime.ts";
import type { Obstacle, Scan, ScannedElement, ScanRequest } from "../page/types.ts";
import { keyOf, linkTree, type Node, type Tree } from "../tree/tree.ts";
import { type Answer, ask, lostDocument, RUNTIME, unlessLeft } from "./runtime.ts";

/** A frame that has not begun to load, as a lazy one, never answers. */
const FRAME_MS = 1000;

/** One look at a tab: its frames joined into one tree. */
export interface View {
  tree: Tree;
  /** The id, in the top document, of the element at the address's `#fragment`. */
  landing?: number;
  /** Tells whether the top document has changed since. */
  stamp: number;
  /** The frame that holds each document of the tree. */
  frames: Map<string, Frame>;
  /** The stamp of each. */
  stamps: Map<string, number>;
  /** How often all of them have been scrolled. */
  scrolls: number;
  /** How many elements match the selector, displayed or not; -1 when it is not CSS. */
  matches: number;
  removed: string[];
  passwords: string[];
}

/** `css` is matched during the scan. `selector` goes through Playwright, which knows more kinds. */
export interface Selection {
  css?: string;
  selector?: string;
}

const ownerIds = new WeakMap<Frame, number>();

/** The id of the `<iframe>` that shows `frame`. */
async function ownerOf(frame: Frame): Promise<number> {
  let id = ownerIds.get(frame);
  if (id === undefined) {
    const owner = await frame.frameElement();
    id = await owner.evaluate(inPage<number>("idOf"));
    await owner.dispose();
    ownerIds.set(frame, id);
  }
  return id;
}

/** A page function that hands its argument to the runtime. */
const inPage = <Result>(name: "idOf" | "mark"): ((subject: unknown) => Result) =>
  new Function("subject", `return ${RUNTIME}?.${name}(subject)`) as (subject: unknown) => Result;

function framesIn(element: ScannedElement, found = new Map<number, ScannedElement>()): typeof found {
  if (element.role === "frame") found.set(element.id, element);
  for (const child of element.children ?? []) if (typeof child !== "string") framesIn(child, found);
  return found;
}

async function scanFrame(
  frame: Frame,
  { css, selector }: Selection,
  view: Omit<View, "tree" | "stamp">,
): Promise<Scan> {
  if (selector !== undefined) await frame.locator(selector).evaluateAll(inPage("mark"));
  const request: ScanRequest = { css, marked: selector !== undefined };
  const scan = await ask(frame, "scan", request);
  Object.assign(scan.root, { document: scan.document });
  view.frames.set(scan.document, frame);
  view.stamps.set(scan.document, scan.stamp);
  view.matches = scan.matches < 0 ? -1 : view.matches + scan.matches;
  view.scrolls += scan.scrolls;
  view.passwords.push(...scan.passwords);
  for (const id of scan.removed) view.removed.push(keyOf({ document: scan.document, id }));

  const children = frame.childFrames();
  const slots = children.length > 0 ? framesIn(scan.root) : undefined;
  const fill = async (child: Frame): Promise<void> => {
    const slot = slots?.get(await ownerOf(child));
    const inner = slot && (await within(FRAME_MS, scanFrame(child, { css, selector }, view)));
    if (slot && inner) slot.children = [inner.root];
  };
  // A frame may go, or load anew, at any moment. The page around it is still worth seeing.
  if (slots?.size) await Promise.allSettled(children.map((child) => within(2 * FRAME_MS, fill(child))));
  return scan;
}

/** Scans a page and the frames that it displays. */
export async function look(mainFrame: Frame, selection: Selection): Promise<View> {
  for (let attempt = 1; ; attempt++) {
    const view = {
      frames: new Map<string, Frame>(),
      stamps: new Map<string, number>(),
      matches: 0,
      scrolls: 0,
      removed: [],
      passwords: [],
    };
    try {
      const { root, document, url, title, stamp, landing } = await scanFrame(mainFrame, selection, view);
      return { ...view, stamp, landing, tree: linkTree(Object.assign(root, { document }), url, title) };
    } catch (error) {
      if (!lostDocument(error) || attempt === 5) throw error;
    }
  }
}

export type ElementFunction = {
  [Name in keyof Runtime]: Parameters<Runtime[Name]> extends [Handle, ...infer _] ? Name : never;
}[keyof Runtime];
export type Rest<Name extends ElementFunction> =
  Parameters<Runtime[Name]> extends [Handle, ...infer R] ? R : never;

/** Asks the runtime about a node. Undefined if its element has gone. */
export async function askAbout<Name extends ElementFunction>(
  view: View,
  { document, id }: Node,
  name: Name,
  ...args: Rest<Name>
): Promise<Exclude<Answer<Name>, Obstacle> | undefined> {
  const frame = view.frames.get(document);
  const all = [{ document, id }, ...args] as unknown as Parameters<Runtime[Name]>;
  const answer: unknown = frame && (await unlessLeft(ask(frame, name, ...all)));
  return answer && !("obstacle" in (answer as object))
    ? (answer as Exclude<Answer<Name>, Obstacle>)
    : undefined;
}
