// Decides which suites can be exported, and makes the text of each file.

import { Failure } from "../../src/errors/failure.ts";
import { displayPath } from "../../src/files/places.ts";
import { isFlowPath } from "../../src/flow/written.ts";
import { shellWord } from "../../src/process/shell.ts";
import { DEFAULT_SUITE_SECONDS } from "../../src/run/planning/plan.ts";
import type { Project } from "../../src/run/planning/project.ts";
import { planVariables } from "../../src/run/planning/variables.ts";
import { readRecorded } from "../../src/scenario/recorded.ts";
import type { SuiteEntry } from "../../src/scenario/schema.ts";
import { allNeedsOf, chooseSuites, withNeeds } from "../../src/scenario/select.ts";
import { witnessSetting } from "../../src/scenario/settings.ts";
import { Refusal } from "./code/code.ts";
import type { Setting } from "./code/writer.ts";
import { configFile, hasScripts } from "./files/config.ts";
import { helperFile } from "./files/helper-file.ts";
import { SCRIPTS_FILE, scriptsFile } from "./files/scripts-file.ts";
import { type RecordedSuite, type Spec, specFor } from "./files/spec.ts";
import { extensionsFor, mailVariablesOf } from "./files/surroundings.ts";
import { resetCommandOf, scriptsOf } from "./scripts.ts";

const WEB = "web-executor";

export interface ExportedSuite {
  name: string;
  /** The name of its spec file, or null with the reason why it has none. */
  file: string | null;
  reason: string | null;
}

export interface Export {
  suites: ExportedSuite[];
  /** The text of each file, by name. Empty if no suite can be exported. */
  files: Map<string, string>;
}

function recordingOf(entry: SuiteEntry, { executor }: Project): Pick<RecordedSuite, "recording" | "file"> {
  const { name, path } = entry;
  if (isFlowPath(path)) throw new Refusal("It is a flow, and only recordings are exported.");
  if (executor.name !== WEB) throw new Refusal(`It runs on ${executor.name}, and only ${WEB} is exported.`);
  const remedy = `Run: proofrun run ${shellWord(name)}`;
  const { found, isCurrent } = readRecorded(entry, WEB);
  if (!found) throw new Refusal(`It has no recording. ${remedy}`);
  if (found instanceof Failure) throw found;
  if (isCurrent) return found;
  throw new Refusal(`${displayPath(path)} has changed since it was recorded. ${remedy}`);
}

/** Playwright reads a file's name as a glob, so it keeps only letters and digits. */
function fileNames(suites: SuiteEntry[]): Map<string, string> {
  const taken = new Set<string>();
  return new Map(
    suites.map(({ name }) => {
      const stem =
        name
          .toLowerCase()
          .match(/[\p{L}\p{N}\p{M}_]+/gu)
          ?.join("-") ?? "suite";
      let free = stem;
      for (let copy = 2; taken.has(free); copy++) free = `${stem}-${copy}`;
      taken.add(free);
      return [name, `${free}.spec.ts`];
    }),
  );
}

const hasUnshared = (entries: SuiteEntry[]): boolean => entries.some(({ share }) => share === false);

function translate(entries: SuiteEntry[], project: Project, setting: Setting): Map<string, Spec | Refusal> {
  const outcomes = new Map<string, Spec | Refusal>();
  const needed = new Set(entries.flatMap(({ needs }) => needs));
  const reset = resetCommandOf(project.scenario, project);
  const specsOf = (suites: SuiteEntry[]): Spec[] =>
    suites.flatMap(({ name }) => {
      const outcome = outcomes.get(name);
      return outcome && "code" in outcome ? outcome : [];
    });
  const isUnshared = (need: SuiteEntry): boolean =>
    hasUnshared(entries) && hasUnshared(withNeeds(entries, [need]));
  for (const entry of entries) {
    try {
      const found = recordingOf(entry, project);
      const needs = [...outcomes.keys()].filter((name) => entry.needs.includes(name));
      const inherited = needs.flatMap((need) => {
        const outcome = outcomes.get(need);
        if (outcome && "captured" in outcome) return [...outcome.captured];
        throw new Refusal(`It needs "${need}", which is not exported.`);
      });
      const resets = {
        reset: resetCommandOf(entry, project),
        start: {
          reset,
          needs: specsOf(allNeedsOf(entries, entry).filter((need) => reset || isUnshared(need))),
        },
      };
      const suite = { ...entry, ...found, ...resets, needs, isNeeded: needed.has(entry.name) };
      outcomes.set(entry.name, specFor(suite, inherited, setting));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      outcomes.set(entry.name, error);
    }
  }
  return outcomes;
}

/** The export of the suites `names`, or of all, with what they need. It writes nothing. */
export function planExport(project: Project, names: string[], out: string, library: string): Export {
  const { scenario, executor, settings } = project;
  const entries = withNeeds(scenario.suites, chooseSuites(scenario.suites, { suites: names }));
  const { variables } = executor.name === WEB ? planVariables(scenario, executor, {}) : { variables: {} };
  const setting = {
    project: scenario.folder,
    out,
    variables: { ...mailVariablesOf(scenario.mail), ...variables },
    secrets: scenario.secrets,
    mail: scenario.mail,
    witness: witnessSetting(settings),
    settings: scenario.targetSettings[WEB],
  };
  const fileOf = fileNames(scenario.suites);
  const outcomes = translate(entries, project, setting);
  const suites = [...outcomes].map(([name, outcome]) =>
    outcome instanceof Refusal
      ? { name, file: null, reason: outcome.message }
      : { name, file: fileOf.get(name) ?? null, reason: null },
  );
  const exported = entries.flatMap((entry) => {
    const [spec, file] = [outcomes.get(entry.name), fileOf.get(entry.name)];
    return spec && "code" in spec && file ? { ...entry, spec, file } : [];
  });
  if (exported.length === 0) return { suites, files: new Map() };
  const configuration = {
    ...setting,
    library,
    name: scenario.scenario_name,
    timeout: settings.suite_timeout ?? DEFAULT_SUITE_SECONDS,
    jobs: settings.jobs ?? 1,
    retries: settings.retries ?? 0,
    server: scenario.web_server,
    scripts: scriptsOf(project),
    hasReset: resetCommandOf(scenario, project) !== undefined,
    suites: exported,
  };
  const files = new Map(exported.map(({ file, spec }) => [file, spec.code]));
  files.set("playwright.config.ts", configFile(configuration));
  const code = [...files.values()].join("\n");
  files.set("helpers.ts", helperFile(code, library, extensionsFor(code, setting, hasUnshared(entries))));
  if (hasScripts(configuration)) files.set(SCRIPTS_FILE, scriptsFile(configuration.scripts));
  return { suites, files };
}
