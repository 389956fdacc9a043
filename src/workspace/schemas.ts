// The files of a run folder. Keys are only ever added, so readers accept keys they do not know.
import { z } from "zod";

export const STATUSES = ["PASS", "FAILED", "UNPROVEN", "SKIPPED", "ERROR"] as const;
export type Status = (typeof STATUSES)[number];

const version = z.literal(1);
/** Every duration is in seconds. */
const seconds = z.number();

const shard = z.object({ index: z.int().min(1), total: z.int().min(1) });
/** A run folder may come from another machine, and the names in it become paths. */
export const folderName = z.string().regex(/^[^./\\\0][^/\\\0]*$/, "is not a folder name");

export const runMetaSchema = z.object({
  format_version: version,
  run_id: z.string(),
  scenario_name: folderName,
  scenario_path: z.string(),
  started_at: z.iso.datetime(),
  /** The runner's process, or null for a run that `suite next` drives across many. */
  pid: z.int().nullable(),
  /** Tells the runner from a later process with the same number. */
  pid_started: z.string().optional(),
  /** The suites of this run, in the order in which they run. */
  dag_nodes: z.array(folderName),
  /** `to` needs `from`. */
  dag_edges: z.array(z.object({ from: z.string(), to: z.string() })),
  executor: z.string(),
  agent: z.string().nullable(),
  git_commit: z.string().nullable(),
  git_dirty: z.boolean().optional(),
  /** `of` lists the suites of all shards together. */
  shard: shard.extend({ of: z.array(folderName) }).optional(),
  /** The ids of the runs that were merged into this one. */
  merged_from: z.array(z.string()).optional(),
});
export type RunMeta = z.infer<typeof runMetaSchema>;

/** `result.json`: what the agent says of its own work. BLOCKED: it could not try the feature at all. */
export const claimSchema = z.object({
  status: z.enum(["PASS", "FAILED", "BLOCKED"]),
  reason: z.string().nullish(),
  /** Agents give a number, a sentence, or the `{number}` that they saw in a summary. */
  failed_step: z.union([z.number(), z.string(), z.object({ number: z.number() })]).nullish(),
});
export type Claim = z.infer<typeof claimSchema>;

/** How one attempt at a suite ended. */
const trySchema = z.object({
  status: z.enum(STATUSES),
  reason: z.string().nullable(),
  failed_step: z.object({ number: z.int(), text: z.string() }).nullable(),
  duration: seconds,
  expected: z.string().optional(),
  actual: z.string().optional(),
  screenshot: z.string().optional(),
  trace: z.string().optional(),
  /** A text file with the output or the screen of the program that failed. */
  output: z.string().optional(),
  /** What went wrong in the app shortly before, which may be the cause. */
  errors: z.array(z.string()).optional(),
});
export type EarlierTry = z.infer<typeof trySchema>;

const mutantSchema = z.object({
  step: z.int(),
  kind: z.string(),
  caught: z.boolean(),
  /** What was broken. */
  what: z.string(),
  /** For a survivor: a check that would catch it. */
  advice: z.string().optional(),
});
export type Mutant = z.infer<typeof mutantSchema>;

/** `results/<name>.json`: the runner's verdict on one suite. */
export const verdictSchema = z.object({
  format_version: version,
  name: folderName,
  ...trySchema.shape,
  /** Null for a suite that was not started. */
  mode: z.enum(["agent", "replay", "healed", "flow"]).nullable(),
  /** The command that failed. */
  command: z.string().optional(),
  /** It passed, and only on a retry. */
  flaky: z.boolean().optional(),
  /** The attempts before the last. */
  attempts: z.array(trySchema).optional(),
  /** For a healed PASS: the repaired recording is `flow`, and is to take the place of `replaces`. */
  healing: z
    .object({ steps: z.array(z.int()), diff: z.string(), flow: z.string(), replaces: z.string() })
    .optional(),
  /** The agent that the runner launched for it. */
  agent: z.string().optional(),
  /** For UNPROVEN: each thing that the proof lacks. */
  missing: z.array(z.string()).optional(),
  /** How many checks passed. */
  checks: z.int().optional(),
  /** A flow's prerequisites whose words could not be checked. */
  unchecked_prerequisites: z.array(z.string()).optional(),
  /** A flow's steps that failed and did not decide its verdict: those it tolerates, and its clean-up after a failure. */
  other_failures: z
    .array(
      trySchema
        .pick({ expected: true, actual: true })
        .extend({ number: z.int(), text: z.string(), reason: z.string() }),
    )
    .optional(),
  /** Checks that failed while an agent proved the suite, and that it went on from. */
  dropped_checks: z.array(z.object({ number: z.int(), command: z.string(), actual: z.string() })).optional(),
  /** The steps for which the proof rule was lifted, each with the agent's reason. */
  waivers: z.array(z.object({ step: z.int(), reason: z.string() })).optional(),
  /** What the witness saw that fails nothing, and whatever else the reader should know. */
  warnings: z.array(z.string()).optional(),
  /** From `proofrun mutate`: each thing that was broken, and whether the suite noticed. */
  mutants: z.array(mutantSchema).optional(),
  /** The recording that this run wrote. */
  recording: z.string().optional(),
  tokens: z.object({ input: z.number(), output: z.number() }).optional(),
  cost_usd: z.number().optional(),
  turns: z.number().optional(),
});
export type Verdict = z.infer<typeof verdictSchema>;

/** `suites/<name>/steps.json`: the steps as they were read. A flow's have their outcomes once it has ended, if they were reached. */
export const flowStepsSchema = z.object({
  format_version: version,
  steps: z.array(
    z.object({
      number: z.int(),
      text: z.string(),
      expectation: z.boolean(),
      cleanup: z.boolean(),
      /** It is a precondition or a remark. */
      context: z.boolean().optional(),
      /** Its words that say what to do, and those that say what must come of it, where it has both or a label. */
      action: z.string().optional(),
      expects: z.string().optional(),
      outcome: z.enum(["passed", "failed", "skipped"]).optional(),
    }),
  ),
});
export type FlowSteps = z.infer<typeof flowStepsSchema>;

/** `stages.json`: how far a run has come, for whoever looks before there is a summary. */
export const stagesSchema = z.object({
  format_version: version,
  /** The stage that is under way. */
  stage: z.string().nullable(),
  stage_durations: z.record(z.string(), seconds),
});
export type Stages = z.infer<typeof stagesSchema>;

export const summarySchema = z.object({
  format_version: version,
  run_id: z.string(),
  run_dir: z.string(),
  scenario_name: z.string(),
  status: z.enum(STATUSES),
  /** What stopped the run as a whole, if anything did. */
  reason: z.string().nullable(),
  /** It was stopped by Ctrl-C or a signal. */
  interrupted: z.boolean().optional(),
  shard: shard.optional(),
  selected_suites: z.array(z.string()),
  total_duration: seconds,
  stage_durations: z.record(z.string(), seconds),
  suites: z.array(verdictSchema.omit({ format_version: true })),
});
export type Summary = z.infer<typeof summarySchema>;
export type SuiteResult = Summary["suites"][number];
