/** Our roles, by the `kind` that agent-device gives. A kind that it does not know is a class's name. */
const KINDS = {
  field: /^(text-field|text-view|search|securetextfield)$|edittext$|autocompletetextview$/,
  radio: /^radio$|radiobutton$/,
  checkbox: /checkbox$/,
  switch: /^switch|^toggle/,
  button: /button$|^menu-item$/,
  link: /^link$/,
  slider: /^slider$|seekbar$/,
  cell: /^cell$/,
  image: /^image$|imageview$/,
  text: /^(text|heading)$|textview$/,
  list: /^(list|collection|table|scroll-area|gridview)$/,
  window: /^(application|window)$/,
};

/** `row` is not a kind of element: it is the group around a text. */
export type Role = keyof typeof KINDS | "group" | "row";

export const ROLES = [...Object.keys(KINDS), "group", "row"] as Role[];

export const CONTROLS: readonly Role[] = ["field", "radio", "checkbox", "switch", "button", "link", "slider"];

export function roleOf(kind: string, editable: boolean | undefined): Role {
  if (editable) return "field";
  if (kind === "text-view" && editable === false) return "text";
  return (Object.entries(KINDS).find(([, kinds]) => kinds.test(kind))?.[0] as Role | undefined) ?? "group";
}
