import { randomBytes } from "node:crypto";
import { existsSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { badEnvironment, badInput, messageOf } from "../errors/failure.ts";
import { proofrunHome } from "../files/places.ts";
import { readText } from "../files/read.ts";
import { writeJson } from "../files/write.ts";
import { type RunMeta, type Verdict, verdictSchema } from "./schemas.ts";

export const defaultRunBase = (): string => join(proofrunHome(), "runs");

/** A folder name that sorts by time, to the millisecond. Its random end keeps two of one moment apart. */
export function timeStamp(): string {
  const time = new Date().toISOString().slice(0, 23).replace(/[-:]/g, "").replace(/[T.]/g, "-");
  return `${time}${randomBytes(2).toString("hex")}`;
}

export interface SuitePaths {
  /** The one folder that the agent works in. */
  folder: string;
  copy: string;
  /** A flow has these two in place of `copy`. */
  flowCopy: string;
  steps: string;
  skill: string;
  evidence: string;
  claim: string;
  // These lie outside it, so that an agent cannot write its own proof or verdict.
  journal: string;
  verdict: string;
}

/** Reads one of a run's JSON files. Its errors name the file. */
export function readStored<Schema extends z.ZodType>(path: string, schema: Schema): z.infer<Schema> {
  const text = readText(path, Infinity);
  try {
    return schema.parse(JSON.parse(text));
  } catch (error) {
    throw badInput(`${path}: ${error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error)}`);
  }
}

/** Where everything of one run is kept. */
export class RunFolder {
  constructor(readonly path: string) {}

  /** The folder appears with its `run_meta.json` in it, so that no reader meets it without. */
  static create(base: string, meta: Omit<RunMeta, "format_version" | "run_id">): RunFolder {
    const id = timeStamp();
    const path = join(base, meta.scenario_name, id);
    const draft = new RunFolder(join(dirname(path), `.${id}`));
    try {
      writeJson(draft.meta, { format_version: 1, run_id: id, ...meta });
      // It may be inside a project, and its traces hold logins.
      writeFileSync(join(draft.path, ".gitignore"), "*\n");
      renameSync(draft.path, path);
    } catch (error) {
      throw badEnvironment(
        `Cannot make the run folder: ${messageOf(error)}\nChoose another with --run-base-dir DIR`,
      );
    }
    return new RunFolder(path);
  }

  /** The paths of the suite whose folder is `folder`. */
  static suiteAt(folder: string): SuitePaths {
    return new RunFolder(dirname(dirname(folder))).suite(basename(folder));
  }

  get id(): string {
    return basename(this.path);
  }

  get meta(): string {
    return join(this.path, "run_meta.json");
  }

  get summary(): string {
    return join(this.path, "results", "summary.json");
  }

  get stages(): string {
    return join(this.path, "stages.json");
  }

  get states(): string {
    return join(this.path, "state");
  }

  get logs(): string {
    return join(this.path, "logs");
  }

  log(name: string): string {
    return join(this.logs, `${name}.log`);
  }

  /** Where a suite's needs are replayed after a reset. It is laid out as a run's folder. */
  needsOf(suite: string): string {
    return join(this.path, "needs", suite);
  }

  suite(name: string): SuitePaths {
    const folder = join(this.path, "suites", name);
    return {
      folder,
      copy: join(folder, "suite.md"),
      flowCopy: join(folder, "flow.yaml"),
      steps: join(folder, "steps.json"),
      skill: join(folder, "skill"),
      evidence: join(folder, "evidence"),
      claim: join(folder, "result.json"),
      journal: join(this.path, "journals", `${name}.jsonl`),
      verdict: join(this.path, "results", `${name}.json`),
    };
  }

  /** The verdict on a suite, if it has one yet. */
  verdictOf(name: string): Verdict | undefined {
    const path = this.suite(name).verdict;
    return existsSync(path) ? readStored(path, verdictSchema) : undefined;
  }
}
