// Reads a recipe, and refuses one that could do more than read its own hosts.
import { Document, isMap, visit } from "yaml";
import { originRule } from "../../browse/browser/fence.ts";
import { isRead } from "../../browse/browser/writes.ts";
import { parseFlowCommand } from "../../browse/cli/parse.ts";
import { RECIPE_ACTIONS, RECIPE_KEYS } from "../../browse/driver/trail-moves.ts";
import { checkArguments, extractArguments, fieldRules } from "../../browse/extract/arguments.ts";
import { caught } from "../../src/errors/caught.ts";
import { badInput, Failure } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import { YamlFile } from "../../src/files/yaml.ts";
import type { FlowCommand } from "../../src/flow/command.ts";
import { withoutFolding } from "../../src/flow/recording.ts";
import { mapPlaces, namesIn } from "./arguments.ts";
import { type Recipe, recipeSchema } from "./schema.ts";

export function hostRule(hosts: string[]): (url: URL) => boolean {
  const rules = hosts.map(originRule);
  return (url) => /^https?:$/.test(url.protocol) && rules.some((allows) => allows(url));
}

function checkAddress(address: string, { hosts }: Recipe): void {
  const url = /^https?:\/\//.test(address) ? URL.parse(address) : null;
  if (!url)
    throw badInput(`"${address}" is not a web address. A recipe opens only http:// and https:// pages.`);
  if (url.username || url.password) throw badInput("an address may not hold a login. Log in with browse.");
  if (!hostRule(hosts)(url)) throw badInput(`${url.host} is not among its hosts (${hosts.join(", ")}).`);
  if (!isRead({ method: "GET", url: url.href }))
    throw badInput(`${address} may change something, and a recipe only reads.`);
}

function checkReferences(step: FlowCommand, recipe: Recipe): void {
  const declared = Object.keys(recipe.arguments);
  const used = [...namesIn(JSON.stringify(step)), ...(step.var === undefined ? [] : [String(step.var)])];
  const unknown = used.find((name) => !declared.includes(name));
  if (unknown !== undefined) {
    throw badInput(
      `"${unknown}" is not one of its arguments, and a recipe sees no other variable.${didYouMean(unknown, declared)}`,
    );
  }
  const [stray] = namesIn(JSON.stringify(mapPlaces(step, () => "/")));
  if (stray === undefined) return;
  throw badInput(
    `\${${stray}} stands in a selector, a pattern or a host. An argument is text: use it in a path, a query, a text, or a name such as link "\${${stray}}".`,
  );
}

function checkStep(step: FlowCommand, at: number, recipe: Recipe): void {
  const { action } = step;
  if (!RECIPE_ACTIONS.includes(action)) {
    const hint = didYouMean(action, RECIPE_ACTIONS) || ` It may hold: ${RECIPE_ACTIONS.join(", ")}.`;
    throw badInput(`a recipe may not hold "${action}".${hint}`);
  }
  if (at === 0 && action !== "goto") throw badInput("a recipe begins with goto.");
  if ((action === "extract") !== (at === recipe.steps.length - 1))
    throw badInput("a recipe has one extract, as its last step.");
  const { args } = parseFlowCommand(step);
  checkReferences(step, recipe);
  if (action === "goto") checkAddress(String(args.url), recipe);
  if (action === "extract") checkArguments(extractArguments.parse(args));
  if (action === "press" && !RECIPE_KEYS.test(String(args.key)))
    throw badInput(
      `a recipe may not press ${args.key}: only Enter, Escape, Tab, Space and the keys that move.`,
    );
  if (args.button !== undefined && args.button !== "left")
    throw badInput("a recipe clicks with the left button only.");
  const ref = [args.target, args.in, args.item, args.table, args.next].find((each) =>
    /^@/.test(String(each)),
  );
  if (ref) throw badInput(`${ref} is a ref, which means nothing on the next run. Use a selector.`);
}

export const extractOf = ({ steps }: Recipe): FlowCommand => steps.at(-1) ?? { action: "extract" };

/** A field that the shape does not know could go empty unnoticed. */
function checkFields(recipe: Recipe): void {
  const args = extractArguments.parse(extractOf(recipe));
  if (args.item === undefined) return;
  const read = fieldRules(args).map(({ name }) => name);
  const shaped = Object.keys(recipe.shape.fields);
  const odd = [...read, ...shaped].find((name) => read.includes(name) !== shaped.includes(name));
  if (odd !== undefined) throw badInput(`the field "${odd}" must be in both the extract step and the shape.`);
}

export function readRecipe(path: string): Recipe {
  const file = new YamlFile(path);
  const recipe = file.parse(recipeSchema);
  const checkAt = (place: PropertyKey[], check: () => void): void => {
    const fault = caught(check);
    if (fault instanceof Failure) throw file.errorAt(place, fault.message.replace(/\nUsage:.*/s, ""));
  };
  for (const [at, step] of recipe.steps.entries()) checkAt(["steps", at], () => checkStep(step, at, recipe));
  checkAt(["shape", "fields"], () => checkFields(recipe));
  return recipe;
}

/** A line for each step, argument and field, so that a change reads well in a diff. */
export function formatRecipe(recipe: Recipe): string {
  const document = new Document(recipe, { aliasDuplicateObjects: false });
  if (Object.keys(recipe.arguments).length === 0) document.delete("arguments");
  visit(document, {
    Map(_key, node, path) {
      const isStep = path.at(-1) === document.get("steps");
      const isInner = path.filter(isMap).length > 1 && node !== document.getIn(["shape", "fields"]);
      node.flow = isStep || isInner;
    },
  });
  return withoutFolding(document);
}
