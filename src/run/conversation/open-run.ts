// The note by which `suite next` and `suite finish` find a project's open run.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { projectOutput } from "../../files/places.ts";
import { writeJson } from "../../files/write.ts";
import { readStored } from "../../workspace/run-folder.ts";
import { openingSchema } from "../attempts/attempt.ts";
import { runStateSchema } from "../lifecycle/run.ts";
import { runOptionsSchema } from "../planning/options.ts";

const openRunSchema = z.object({
  format_version: z.literal(1),
  options: runOptionsSchema,
  state: runStateSchema,
  /** The suite that is waiting for its proof or repair. `hash` covers its text and its recording. */
  open: openingSchema.extend({ suite: z.string(), hash: z.string() }).optional(),
});
export type OpenRun = z.infer<typeof openRunSchema>;

const notePath = (project: string): string => join(project, ".proofrun", "open-run.json");

export function readOpenRun(project: string): OpenRun | undefined {
  if (!existsSync(notePath(project))) return undefined;
  const note = readStored(notePath(project), openRunSchema);
  return existsSync(note.state.dir) ? note : undefined;
}

export function saveOpenRun(project: string, note: Omit<OpenRun, "format_version">): void {
  projectOutput(project, "");
  writeJson(notePath(project), { format_version: 1, ...note }, 0o600);
}

export const forgetOpenRun = (project: string): void => rmSync(notePath(project), { force: true });
