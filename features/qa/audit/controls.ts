import type { Details } from "../../../browse/page/details.ts";
import { ask } from "../../../browse/session/runtime.ts";
import { describe } from "../../../browse/tree/describe.ts";
import { formatDescription } from "../../../browse/tree/description.ts";
import { nameOf } from "../../../browse/tree/text.ts";
import type { Node } from "../../../browse/tree/tree.ts";
import { type Field, type Trial, valueFor } from "./trial-values.ts";
import type { Visitor } from "./visitor.ts";

export interface Control extends Details {
  node: Node;
  /** A target that finds it again after a reload. */
  target: string;
}

export const isField = ({ tag, node }: Control): boolean =>
  ["input", "select", "textarea"].includes(tag) && !["button", "file"].includes(node.role ?? "");
export const submits = ({ node, form, attributes }: Control): boolean =>
  node.role === "button" && form !== undefined && (attributes.type ?? "submit") === "submit";
export const isIn = ({ node }: Control, ...states: string[]): boolean =>
  node.state?.some((state) => states.includes(state)) === true;

export async function controlsOf(visitor: Visitor): Promise<Control[]> {
  const { tree } = await visitor.session.look();
  const { document } = tree.root;
  const nodes = tree.nodes
    .filter((node) => node.control && !node.unseen && node.role !== "link" && node.document === document)
    .slice(0, 300);
  const details = await ask(
    (await visitor.page()).mainFrame(),
    "detailsOf",
    nodes.map(({ id }) => ({ document, id })),
  );
  return nodes.flatMap((node, at) => {
    const description = details[at] && describe(tree, node);
    return details[at] && description
      ? [{ ...details[at], node, target: formatDescription(description) }]
      : [];
  });
}

function fieldOf({ tag, attributes, node }: Control): Field {
  const { type = tag === "input" ? "text" : tag, name = "", min, max, maxlength } = attributes;
  return {
    type,
    hint: `${name.replaceAll("_", " ")} ${nameOf(node)}`,
    value: node.value ?? "",
    min,
    max,
    maxlength,
  };
}

/** The command that puts a trial's value into a field, if it needs one. */
export function commandFor(control: Control, trial: Trial): string[] | undefined {
  const { target, node, tag } = control;
  if (isIn(control, "disabled", "readonly")) return undefined;
  if (isIn(control, "checked", "unchecked")) {
    const isWanted =
      trial !== "empty" && (isIn(control, "required") || /agree|accept|terms|consent/i.test(nameOf(node)));
    return isWanted ? ["check", target] : undefined;
  }
  if (tag === "select") {
    const isUnchosen = /^\W*(select|choose|pick|please)\b|^\W*$/i.test(node.value ?? "");
    const option =
      trial === "highest"
        ? node.options?.at(-1)
        : isUnchosen && trial !== "empty"
          ? node.options?.[1]
          : undefined;
    return option === undefined ? undefined : ["select", target, "--", option];
  }
  const value = valueFor(fieldOf(control), trial);
  return value === (node.value ?? "") ? undefined : ["fill", target, "--", value];
}
