// The two lists. Each reads only the runs that it shows, however many are stored.
import { listRuns, listScenarios } from "../../../src/workspace/history.ts";
import { readListed } from "../../../src/workspace/listing.ts";
import type { RunFolder } from "../../../src/workspace/run-folder.ts";
import { type RunRow, rowOf } from "./row.ts";
import { type Trend, trendsOf } from "./trends.ts";

const PROJECTS_A_PAGE = 24;
const RUNS_ON_A_CARD = 14;
const RUNS_A_PAGE = 25;
/** A project with thousands of suites gets shorter strips. */
const MOST_CELLS = 7500;

export interface Paged<Item> {
  items: Item[];
  page: number;
  pages: number;
  total: number;
}

function paged<From, Item>(
  all: From[],
  size: number,
  wanted: number,
  read: (each: From) => Item,
): Paged<Item> {
  const pages = Math.max(Math.ceil(all.length / size), 1);
  const page = Math.min(wanted, pages);
  return { items: all.slice((page - 1) * size, page * size).map(read), page, pages, total: all.length };
}

const readRow = (folder: RunFolder): RunRow => rowOf(readListed(folder));

/** Those that have runs, with the one that ran last first. */
export function projectsIn(base: string): { name: string; folders: [RunFolder, ...RunFolder[]] }[] {
  return listScenarios(base)
    .map((name) => ({ name, folders: listRuns(base, name) }))
    .filter((project): project is ReturnType<typeof projectsIn>[number] => project.folders.length > 0)
    .sort((a, b) => b.folders[0].id.localeCompare(a.folders[0].id));
}

export interface ProjectCard {
  name: string;
  total: number;
  /** Newest first. */
  recent: RunRow[];
}

export const projectCards = (base: string, page: number): Paged<ProjectCard> =>
  paged(projectsIn(base), PROJECTS_A_PAGE, page, ({ name, folders }) => ({
    name,
    total: folders.length,
    recent: folders.slice(0, RUNS_ON_A_CARD).map(readRow),
  }));

export function projectView(
  base: string,
  name: string,
  page: number,
): { runs: Paged<RunRow>; trends: Trend[] } {
  const runs = paged(listRuns(base, name), RUNS_A_PAGE, page, readRow);
  const readable = runs.items.filter(({ problem }) => problem === undefined);
  const widest = Math.max(...readable.map(({ suites }) => suites.length), 1);
  return { runs, trends: trendsOf(readable.slice(0, Math.max(Math.floor(MOST_CELLS / widest), 5))) };
}
