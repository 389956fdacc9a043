import { z } from "zod";
import { target } from "../../src/driver/table.ts";
import { badInput } from "../../src/errors/failure.ts";
import { quote } from "../../src/text/display.ts";
import { Located, withElement } from "../call/element.ts";
import { label, matchAll, onlyOne } from "../call/match.ts";
import type { Details } from "../page/details.ts";
import type { View } from "../session/look.ts";
import { ask } from "../session/runtime.ts";
import { nameOf } from "../tree/text.ts";
import type { Node } from "../tree/tree.ts";
import { defineRead } from "./define.ts";
import { scopeOf } from "./read.ts";

const unnamed = { unnamed: true };
const scoped = z.object({ target: target.optional() });

/** The nodes within `scope` that `fits`, each with what its markup says. */
async function detailed({ view, node: scope }: { view: View; node: Node }, fits: (node: Node) => boolean) {
  const nodes = view.tree.nodes.slice(scope.order, scope.last + 1).filter(fits);
  const found = new Map<Node, Details | undefined>();
  for (const [document, frame] of view.frames) {
    const own = nodes.filter((node) => node.document === document);
    const details = await ask(
      frame,
      "detailsOf",
      own.map(({ id }) => ({ document, id })),
    );
    for (const [index, node] of own.entries()) found.set(node, details[index]);
  }
  return nodes.flatMap((node) => {
    const details = found.get(node);
    return details ? [{ node, ...details }] : [];
  });
}

export const html = defineRead({
  name: "html",
  summary: "Print the markup of the page or of one element, as it is now",
  args: scoped,
  positional: ["target"],
  example: "html @e4",
  async run(call, args) {
    const { view, node } = await scopeOf(call, args.target);
    // A page with nothing to see has no root in the tree, and still has markup.
    const markup =
      node.id === 0
        ? await (await call.session.tab()).page.content()
        : (await new Located(view, node, "").ask("html")).html;
    return { page: markup.split("\n") };
  },
});

export const links = defineRead({
  name: "links",
  summary: "List the links, each with its ref and full address",
  args: scoped,
  positional: ["target"],
  example: "links main",
  async run(call, args) {
    const found = await detailed(
      await scopeOf(call, args.target),
      (node) => node.role === "link" && node.control === true,
    );
    const data = found.map(({ node, href }) => ({
      ref: `@e${node.ref}`,
      name: nameOf(node),
      href: href ?? null,
    }));
    if (data.length === 0) return { text: "no links", data };
    return { page: data.map(({ ref, name, href }) => `${ref} ${quote(name)} ${href ?? ""}`), data };
  },
});

const FIELD_TAGS = new Set(["input", "select", "textarea"]);
const RULES = ["name", "type", "min", "max", "minlength", "maxlength", "pattern", "accept"];

export const forms = defineRead({
  name: "forms",
  summary: "List the forms with their fields, values and rules",
  args: scoped,
  positional: ["target"],
  example: "forms",
  async run(call, args) {
    const controls = await detailed(await scopeOf(call, args.target), (node) => node.control === true);
    const fields = controls.filter(
      ({ node, tag, form }) => form || FIELD_TAGS.has(tag) || node.role === "textbox",
    );
    const byForm = Map.groupBy(fields, ({ node, form }) => (form ? `${node.document} ${form.index}` : ""));
    const page: string[] = [];
    const data = [...byForm.values()].map((members) => {
      const { method = null, action = null } = members[0]?.form ?? {};
      page.push(action === null ? "outside any form:" : `form ${method} ${action}:`);
      const described = members.map(({ node, attributes }) => {
        const rules = RULES.flatMap((rule) => (attributes[rule] ? [[rule, attributes[rule]] as const] : []));
        const facts = [...rules, ...(node.value ? [["value", node.value] as const] : [])];
        page.push(
          [
            ` ${label(node)}`,
            ...(node.state ?? []),
            ...facts.map(([key, value]) => `${key}=${quote(value)}`),
          ].join(" "),
        );
        const { role, state = [], options } = node;
        return {
          ref: `@e${node.ref}`,
          role,
          label: nameOf(node),
          state,
          options,
          ...Object.fromEntries(facts),
        };
      });
      return { method, action, fields: described };
    });
    return data.length > 0 ? { page, data } : { text: "no forms", data };
  },
});

export const attrs = defineRead({
  name: "attrs",
  summary: "Print an element's attributes as JSON",
  args: z.object({ target }),
  positional: ["target"],
  example: "attrs @e4",
  async run(call, args) {
    const scope = await scopeOf(call, args.target);
    const [details] = await detailed(scope, (node) => node === scope.node);
    return { page: [JSON.stringify(details?.attributes ?? {})], data: details?.attributes ?? {} };
  },
});

export const css = defineRead({
  name: "css",
  summary: "Print the computed value of one of an element's CSS properties",
  args: z.object({ target, property: z.string().min(1) }),
  positional: ["target", "property"],
  example: "css @e4 background-color",
  async run(call, args) {
    const { value } = await withElement(
      call,
      args.target,
      (element) => element.ask("style", args.property),
      unnamed,
    );
    if (value === undefined) throw badInput(`CSS has no property ${quote(args.property)}.`);
    return { text: value, data: value };
  },
});

const STATES = [
  "visible",
  "hidden",
  "enabled",
  "disabled",
  "checked",
  "unchecked",
  "editable",
  "focused",
] as const;

async function holds(element: Located, wanted: (typeof STATES)[number]): Promise<boolean> {
  if (wanted === "focused") return (await element.ask("hasFocus")).focused;
  const { state, value } = await element.ask("read");
  if (wanted === "enabled") return !state.includes("disabled");
  if (wanted === "editable")
    return value !== undefined && !state.includes("disabled") && !state.includes("readonly");
  return state.includes(wanted);
}

export const is = defineRead({
  name: "is",
  summary: "Print true or false, without waiting. It proves nothing: for that, use expect",
  args: z.object({ state: z.enum(STATES).meta({ value: "STATE" }), target }),
  positional: ["state", "target"],
  example: "is visible @e4",
  async run({ session }, { state, target: wanted }) {
    const matches = await matchAll(session, wanted);
    const isSeen = (): boolean => matches.nodes.length > 0 && !onlyOne(session, wanted, matches).unseen;
    const element = (): Located => new Located(matches.view, onlyOne(session, wanted, matches), wanted);
    const data =
      state === "visible" || state === "hidden"
        ? isSeen() === (state === "visible")
        : await holds(element(), state);
    return { text: String(data), data };
  },
});
