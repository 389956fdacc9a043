import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { badInput } from "../errors/failure.ts";
import { writeAtomic } from "../files/write.ts";
import { proseEngine } from "../text/template.ts";
import type { Executor } from "./executor.ts";

/** What the templates of an executor's skill are given, as `it`. */
export interface SkillInputs {
  /** How to call the driver, ready for a shell. */
  driver: string;
  variables: Record<string, string>;
  /** The agent is to repair a step, and has no use for what is said of steps and checks. */
  isRepair?: boolean;
}

/** Copies the executor's skill into `to`, rendering its `.tmpl` files, and returns its SKILL.md. */
export function renderSkill(executor: Executor, to: string, inputs: SkillInputs): string {
  const from = join(executor.folder, "skill");
  if (!["SKILL.md", "SKILL.md.tmpl"].some((name) => existsSync(join(from, name)))) {
    throw badInput(`${from} has no SKILL.md or SKILL.md.tmpl.`);
  }
  rmSync(to, { recursive: true, force: true });
  cpSync(from, to, { recursive: true, filter: (path) => !path.endsWith(".tmpl") });
  for (const name of new Bun.Glob("**/*.tmpl").scanSync(from)) {
    const text = proseEngine().renderString(readFileSync(join(from, name), "utf8"), inputs);
    writeAtomic(join(to, name.slice(0, -".tmpl".length)), text);
  }
  return readFileSync(join(to, "SKILL.md"), "utf8");
}
