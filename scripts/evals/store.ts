import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { caught } from "../../src/errors/caught.ts";
import { badInput, Failure } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import { proofrunHome } from "../../src/files/places.ts";
import { writeJson } from "../../src/files/write.ts";
import { readStored } from "../../src/workspace/run-folder.ts";
import { type EvalRun, evalRunSchema } from "./harness/schema.ts";

const base = (): string => join(proofrunHome(), "evals");

export const folderOf = (id: string): string => join(base(), id);
const pathOf = (id: string): string => join(folderOf(id), "run.json");

export const noRuns = (): string => `There is no eval run in ${base()}. Run: bun run test:evals`;

export function saveRun(run: EvalRun): void {
  writeJson(pathOf(run.id), run);
}

/** The newest first. */
function ids(): string[] {
  const entries = existsSync(base()) ? readdirSync(base(), { withFileTypes: true }) : [];
  return entries
    .flatMap((entry) => (entry.isDirectory() ? entry.name : []))
    .sort()
    .reverse();
}

export function readRun(id: string): EvalRun {
  const known = ids();
  if (known.includes(id)) return readStored(pathOf(id), evalRunSchema);
  throw badInput(`There is no eval run "${id}".${didYouMean(id, known)} Run: bun run eval:list`);
}

/** Every run, the newest first, and what is wrong with each that cannot be read. */
export function readRuns(): { runs: EvalRun[]; unreadable: string[] } {
  const all = ids().map((id) => caught(() => readStored(pathOf(id), evalRunSchema)));
  return {
    runs: all.flatMap((each) => (each instanceof Failure ? [] : each)),
    unreadable: all.flatMap((each) => (each instanceof Failure ? each.message : [])),
  };
}
