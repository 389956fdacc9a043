import { quote, shorten } from "../../src/text/display.ts";
import { collapseSpace } from "../../src/text/match.ts";
import { phrasesOf, textOf } from "./text.ts";
import { ancestors, closest, DIALOGS, LANDMARKS, type Node, rowOf, type Tree } from "./tree.ts";

const GROUPS = new Set([
  "form",
  "search",
  "table",
  "grid",
  "alert",
  "status",
  "menu",
  "tablist",
  "tree",
  "treegrid",
  "menubar",
  "tooltip",
]);
/** Where the arrow keys move the focus, the snapshot says where it is. */
const SHOWS_FOCUS = new Set([
  "treeitem",
  "option",
  "row",
  "gridcell",
  "cell",
  "slider",
  "menuitem",
  "separator",
]);
const NAMED_BY_TEXT = new Set(["clickable", "gridcell", "columnheader", "rowheader"]);
const MAX_OPTIONS = 20;
const MAX_VALUE = 300;
const MAX_CARD_LINE = 300;
/** Something clickable that holds more text than this is shown as a block, not by a name. */
const MAX_NAME = 120;
/** Twelve or more nameless controls of one kind in a line, as the days of a heat map are. */
const SWARM = /@e\d+( \w+ [.#][\w-]+)(?: @e\d+\1(?= @e|$)){11,}/g;

export interface RenderOptions {
  controlsOnly?: boolean;
  /** How many levels of groups to open. */
  depth?: number;
}

interface Line {
  text: string;
  depth: number;
  /** A row or a group, which never shares a line with its neighbours. */
  standsAlone?: boolean;
  hasControl?: boolean;
}

/** Whether the node gets a header line of its own, with what it holds beneath. */
export function isGroup(node: Node): boolean {
  const { role } = node;
  if (node.surface) return true;
  if (role === undefined || node.control || node.isRow || node.children.length === 0) return false;
  // A form around a lone button, or within a row, is markup that nobody sees.
  if (role === "form" && !node.name) return node.leaves > 2 && !rowOf(node);
  // A drawing with controls in it is a canvas, on which things are dropped.
  if (role === "img") return holdsControl(node) && node.leaves > 1;
  return LANDMARKS.has(role) || DIALOGS.has(role) || GROUPS.has(role) || Boolean(node.name);
}

/** Controls have refs, and so do rows and groups, to scope a check or a snapshot. */
export function deservesRef(node: Node): boolean {
  if (node.control || isGroup(node)) return true;
  return node.isRow && (node.leaves > 1 || (node.leaves === 1 && !holdsControl(node)));
}

const isBlock = (node: Node): boolean =>
  Boolean(node.control || node.isRow || node.level) || node.role === "columns" || isGroup(node);

/** Page text must not pass for a ref. */
const defuse = (text: string): string => (text.includes("@e") ? text.replace(/\B@(?=e\d)/g, "＠") : text);

function headOf(node: Node, name = node.name): string {
  const words = node.ref === undefined ? [] : [`@e${node.ref}`];
  words.push(node.isRow && !node.control ? "row" : (node.role ?? "text"));
  if (name) words.push(quote(defuse(name)));
  else if (node.mark) words.push(defuse(node.mark));
  if (node.state) words.push(...node.state);
  if (node.focused && SHOWS_FOCUS.has(node.role ?? "")) words.push("focused");
  if (node.unseen && node.control) words.push("unseen");
  if (node.value) words.push(`value=${quote(defuse(shorten(node.value, MAX_VALUE)))}`);
  if (node.options) {
    const more = node.options.length - MAX_OPTIONS;
    const shown = defuse(JSON.stringify(node.options.slice(0, MAX_OPTIONS)));
    words.push(`options=${shown}${more > 0 ? `+${more}` : ""}`);
  }
  return words.join(" ");
}

const holdsControl = (node: Node): boolean =>
  node.children.some((child) => typeof child !== "string" && (child.control || holdsControl(child)));

/** A control as one token, or undefined when what it holds needs lines of its own. */
function controlToken(node: Node): string | undefined {
  const [only] = node.children;
  if (only === undefined || (only === node.name && node.children.length === 1)) return headOf(node);
  if (holdsControl(node)) return undefined;
  const text = textOf(node);
  if (NAMED_BY_TEXT.has(node.role ?? "") && text && (node.role === "clickable" || !node.name))
    return text.length > MAX_NAME ? undefined : headOf(node, text);
  const squeeze = (words: string): string => words.replace(/[^\p{L}\p{N}]/gu, "");
  const isSaid = squeeze(node.name || "").includes(squeeze(text)) || node.value !== undefined;
  return isSaid ? headOf(node) : `${headOf(node)} (${defuse(text)})`;
}

/** A swarm would crowd out the rest of a reply. Refs that were given in one go can be told as a range. */
function foldSwarms(text: string): string {
  return text.replace(SWARM, (swarm, kind: string) => {
    const refs = Array.from(swarm.matchAll(/@e(\d+)/g), ([, ref]) => Number(ref));
    const isRange = refs.every((ref, at) => ref - at === refs[0]);
    return isRange ? `@e${refs[0]} to @e${refs.at(-1)}${kind}` : swarm;
  });
}

/** A node of a diagram: its ports and handles belong on the line of its one label. */
const isLabelledShape = (node: Node): boolean =>
  node.shapes === true && holdsControl(node) && phrasesOf(node).length === 1;

class Renderer {
  readonly #controlNames: Set<string>;

  constructor(
    tree: Tree,
    readonly options: RenderOptions,
  ) {
    const fields = tree.nodes.filter(
      (node) => node.control && node.role !== "link" && node.role !== "button",
    );
    this.#controlNames = new Set(fields.map((node) => node.name ?? ""));
  }

  /** The lines of what `node` holds. Inline children run on; any other child breaks the line. */
  content(children: (Node | string)[], level: number): Line[] {
    const lines: Line[] = [];
    let open: Line = { text: "", depth: 0 };
    const endLine = (): void => {
      const text = collapseSpace(open.text);
      if (text !== "") lines.push({ ...open, text: open.hasControl ? foldSwarms(text) : text });
      open = { text: "", depth: 0 };
    };
    const add = (child: Node | string, muted: boolean): void => {
      if (typeof child === "string") {
        if (muted) return;
        const [first = "", ...others] = defuse(child).split("\n");
        open.text += first;
        for (const text of others) {
          endLine();
          open.text = text;
        }
        return;
      }
      const token = child.control ? controlToken(child) : this.#plainToken(child);
      if (token === undefined && isBlock(child)) {
        endLine();
        for (const line of this.block(child, level)) lines.push(line);
        return;
      }
      if (token === undefined && isLabelledShape(child)) {
        endLine();
        lines.push(joined(this.content(child.children, level), " "));
        return;
      }
      if (!child.inline) endLine();
      if (token !== undefined) {
        open.text += ` ${token} `;
        open.hasControl ||= child.control;
      } else {
        // A label's words are already the name of its field.
        const isSaid = child.role === "label" && this.#controlNames.has(textOf(child));
        for (const inner of child.children) add(inner, muted || isSaid);
        if (child.state && !child.control) open.text += ` (${child.state.join(" ")})`;
      }
      if (!child.inline) endLine();
    };
    for (const child of children) add(child, false);
    endLine();
    return lines;
  }

  /** An image or a meter: no control, and no text to show. */
  #plainToken(node: Node): string | undefined {
    return node.children.length === 0 && !node.surface && (node.name || node.value)
      ? headOf(node)
      : undefined;
  }

  #cells(row: Node, level: number): Line[] {
    return row.children.flatMap((cell) => {
      if (typeof cell === "string") return this.content([cell], level);
      const lines = this.content([cell], level);
      if (lines.some((line) => line.standsAlone)) return lines;
      return lines.length === 1 ? lines : [joined(lines, " ")];
    });
  }

  block(node: Node, level: number): Line[] {
    if (node.level) {
      const line = joined(this.content(node.children, level), " ");
      const marks = rowOf(node) && node.level > 1 ? "" : `${"#".repeat(node.level)} `;
      return line.text ? [{ ...line, text: marks + line.text }] : [];
    }
    if (node.role === "columns") return [joined(this.#cells(node, level), " | ")];
    const head = headOf(node);
    if (!node.isRow && level >= (this.options.depth ?? Infinity)) {
      return [{ text: `${head}: …`, depth: 0, standsAlone: true, hasControl: true }];
    }
    const innerLevel = node.isRow ? level : level + 1;
    let lines = node.role === "row" ? this.#cells(node, level) : this.content(node.children, innerLevel);
    const isUsable = node.control === true || node.surface === true;
    const hasControl = isUsable || lines.some((line) => line.hasControl);
    if (node.isRow && !lines.some((line) => line.standsAlone)) {
      const line = joined(this.options.controlsOnly ? briefly(node, lines) : lines, " | ");
      const fitsOneLine =
        node.role === "row" || node.role === "listitem" || line.text.length <= MAX_CARD_LINE;
      if (fitsOneLine) lines = line.text ? [line] : [];
    }
    if (this.options.controlsOnly) lines = lines.filter((line) => line.hasControl);
    const [first] = lines;
    if (!first) return isUsable ? [{ text: head, depth: 0, hasControl }] : [];
    if (node.ref === undefined && node.isRow) return lines;
    if (lines.length === 1 && !first.standsAlone) {
      return [{ text: `${head}: ${first.text}`, depth: 0, standsAlone: true, hasControl }];
    }
    const indented = lines.map((line) => ({ ...line, depth: line.depth + 1, standsAlone: true }));
    return [{ text: `${head}:`, depth: 0, standsAlone: true, hasControl }, ...indented];
  }
}

function joined(lines: Line[], separator: string): Line {
  const text = lines.map((line) => line.text).join(separator);
  return { text: text.trim(), depth: 0, hasControl: lines.some((line) => line.hasControl) };
}

/** A row's controls, after the first words that say which row it is. */
function briefly(row: Node, lines: Line[]): Line[] {
  const label = phrasesOf(row).find((phrase) => /\p{L}/u.test(phrase));
  const labelled = lines.find((line) => label !== undefined && line.text.includes(label));
  return lines.filter((line) => line.hasControl || line === labelled);
}

const asText = (line: Line): string => " ".repeat(line.depth) + line.text;

/** The snapshot of `scope`: every control and all visible text, with nothing for mere wrappers. */
export function render(tree: Tree, scope: Node = tree.root, options: RenderOptions = {}): string[] {
  const lines = new Renderer(tree, options).content([scope], 0);
  return lines.filter((line) => line.hasControl || !options.controlsOnly).map(asText);
}

/** The snapshot from `node`, or from the table row that holds it, to the end of the page. */
export function renderFrom(tree: Tree, node: Node): string[] {
  const start = closest(node, ({ role }) => role === "row") ?? node;
  const following = [start, ...ancestors(start)].flatMap((each) => {
    const siblings = each.parent?.children ?? [];
    return siblings.slice(siblings.indexOf(each) + 1);
  });
  return new Renderer(tree, {}).content([start, ...following], 0).map(asText);
}
