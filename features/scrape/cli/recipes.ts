import { fenced } from "../../../browse/cli/output.ts";
import { answer, type JsonFlag } from "../../../src/command-line/terminal.ts";
import { badInput } from "../../../src/errors/failure.ts";
import { displayPath } from "../../../src/files/places.ts";
import { readText } from "../../../src/files/read.ts";
import { recipeFile, Shelves } from "../shelves.ts";

export async function list(flags: JsonFlag): Promise<void> {
  const { describeListed, listRecipes } = await import("../listing.ts");
  const recipes = listRecipes(new Shelves(process.cwd()));
  // Anyone may have written a shared recipe's words.
  answer(flags, { format_version: 1, recipes }, [fenced(recipes.flatMap(describeListed))]);
}

export async function show(name: string, flags: JsonFlag): Promise<void> {
  const { readRecipe } = await import("../recipe.ts");
  const slot = new Shelves(process.cwd()).find(name);
  const path = recipeFile(slot);
  answer(flags, { format_version: 1, ...slot, recipe: readRecipe(path) }, [
    `${name} (${slot.source}): ${displayPath(path)}`,
    fenced([readText(path).trimEnd()]),
  ]);
}

export function remove(
  name: string,
  flags: JsonFlag & { user?: boolean; undo?: boolean; force?: boolean },
): void {
  const shelves = new Shelves(process.cwd());
  if (flags.undo) {
    const { slot, kept } = shelves.lastRemoved(name, flags.user ? ["user"] : ["project", "user"]);
    shelves.place(slot, kept, flags.force === true);
    answer(flags, { format_version: 1, restored: slot }, [`${name} is back in ${displayPath(slot.folder)}`]);
    return;
  }
  if (flags.force) throw badInput(`--force goes with --undo. Run: proofrun scrape rm ${name}`);
  const slot = shelves.find(name, flags.user ? "user" : undefined);
  const kept = shelves.remove(slot);
  const uncovered = shelves.all().find((other) => other.name === name);
  answer(flags, { format_version: 1, removed: slot, kept }, [
    `Removed the ${slot.source} recipe ${name}. To undo: proofrun scrape rm ${name} --undo`,
    ...(uncovered ? [`That name now runs the ${uncovered.source} recipe.`] : []),
  ]);
}
