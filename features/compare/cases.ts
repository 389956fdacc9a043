import { badInput } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import { displayPath } from "../../src/files/places.ts";
import { YamlFile } from "../../src/files/yaml.ts";
import { type CaseEntry, comparisonSchema } from "./schema.ts";

export interface Case extends CaseEntry {
  /** As the user would type it. */
  file: string;
  category: string;
}

export function readCases(path: string): Case[] {
  const file = new YamlFile(path, { asText: true });
  const names = new Set<string>();
  return file.parse(comparisonSchema).cases.map((entry, index) => {
    if (names.has(entry.name)) {
      throw file.errorAt(["cases", index, "name"], `there is already a case named "${entry.name}".`);
    }
    names.add(entry.name);
    return { ...entry, file: displayPath(path), category: entry.category || "uncategorized" };
  });
}

function having(cases: Case[], key: "name" | "category", wanted: string[]): Case[] {
  const known = new Set(cases.map((each) => each[key]));
  const unknown = wanted.find((value) => !known.has(value));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, known) || ` There are: ${[...known].slice(0, 30).join(", ")}`;
    throw badInput(`No case has the ${key} "${unknown}".${hint}`);
  }
  return cases.filter((each) => wanted.length === 0 || wanted.includes(each[key]));
}

export function chooseCases(all: Case[], names: string[], categories: string[]): Case[] {
  const inCategory = new Set(having(all, "category", categories));
  const chosen = having(all, "name", names).filter((each) => inCategory.has(each));
  if (chosen.length === 0) throw badInput("--case and --category together leave no case to run.");
  return chosen;
}
