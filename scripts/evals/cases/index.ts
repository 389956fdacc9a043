import { badInput } from "../../../src/errors/failure.ts";
import { didYouMean } from "../../../src/errors/suggest.ts";
import type { EvalCase } from "./define.ts";
import { cleanApp, fixes, plantedBugs, reportOnly } from "./qa.ts";
import { brokenShop, savedRecipe, soundShop } from "./shop.ts";

/** The shortest first, so that a spending cap costs the fewest results. */
export const CASES: EvalCase[] = [
  savedRecipe,
  brokenShop,
  soundShop,
  reportOnly,
  fixes,
  plantedBugs,
  cleanApp,
];

export function caseNamed(name: string): EvalCase {
  const found = CASES.find((each) => each.name === name);
  if (found) return found;
  const names = CASES.map((each) => each.name);
  throw badInput(
    `There is no case "${name}".${didYouMean(name, names)} Run: bun run eval:select --group all`,
  );
}
