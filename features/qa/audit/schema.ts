import { z } from "zod";
import { CATEGORIES, SEVERITIES } from "../../../browse/audit/finding.ts";

const findingSchema = z.object({
  id: z.string(),
  rule: z.string(),
  category: z.enum(CATEGORIES),
  severity: z.enum(SEVERITIES),
  title: z.string(),
  /** The first page on which it was seen. */
  url: z.string(),
  evidence: z.string(),
  /** The browse commands that lead to it. */
  steps: z.array(z.string()),
  screenshot: z.string().optional(),
  page_count: z.int(),
  /** The first of those pages. */
  pages: z.array(z.string()),
});
export type Finding = z.infer<typeof findingSchema>;

export const auditSettingsSchema = z.object({
  url: z.string(),
  maxPages: z.int(),
  probe: z.boolean().optional(),
  /** The name or the file of a saved login. */
  state: z.string().optional(),
  jobs: z.int().optional(),
});
export type AuditSettings = z.infer<typeof auditSettingsSchema>;

export const auditSchema = z.object({
  format_version: z.literal(1),
  url: z.string(),
  date: z.string(),
  ready: z.boolean(),
  healthScore: z.number(),
  /** The first release wrote none. */
  cappedScore: z.number().optional(),
  categoryScores: z.record(z.string(), z.number()),
  pages: z.array(z.string()),
  /** How many more pages were found than `--max-pages` allowed. */
  pages_left: z.int(),
  /** How many linked addresses were not even asked for, and so may be broken. */
  links_unchecked: z.int().default(0),
  skipped: z.array(z.object({ url: z.string(), reason: z.string() })),
  probed: z.boolean(),
  duration: z.number(),
  findings: z.array(findingSchema),
});
export type Audit = z.infer<typeof auditSchema>;
