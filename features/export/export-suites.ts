import { join, resolve } from "node:path";
import { openProject } from "../../src/run/planning/project.ts";
import { hasLibrary, libraryFor, readManifest, writeExport } from "./folder.ts";
import { type ExportedSuite, planExport } from "./plan.ts";

export interface ExportOptions {
  scenario: string;
  suites: string[];
  out?: string;
  importFrom?: string;
  force?: boolean;
}

export interface ExportResult {
  out: string;
  import_from: string;
  /** Whether the project has that package. */
  installed: boolean;
  suites: ExportedSuite[];
  /** Names in `out`. `left` are files of an earlier export that are no longer part of it, and were edited. */
  written: string[];
  removed: string[];
  left: string[];
}

export function exportSuites(options: ExportOptions): ExportResult {
  const project = openProject(options.scenario);
  const out = resolve(options.out ?? join(project.scenario.folder, "playwright-tests"));
  const library = options.importFrom ?? libraryFor(out);
  // The config and the helpers serve the whole folder, so naming a suite adds it to those that are there.
  const known = new Set(project.scenario.suites.map(({ name }) => name));
  const earlier = readManifest(out).suites.filter((name) => known.has(name));
  const names = options.suites.length > 0 ? [...options.suites, ...earlier] : [];
  const { suites, files } = planExport(project, names, out, library);
  const exported = suites.filter(({ file }) => file).map(({ name }) => name);
  const tidied =
    files.size > 0 ? writeExport(out, files, exported, options.force === true) : { removed: [], left: [] };
  return {
    out,
    import_from: library,
    installed: hasLibrary(library, out),
    suites,
    written: [...files.keys()],
    ...tidied,
  };
}
