import { afterAll, expect, test } from "bun:test";
import { join } from "node:path";
import { COMMANDS } from "../../browse/commands/index.ts";
import { RECIPE_ACTIONS } from "../../browse/driver/trail-moves.ts";
import { parseDescription } from "../../browse/tree/description.ts";
import { Variables } from "../../src/driver/variables.ts";
import { makeProject } from "../../test/project.ts";
import { valuesFor, withNames, withValues } from "./arguments.ts";
import { formatRecipe, readRecipe } from "./recipe.ts";

const project = makeProject();
afterAll(() => project[Symbol.asyncDispose]());

const OPEN = { action: "goto", url: "https://shop.example/" };
const EXTRACT = { action: "extract", item: "li", field: ["name=h3"] };

function read(changes) {
  const shape = { fields: { name: { type: "text" } } };
  const recipe = {
    format_version: 1,
    description: "Names",
    hosts: ["shop.example"],
    arguments: { q: {} },
    steps: [OPEN, EXTRACT],
    shape,
  };
  project.write("recipe.yaml", formatRecipe({ ...recipe, ...changes }));
  return readRecipe(join(project.dir, "recipe.yaml"));
}
const readWith = (step) => read({ steps: [OPEN, step, EXTRACT] });

test("a recipe's actions are rows of the command table", () => {
  expect(COMMANDS.map(({ name }) => name)).toEqual(expect.arrayContaining(RECIPE_ACTIONS));
});

test.each([
  "js",
  "eval",
  "upload",
  "download",
  "state load",
  "route",
  "header",
  "cookies",
  "capture",
  "screenshot",
  "chain",
  "app launch",
  "newtab",
])("a recipe with %s is refused, at its line", (action) =>
  expect(() => readWith({ action })).toThrow(`recipe.yaml:9: a recipe may not hold "${action}"`),
);

test.each([
  [{ action: "goto", url: "file:///tmp/page.html" }, "only http"],
  [{ action: "goto", url: "https://shop.example.other.example/" }, "not among its hosts"],
  [{ action: "goto", url: "https://ada:pw@shop.example/" }, "may not hold a login"],
  [{ action: "goto", url: "https://shop.example/logout" }, "only reads"],
  [{ action: "goto", url: "https://shop.example${q}/" }, "stands in a selector, a pattern or a host"],
  [{ action: "fill", target: "#q", var: "HOME" }, '"HOME" is not one of its arguments'],
  [{ action: "fill", target: "#q", text: "${HOME}" }, '"HOME" is not one of its arguments'],
  [{ action: "click", target: "#tab-${q}" }, "stands in a selector"],
  [{ action: "expect text", text: "${q}", matches: true }, "a pattern"],
  [{ action: "click", target: "@e4" }, "is a ref"],
  [{ action: "click", target: "a", output: "out.txt" }, 'no key "output"'],
  [{ action: "press", key: "Control+v" }, "may not press"],
  [EXTRACT, "one extract"],
])("%j is refused", (step, message) => expect(() => readWith(step)).toThrow(message));

test("a newer format, and a field that the shape would not watch, are refused", () => {
  expect(() => read({ format_version: 2 })).toThrow("newer proofrun");
  expect(() => read({ steps: [OPEN, { ...EXTRACT, field: ["name=h3", "price=b"] }] })).toThrow(
    '"price" must be in both',
  );
});

test("an argument stays text wherever it stands", () => {
  const q = 'a" in row "b/&#${unique}';
  const filled = (step) => withValues(readWith(step).steps[1], { q });
  const url = new URL(filled({ action: "goto", url: "https://shop.example/t/${q}?q=${q}&n=1" }).url);
  expect([url.pathname.split("/").length, ...url.searchParams]).toEqual([3, ["q", q], ["n", "1"]]);
  const { name, within } = parseDescription(filled({ action: "click", target: 'link "${q}"' }).target);
  expect([new Variables().expand(name), within]).toEqual([q, []]);
  expect(new Variables().expand(filled({ action: "fill", target: "#q", var: "q" }).text)).toBe(q);
  expect(() => withValues({ ...OPEN, url: "https://shop.example/t/${q}/x" }, { q: ".." })).toThrow(
    "cannot be",
  );
});

test("a missing or unknown argument is named", () => {
  expect(() => valuesFor("names", read(), {})).toThrow("--arg q=VALUE");
  expect(() => valuesFor("names", read(), { q: "", page: "2" })).toThrow('no argument "page"');
});

test("a value becomes an argument only where it stands whole", () => {
  const steps = [
    { action: "goto", url: "https://shop.example/tea%20pot/tea%20pots?q=tea+pot" },
    { action: "click", target: 'link "tea pot"' },
  ];
  expect(withNames(steps, { q: "tea pot" })).toEqual([
    { action: "goto", url: "https://shop.example/${q}/tea%20pots?q=${q}" },
    { action: "click", target: 'link "${q}"' },
  ]);
  expect(() => withNames(steps, { q: "shop.example" })).toThrow("did not use");
});
