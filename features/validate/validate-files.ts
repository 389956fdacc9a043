import { existsSync, statSync } from "node:fs";
import { asFailure } from "../../src/errors/caught.ts";
import { badInput } from "../../src/errors/failure.ts";
import { Drivers } from "../../src/executor/drivers.ts";
import { YamlFile } from "../../src/files/yaml.ts";
import { testFilesIn } from "../../src/scenario/files.ts";
import { comparisonKind } from "./comparison.ts";
import { flowKind } from "./flow.ts";
import { recipeKind } from "./recipe.ts";
import { recordingKind } from "./recording.ts";
import { type Inspection, type Inspector, type Kind, problemsFrom } from "./report.ts";
import { scenarioKind } from "./scenario.ts";
import { suiteKind } from "./suite.ts";

/** The first that claims a file inspects it. A new kind of file is one more row. */
const KINDS: Kind[] = [suiteKind, recordingKind, scenarioKind, comparisonKind, recipeKind, flowKind];

export interface FileReport extends Inspection {
  path: string;
  /** Null if the file is of no known kind, or too broken to tell. */
  kind: string | null;
}

function kindOf(path: string): Kind {
  if (!existsSync(path)) throw badInput("it does not exist.");
  if (statSync(path).isDirectory())
    throw badInput("it is a folder with no Markdown suite, feature file or flow.");
  const data = /\.(ya?ml|json)$/i.test(path) ? new YamlFile(path).data : undefined;
  const kind = KINDS.find(({ claims }) => claims(path, Object.keys(data ?? {})));
  if (kind) return kind;
  throw badInput(`it is none of these: ${KINDS.map(({ looks }) => looks).join(", ")}.`);
}

async function validateFile(path: string, inspector: Inspector): Promise<FileReport> {
  let kind: Kind | undefined;
  try {
    kind = kindOf(path);
    return { path, kind: kind.name, ...(await kind.inspect(path, inspector)) };
  } catch (error) {
    return { path, kind: kind?.name ?? null, summary: "", problems: problemsFrom(path, asFailure(error)) };
  }
}

/** Reports on each of these absolute paths, whatever is wrong with the ones before it. */
export async function validateFiles(paths: string[], scenario?: string): Promise<FileReport[]> {
  await using drivers = new Drivers();
  const reports: FileReport[] = [];
  const files = paths.map((path) => ({ path, within: testFilesIn(path)?.files ?? [] }));
  for (const path of new Set(files.flatMap(({ path, within }) => (within.length > 0 ? within : path))))
    reports.push(await validateFile(path, { drivers, scenario }));
  return reports;
}
