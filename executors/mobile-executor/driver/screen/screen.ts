// From agent-device's snapshot to a tree that reads the same on both platforms.
import { z } from "zod";
import { asRead } from "../../../../src/text/match.ts";
import { type Role, roleOf } from "./roles.ts";

const sizeSchema = z.object({ width: z.number(), height: z.number() });
const rectSchema = sizeSchema.extend({ x: z.number(), y: z.number() });
export type Rect = z.infer<typeof rectSchema>;

const words = z.string().nullish();
const fact = z.boolean().optional();

const nodeSchema = z.object({
  index: z.int(),
  parentIndex: z.int().optional(),
  ref: words,
  kind: words,
  label: words,
  value: words,
  contentDescription: words,
  placeholder: words,
  identifier: words,
  rect: rectSchema.optional(),
  enabled: fact,
  checked: fact,
  selected: fact,
  focused: fact,
  editable: fact,
  password: fact,
  hittable: fact,
  hintShowing: fact,
  visibleToUser: fact,
  keyboardOwned: fact,
  hiddenContentAbove: fact,
  hiddenContentBelow: fact,
  inheritsLabel: fact,
  systemBar: words,
  interactionBlocked: words,
});
type RawNode = z.infer<typeof nodeSchema>;

export const snapshotSchema = z.object({
  nodes: z.array(nodeSchema),
  truncated: fact,
  refsGeneration: z.int().optional(),
  viewport: sizeSchema.optional(),
  snapshotQuality: z.object({ state: z.string() }).optional(),
});

export interface Element {
  role: Role;
  name: string;
  /** Its test id, without Android's package prefix. */
  id: string;
  /** What a field holds. That of a password is never read. */
  value?: string;
  isPassword: boolean;
  checked?: boolean;
  /** `covered` is on the screen with something drawn over it. */
  sight: "shown" | "covered" | "away";
  /** How agent-device addresses it, until the next snapshot or action. */
  handle: string;
  parent?: Element;
  children: Element[];
  raw: RawNode;
}

export interface Screen {
  /** In reading order. */
  elements: Element[];
  bounds?: Rect;
  /** Whether it was read in full, so that what it lacks is really not there. */
  isWhole: boolean;
}

function sightOf({ rect, visibleToUser, interactionBlocked }: RawNode, bounds?: Rect): Element["sight"] {
  if (visibleToUser === false || (rect && (rect.width <= 0 || rect.height <= 0))) return "away";
  if (rect && bounds) {
    const isAcross = rect.x < bounds.x + bounds.width && rect.x + rect.width > bounds.x;
    const isAlong = rect.y < bounds.y + bounds.height && rect.y + rect.height > bounds.y;
    if (!isAcross || !isAlong) return "away";
  }
  return interactionBlocked ? "covered" : "shown";
}

/** Android labels a field with what it holds, which is no name to find it by. */
function fieldName({ label, value, contentDescription, placeholder }: RawNode): string {
  const isContent = label === value || /[•●]/.test(label ?? "");
  return contentDescription || (!isContent && label) || placeholder || "";
}

function checkedOf({ checked, value }: RawNode, role: Role): boolean | undefined {
  const isToggle = ["switch", "checkbox", "radio"].includes(role) && (value === "0" || value === "1");
  return checked ?? (isToggle ? value === "1" : undefined);
}

/** A long label that repeats an ancestor's is left out of the snapshot. */
const nameAbove = (element: Element | undefined): string =>
  element ? element.name || nameAbove(element.parent) : "";

function elementOf(raw: RawNode, parent: Element | undefined): Omit<Element, "sight" | "handle"> {
  const role = roleOf(raw.kind ?? "", raw.editable);
  const isPassword = raw.password === true || raw.kind === "securetextfield";
  const label = role === "field" ? fieldName(raw) : raw.label || (role === "text" && raw.value) || "";
  const showsHint = raw.hintShowing ?? raw.value === raw.placeholder;
  const content = showsHint ? "" : (raw.value ?? "");
  const hasValue = role === "field" ? !isPassword : role === "slider";
  return {
    role,
    name: raw.inheritsLabel ? nameAbove(parent) : asRead(label),
    id: (raw.identifier ?? "").replace(/^[\w.]+:id\//, ""),
    value: hasValue ? content : undefined,
    isPassword,
    checked: checkedOf(raw, role),
    parent,
    children: [],
    raw,
  };
}

export function readScreen(snapshot: z.infer<typeof snapshotSchema>): Screen {
  const { nodes, viewport, refsGeneration, truncated, snapshotQuality } = snapshot;
  const measured = viewport && { x: 0, y: 0, ...viewport };
  const pin = refsGeneration === undefined ? "" : `~s${refsGeneration}`;
  const byIndex = new Map<number, Element>();
  for (const raw of nodes) {
    const parent = byIndex.get(raw.parentIndex ?? -1);
    // The clock and the keys are not the app's, and would pass a check for "9:41" or "Go".
    const sight = raw.systemBar || raw.keyboardOwned ? "away" : sightOf(raw, measured);
    const element = { ...elementOf(raw, parent), sight, handle: `@${raw.ref}${pin}` };
    parent?.children.push(element);
    byIndex.set(raw.index, element);
  }
  const elements = [...byIndex.values()].filter(({ sight }) => sight !== "away");
  const isBlank = elements.every(({ role, name }) => role === "window" || name === "");
  return {
    elements,
    bounds: measured ?? nodes[0]?.rect,
    isWhole: !truncated && snapshotQuality?.state !== "sparse" && !isBlank,
  };
}
