// Which control leads to the next page: the one that `--next` names, or the next of the page numbers.
import type { Frame } from "playwright";
import type { Call } from "../call/call.ts";
import { Located } from "../call/element.ts";
import { type Matches, matchAll, onlyOne } from "../call/match.ts";
import type { Tally } from "../data/tally.ts";
import type { Pager } from "../page/extract/types.ts";
import type { View } from "../session/look.ts";
import { nameOf } from "../tree/text.ts";
import type { Node } from "../tree/tree.ts";
import { pagersIn } from "./sight.ts";

function onlyControl({ session }: Call, target: string, matches: Matches): Node {
  const [first] = matches.nodes;
  // Many lists have the same pager above and below.
  const isAlike = (node: Node): boolean =>
    first !== undefined && nameOf(node) !== "" && nameOf(node) === nameOf(first);
  return first && matches.nodes.every(isAlike) ? first : onlyOne(session, target, matches);
}

/** The link to the page after `position`. Where the numbers come in blocks, the dots after a block are that link. */
function linkAfter({ links }: Pager, position: number): Pager["links"][number] | undefined {
  const at = links.findIndex(({ number }) => number === position);
  const dots = at !== -1 && links[at + 1]?.number === undefined ? links[at + 1] : undefined;
  return links.find(({ number }) => number === position + 1) ?? dots;
}

function nodeOf(view: View, frame: Frame, ids: number[]): Node | undefined {
  const nodes = view.tree.nodes.filter(
    ({ id, document }) => ids.includes(id) && view.frames.get(document) === frame,
  );
  return nodes.find(({ control }) => control) ?? nodes.at(-1);
}

export class NextControl {
  /** The target has meant page numbers. One such as `link "2"` is not on every page. */
  isNumbered = false;

  constructor(
    readonly target: string,
    readonly frame: Frame,
    readonly tally: Tally,
  ) {}

  /** Undefined if it is gone or disabled. */
  async find(call: Call): Promise<Located | undefined> {
    const matches = await matchAll(call.session, this.target);
    const pagers = await pagersIn(this.frame, matches);
    this.isNumbered ||= pagers.some(({ isTarget }) => isTarget);
    const node =
      this.isNumbered || matches.nodes.length === 0
        ? this.#nextNumber(matches.view, pagers)
        : onlyControl(call, this.target, matches);
    if (!node) return undefined;
    const element = new Located(matches.view, node, this.target);
    const isOff = node.state?.includes("disabled") || (await element.ask("looksDisabled")).disabled;
    return isOff ? undefined : element;
  }

  /** Numbers that the target does not name must look like a pager, and be at the page that was last read. */
  #nextNumber(view: View, pagers: Pager[]): Node | undefined {
    const { position } = this.tally;
    const inStep = pagers.filter(({ current = position }) => current === position);
    const pager =
      pagers.find(({ isTarget }) => isTarget) ??
      inStep.find(({ isNamed }) => isNamed) ??
      inStep.find(({ current }) => this.isNumbered && current !== undefined);
    const link = pager && linkAfter(pager, position);
    return link && nodeOf(view, this.frame, link.ids);
  }
}
