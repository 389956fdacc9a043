import { mayShow } from "../page/veil.ts";
import type { View } from "../session/look.ts";
import { ask, unlessLeft } from "../session/runtime.ts";
import type { Node } from "../tree/tree.ts";

/** Words that stand in more places than this are sure to be readable in one. */
const MAX_ASKED = 300;

/** The nodes in `scope` whose own text may hold `expected` and cannot be read, each with the reason. */
export async function veiledText(view: View, scope: Node, expected: string): Promise<Map<Node, string>> {
  const holders = view.tree.nodes
    .slice(scope.order, scope.last + 1)
    .filter((node) => node.children.some((child) => typeof child === "string" && mayShow(child, expected)))
    .slice(0, MAX_ASKED);
  const handleOf = ({ document, id }: Node) => ({ document, id });
  const veiled = new Map<Node, string>();
  for (const [document, frame] of view.frames) {
    const nodes = holders.filter((node) => node.document === document);
    if (nodes.length === 0) continue;
    const veils = await unlessLeft(ask(frame, "veilsOverText", nodes.map(handleOf), handleOf(scope)));
    for (const [at, node] of nodes.entries()) if (veils?.[at]) veiled.set(node, veils[at]);
  }
  return veiled;
}
