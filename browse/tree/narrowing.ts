import { asRead } from "../../src/text/match.ts";
import { innermost, preferSeen } from "./find.ts";
import { nameOf, textOf } from "./text.ts";
import type { Node } from "./tree.ts";

// A hand-written flow narrows a target from its end:
//   button >> in="iframe#pay" >> with="Add" >> item=0

const NARROWED = /^(.+) >> (?:(in|with)=("(?:[^"\\]|\\.)*")|item=(-?\d+))$/s;

export type Narrowing = { base: string } & ({ in: string } | { with: string } | { item: number });

export function parseNarrowing(target: string): Narrowing | undefined {
  const [, base, kind, quoted, item] = NARROWED.exec(target) ?? [];
  if (base === undefined) return undefined;
  if (quoted === undefined) return { base, item: Number(item) };
  const text = quoted.slice(1, -1).replace(/\\(["\\])/g, "$1");
  return kind === "in" ? { base, in: text } : { base, with: text };
}

/** Those that go by `wanted`. A control comes before other text, and the whole name before a part of one. */
export function withText(nodes: Node[], wanted: string): Node[] {
  const text = asRead(wanted);
  const namesOf = (node: Node): string[] => [nameOf(node), textOf(node)];
  const isExact = (node: Node): boolean => namesOf(node).includes(text);
  const isPart = (node: Node): boolean => namesOf(node).some((name) => name.includes(text));
  const controls = nodes.filter((node) => node.control);
  const tiers = [
    controls.filter(isExact),
    nodes.filter(isExact),
    controls.filter(isPart),
    nodes.filter(isPart),
  ];
  return innermost(tiers.find((tier) => tier.length > 0) ?? []);
}

/** From 0, or from the end if negative. */
export function itemOf(nodes: Node[], index: number): Node[] {
  const node = preferSeen(nodes).at(index);
  return node ? [node] : [];
}
