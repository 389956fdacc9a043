// Where each suite and each need of a run is drawn. Suites keep their size however many there are.
import dagre from "@dagrejs/dagre";
import { type Box, curve } from "./curve.ts";
import { type Edge, inBlocks, withoutImplied } from "./simplify.ts";

const NODE_HEIGHT = 48;
const NODE_WIDTHS = { least: 164, most: 260 };
/** The icon and the margins. */
const NODE_TRIM = 52;
const LETTER_WIDTH = 7.4;
const GAP = 12;
const RANK_GAP = 48;
/** What a desktop page shows without scrolling. */
const PAGE_WIDTH = 1120;
const SMALL_GRAPH = 30;
/** Past these the layout takes many seconds, and the picture says less than the list. */
const MOST = { blocks: 1000, needs: 1500 };
const UNTANGLED_UP_TO = 350;
const LAYOUTS_KEPT = 20;

export interface Layout {
  width: number;
  height: number;
  nodes: Map<string, Box & { label: string; block: string }>;
  /** Around suites that share their needs. */
  frames: Box[];
  /** Between blocks, with SVG path data. */
  edges: (Edge & { path: string })[];
}

function labelOf(name: string, width: number): string {
  const room = Math.floor((width - NODE_TRIM) / LETTER_WIDTH);
  if (Bun.stringWidth(name) <= room) return name;
  // Long names tend to differ at their ends.
  const letters = [...name];
  const side = Math.floor(((room - 1) * letters.length) / Bun.stringWidth(name) / 2);
  return `${letters.slice(0, side).join("")}…${letters.slice(-side).join("")}`;
}

function arrange(blocks: string[][], edges: Edge[], nodeWidth: number, isDown: boolean): Layout {
  const isLarge = blocks.flat().length > SMALL_GRAPH;
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({
    rankdir: isDown ? "TB" : "LR",
    // In a tall graph, a suite that is centred on all that need it would be screens away from the first.
    align: isLarge && !isDown ? "UL" : undefined,
    ranker: isLarge ? "tight-tree" : "network-simplex",
    nodesep: GAP + 2,
    edgesep: 6,
    ranksep: isDown ? 28 : RANK_GAP,
  });
  const room = edges.length > 0 ? PAGE_WIDTH - nodeWidth - RANK_GAP : PAGE_WIDTH;
  const mostColumns = Math.floor((room - GAP) / (nodeWidth + GAP));
  const blockOf = new Map(blocks.flatMap((names, at) => names.map((name) => [name, `b${at}`] as const)));
  const shapes = blocks.map((names) => {
    const columns = Math.min(mostColumns, edges.length > 0 ? Math.ceil(names.length / 4) : names.length);
    const margin = names.length > 1 && edges.length > 0 ? GAP : 0;
    const width = columns * (nodeWidth + GAP) - GAP + 2 * margin;
    const height = Math.ceil(names.length / columns) * (NODE_HEIGHT + GAP) - GAP + 2 * margin;
    return { names, columns, margin, box: { x: 0, y: 0, width, height } };
  });
  for (const [at, { box }] of shapes.entries()) graph.setNode(`b${at}`, box);
  for (const { from, to } of edges) graph.setEdge(blockOf.get(from) ?? "", blockOf.get(to) ?? "", {});
  // Untangling hundreds of crossing lines takes seconds, in which the server answers nobody.
  dagre.layout(graph, { disableOptimalOrderHeuristic: edges.length > UNTANGLED_UP_TO });

  const { width = 0, height = 0 } = graph.graph();
  const layout: Layout = {
    width: Math.ceil(width),
    height: Math.ceil(height),
    nodes: new Map(),
    frames: [],
    edges: [],
  };
  for (const { names, columns, margin, box } of shapes) {
    const [left, top] = [Math.round(box.x - box.width / 2), Math.round(box.y - box.height / 2)];
    if (margin > 0) layout.frames.push({ ...box, x: left, y: top });
    for (const [at, name] of names.entries()) {
      const x = left + margin + (at % columns) * (nodeWidth + GAP);
      const y = top + margin + Math.floor(at / columns) * (NODE_HEIGHT + GAP);
      layout.nodes.set(name, {
        x,
        y,
        width: nodeWidth,
        height: NODE_HEIGHT,
        label: labelOf(name, nodeWidth),
        block: blockOf.get(name) ?? "",
      });
    }
  }
  layout.edges = graph.edges().map((edge) => {
    // An edge between neighbouring ranks needs none of its bends.
    const bends = graph.edge(edge).points.slice(1, -1);
    const path = curve(graph.node(edge.v), graph.node(edge.w), bends.length > 1 ? bends : [], isDown);
    return { from: edge.v, to: edge.w, path };
  });
  return layout;
}

function compute(names: string[], given: Edge[]): Layout | undefined {
  const known = new Set(names);
  const all = given.filter(({ from, to }) => known.has(from) && known.has(to) && from !== to);
  const edges = names.length > SMALL_GRAPH ? withoutImplied(names, all) : all;
  const blocks = inBlocks(names, edges);
  const firsts = new Set(blocks.map(([first]) => first));
  const between = edges.filter(({ from, to }) => firsts.has(from) && firsts.has(to));
  if (names.length === 0 || blocks.length > MOST.blocks || between.length > MOST.needs) return undefined;
  const longest = Math.max(...names.map((name) => Bun.stringWidth(name)));
  const width = Math.min(
    Math.max(Math.ceil(longest * LETTER_WIDTH) + NODE_TRIM, NODE_WIDTHS.least),
    NODE_WIDTHS.most,
  );
  const across = arrange(blocks, between, width, false);
  // A long chain is easier to follow down the page than along it.
  const isChain = across.width > 2 * PAGE_WIDTH && across.height < 5 * (NODE_HEIGHT + GAP);
  return isChain ? arrange(blocks, between, width, true) : across;
}

const kept = new Map<string, Layout | undefined>();

/** Undefined if there is nothing to draw, or too much. A live page asks again and again, so answers are kept. */
export function layOut(names: string[], edges: Edge[]): Layout | undefined {
  const key = JSON.stringify([names, edges]);
  if (!kept.has(key)) kept.set(key, compute(names, edges));
  for (const old of kept.keys().take(Math.max(kept.size - LAYOUTS_KEPT, 0))) kept.delete(old);
  return kept.get(key);
}
