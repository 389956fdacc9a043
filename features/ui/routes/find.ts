// From the names in an address to what is stored. Each throws the answer to give if it is not there.
import { HTTPException } from "hono/http-exception";
import { didYouMean } from "../../../src/errors/suggest.ts";
import {
  hasScenario,
  listRuns,
  listScenarios,
  runFolderOf,
  type StoredRun,
} from "../../../src/workspace/history.ts";
import { readListed } from "../../../src/workspace/listing.ts";
import type { RunFolder } from "../../../src/workspace/run-folder.ts";
import type { SuiteStanding } from "../model/states.ts";

export const notFound = (message: string): HTTPException => new HTTPException(404, { message });

export function findProject(base: string, name: string): string {
  if (hasScenario(base, name)) return name;
  throw notFound(`There is no project "${name}".${didYouMean(name, listScenarios(base))}`);
}

export function findFolder(base: string, { name, id }: { name: string; id: string }): RunFolder {
  const project = findProject(base, name);
  const folder = id === "latest" ? listRuns(base, project)[0] : runFolderOf(base, project, id);
  if (folder) return folder;
  throw notFound(`${name} has no run "${id}". It may have been pruned.`);
}

export function findReadable(base: string, names: { name: string; id: string }): StoredRun {
  const run = readListed(findFolder(base, names));
  if (run.state !== "unreadable") return run;
  throw new HTTPException(422, { message: run.problem });
}

export function findSuite(all: SuiteStanding[], name: string): SuiteStanding {
  const suite = all.find((each) => each.name === name);
  if (suite) return suite;
  throw notFound(
    `This run has no suite "${name}".${didYouMean(
      name,
      all.map((each) => each.name),
    )}`,
  );
}

export function numberIn(
  query: Record<string, string>,
  key: string,
  least: number,
  most = 1e9,
): number | undefined {
  const text = query[key];
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  const range = most === 1e9 ? `${least} or more` : `from ${least} to ${most}`;
  throw new HTTPException(400, { message: `${key} is "${text}". It must be a whole number, ${range}.` });
}
