// `run.json`: one run of the live tier. Keys are only ever added.
import { z } from "zod";
import { AGENT_TYPES } from "../../../src/agents/index.ts";

export const GROUPS = ["gate", "periodic"] as const;
export type Group = (typeof GROUPS)[number];

const checkSchema = z.object({ name: z.string(), passed: z.boolean(), detail: z.string().optional() });
export type Check = z.infer<typeof checkSchema>;

const usageSchema = z.object({
  turns: z.number(),
  seconds: z.number(),
  /** Null where the program did not say, which is never the same as none. */
  tokens: z.object({ input: z.number(), output: z.number() }).nullable(),
  cost_usd: z.number().nullable(),
});
export type Usage = z.infer<typeof usageSchema>;

const resultSchema = z.object({
  name: z.string(),
  /** Only PASS and FAILED say something about the skill. */
  status: z.enum(["PASS", "FAILED", "ERROR", "NOT_RUN"]),
  reason: z.string().optional(),
  checks: z.array(checkSchema).optional(),
  measures: z.record(z.string(), z.number()).optional(),
  usage: usageSchema.optional(),
  judge_usage: usageSchema.optional(),
  calls: z.array(z.object({ tool: z.string(), input: z.string(), failed: z.boolean() })).optional(),
  denied: z.array(z.string()).optional(),
});
export type CaseResult = z.infer<typeof resultSchema>;

export const evalRunSchema = z.object({
  format_version: z.literal(1),
  id: z.string(),
  started_at: z.iso.datetime(),
  git_commit: z.string().nullable(),
  agent: z.enum(AGENT_TYPES),
  /** As asked for, or else as the program reported it. */
  model: z.string().nullable(),
  /** The model's server, with no path or login. */
  server: z.string(),
  /** The cap on cost is null for an agent that reports none. */
  cap: z.object({ cost_usd: z.number().nullable(), tokens: z.number().nullable() }),
  cases: z.array(resultSchema),
});
export type EvalRun = z.infer<typeof evalRunSchema>;
