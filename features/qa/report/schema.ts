import { z } from "zod";
import { CATEGORIES, SEVERITIES } from "../../../browse/audit/finding.ts";
import { auditSettingsSchema } from "../audit/schema.ts";

export const FIX_STATUSES = ["verified", "best-effort", "reverted", "deferred"] as const;
export type FixStatus = (typeof FIX_STATUSES)[number];
export const COVERAGES = ["covered", "needs-e2e", "manual", "blocked"] as const;

const fixSchema = z.object({
  commit: z.string(),
  /** What the commit changed, less its tests. */
  files: z.array(z.string()),
  /** Those of them that have nothing to do with the finding. */
  unrelated: z.array(z.string()),
});
export type Fix = z.infer<typeof fixSchema>;

const issueSchema = z.object({
  id: z.string(),
  title: z.string(),
  severity: z.enum(SEVERITIES),
  category: z.enum(CATEGORIES),
  /** `gone`: the audit saw it at the start and no longer at the end, with no fix of its own. */
  status: z.enum(["open", ...FIX_STATUSES, "dismissed", "gone"]),
  /** Why it has that status. */
  note: z.string().optional(),
  url: z.string().optional(),
  steps: z.array(z.string()),
  expected: z.string().optional(),
  actual: z.string().optional(),
  evidence: z.string().optional(),
  /** Pictures, relative to the report's folder. */
  screenshot: z.string().optional(),
  after_screenshot: z.string().optional(),
  /** For what the audit found: its id there, its rule and on how many pages it is. */
  fingerprint: z.string().optional(),
  rule: z.string().optional(),
  page_count: z.int().optional(),
  /** The flow that was seen to fail before the fix. */
  reproduction: z
    .object({
      suite: z.string(),
      scenario: z.string(),
      hash: z.string(),
      commit: z.string().nullable(),
      /** How many of its runs of checks passed before it failed. */
      checks_passed: z.int(),
      /** What else went wrong in the page while it failed. */
      faults: z.array(z.string()).optional(),
    })
    .optional(),
  fix: fixSchema.optional(),
});
export type Issue = z.infer<typeof issueSchema>;

/** `report.json`: all that a report knows. The Markdown and the HTML are made from it. */
export const reportSchema = z.object({
  format_version: z.literal(1),
  target: z.string(),
  started_at: z.string(),
  finished_at: z.string().optional(),
  start_commit: z.string().nullable(),
  audit: auditSettingsSchema.optional(),
  /** What the audit did and did not look at. */
  scope: z.array(z.string()),
  pages: z.array(z.string()).optional(),
  baseline: z.string().optional(),
  summary: z.string().optional(),
  gates: z.array(z.object({ when: z.enum(["before", "after"]), passed: z.boolean(), note: z.string() })),
  flows: z.array(z.object({ name: z.string(), coverage: z.enum(COVERAGES), note: z.string().optional() })),
  /** How many times a fix was taken back. A finding may be tried more than once. */
  reverts: z.int(),
  issues: z.array(issueSchema),
  /** The findings that came only after the fixes. */
  introduced: z.array(z.string()).default([]),
});
export type Report = z.infer<typeof reportSchema>;

/** A fix that nothing has proven leaves its finding open. */
export const isOpen = ({ status }: Issue): boolean => !["verified", "dismissed", "gone"].includes(status);
