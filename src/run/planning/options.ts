import { z } from "zod";
import type { Settings } from "../../scenario/settings.ts";

/** What the user asked for. Paths are absolute. Only planning reads it, and the run goes by the plan. */
export const runOptionsSchema = z.object({
  scenario: z.string(),
  suites: z.array(z.string()),
  variables: z.record(z.string(), z.string()),
  /** The settings that were given as flags. */
  settings: z.custom<Settings>((value) => typeof value === "object" && value !== null),
  /** Those of --setting. */
  targetSettings: z.record(z.string(), z.string()).optional(),
  tags: z.array(z.string()).optional(),
  shard: z.object({ index: z.int(), total: z.int() }).optional(),
  onlyFailed: z.boolean().optional(),
  agentCommand: z.string().optional(),
  frozen: z.boolean().optional(),
  rerecord: z.boolean().optional(),
  /** Saves the repairs of healed suites. */
  update: z.boolean().optional(),
  /** The app is running already, so the scenario's scripts and its server are left out. */
  skipScripts: z.boolean().optional(),
});
export type RunOptions = z.infer<typeof runOptionsSchema>;
