import { isUtf8 } from "node:buffer";
import { chmodSync, readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { z } from "zod";
import { badInput } from "../../src/errors/failure.ts";
import { didYouMean } from "../../src/errors/suggest.ts";
import { findExecutors } from "../../src/executor/executor.ts";
import { displayPath, isInside, isTaken, resolvePath } from "../../src/files/places.ts";
import { YamlFile } from "../../src/files/yaml.ts";
import { takeLock } from "../../src/process/lock.ts";
import { testFilesIn } from "../../src/scenario/files.ts";
import { loadScenario } from "../../src/scenario/scenario.ts";
import { entrySchema, type SuiteEntry, suiteName } from "../../src/scenario/schema.ts";
import { namesOf } from "../../src/scenario/select.ts";
import { isFeaturePath, readSuite, SuiteFile } from "../../src/scenario/suite.ts";
import { type Entry, entryLine, withEntry } from "./add-entry.ts";
import { checked, writeProjectFile } from "./files.ts";
import { suiteTemplate } from "./templates.ts";

const entryShape = entrySchema.shape;
const noSuites = z.object({ suites: z.array(z.never()).nullish() });

export interface SuiteRequest {
  name: string;
  needs: string[];
  tags: string[];
  /** From the current folder. */
  path?: string;
}

export interface AddedSuite extends Required<SuiteRequest> {
  /** False if its file was there already, and is used as it is. */
  created: boolean;
}

/** A scenario with no suites cannot be run, and this command is how it gets one. */
function suitesOf(scenario: string): SuiteEntry[] {
  if (noSuites.safeParse(new YamlFile(scenario).data).success) return [];
  return loadScenario(scenario, [...findExecutors(dirname(scenario)).keys()]).suites;
}

function checkedName(given: string, suites: SuiteEntry[]): string {
  const name = checked("The suite's name", given, suiteName);
  if (/\.md$/i.test(name)) throw badInput(`"${name}" is a file's name. Leave .md out, or give it as --path.`);
  const twin = suites.find((suite) =>
    namesOf(suite).some((each) => each.toLowerCase() === name.toLowerCase()),
  );
  if (!twin) return name;
  throw badInput(
    `There is already a suite named "${twin.name}". Edit ${displayPath(twin.path)}, or choose another name.`,
  );
}

function checkedNeeds(given: string[], suites: SuiteEntry[]): string[] {
  const names = suites.flatMap(namesOf);
  const needs = [...new Set(given.map((need) => need.normalize()))];
  const unknown = needs.find((need) => !names.includes(need));
  if (unknown === undefined) return needs;
  const hint = didYouMean(unknown, names) || " Add it first, or see the suites: proofrun suite list";
  throw badInput(`--needs names "${unknown}", which does not exist.${hint}`);
}

/** Beside the last suite, unless that one is borrowed from another project. */
function pathFor(name: string, given: string | undefined, folder: string, suites: SuiteEntry[]): string {
  const last = suites.findLast((suite) => isInside(folder, suite.path));
  const home = last ? dirname(last.path) : join(folder, "suites");
  const path = given === undefined ? join(home, `${name}.md`) : resolvePath(process.cwd(), given);
  const isOfTests = isFeaturePath(path) ? isTaken(path) : Boolean(testFilesIn(path)?.files.length);
  if (!/\.(md|markdown)$/i.test(path) && !isOfTests)
    throw badInput(
      `--path ${given} is not a Markdown file, nor a feature file or a folder of tests that exists. End it in .md`,
    );
  if (!isInside(folder, path)) {
    throw badInput(`--path ${given} lies outside the scenario's folder. Choose a path in ${folder}`);
  }
  const owner = suites.find((suite) => suite.path === path);
  if (!owner) return path;
  throw badInput(
    `${displayPath(path)} is the file of the suite "${owner.name}". Give another with --path FILE`,
  );
}

function editedScenario(scenario: string, entry: Entry): string {
  const bytes = readFileSync(scenario);
  const isEditable = isUtf8(bytes) && !bytes.includes(0);
  const edited = isEditable ? withEntry(bytes.toString(), entry) : undefined;
  if (edited !== undefined) return edited;
  const cause = isEditable
    ? "has its suites in a form that cannot be added to safely, such as an alias. Write them as a plain list"
    : "is not UTF-8, and was left as it is. Save it as UTF-8";
  throw badInput(`${displayPath(scenario)} ${cause}, or add this to them yourself: - ${entryLine(entry)}`);
}

function add(scenario: string, request: SuiteRequest): AddedSuite {
  const folder = dirname(scenario);
  const suites = suitesOf(scenario);
  const name = checkedName(request.name, suites);
  const needs = checkedNeeds(request.needs, suites);
  const tags = [...new Set(request.tags.flatMap((tag) => checked("--tags", tag, entryShape.tags)))];
  const path = pathFor(name, request.path, folder, suites);
  const lists = { ...(needs.length > 0 && { needs }), ...(tags.length > 0 && { tags }) };
  const edited = editedScenario(scenario, { name, path: relative(folder, path), ...lists });

  const isMany = request.path !== undefined && testFilesIn(path) !== undefined;
  const created = !isTaken(path) && !isMany;
  const newline = edited.includes("\r\n") ? "\r\n" : "\n";
  if (created) writeProjectFile(path, suiteTemplate(name).replaceAll("\n", newline));
  else if (!isMany) readSuite(path, SuiteFile.open(path).split().cases.keys().next().value);
  const real = realpathSync(scenario);
  const { mode } = statSync(real);
  try {
    writeProjectFile(real, edited, mode);
  } catch (error) {
    if (created) rmSync(path);
    throw error;
  }
  // The umask has had its say on the new file.
  chmodSync(real, mode);
  return { name, path, needs, tags, created };
}

/** Makes a suite's file and lists it in the scenario. On bad input, nothing is written. */
export async function addSuiteTo(scenario: string, request: SuiteRequest): Promise<AddedSuite> {
  // Agents issue several calls at once, and each would write over the entries of the others.
  const lockPath = join(tmpdir(), `proofrun-edit-${process.getuid?.()}`);
  let lock = takeLock(lockPath);
  while ("holder" in lock) {
    await Bun.sleep(20);
    lock = takeLock(lockPath);
  }
  try {
    return add(scenario, request);
  } finally {
    lock.release();
  }
}
