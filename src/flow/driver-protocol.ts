import { z } from "zod";
import { commandSchema } from "./command.ts";
import { entrySchema, tellingSchema } from "./journal.ts";
import {
  environmentSchema,
  mutationSchema,
  observationSchema,
  PROOF_LEVELS,
  witnessSettingSchema,
} from "./witness.ts";

// The runner starts `<driver> driver <run key>` and exchanges one JSON document a line with it.

const open = z.object({
  op: z.literal("open"),
  suite: z.string(),
  /** The suite's text: what it spells out is public, and is the best name for a row. */
  text: z.string(),
  step_count: z.int(),
  /** The scenario's folder. Files named in commands are recorded relative to it. */
  project_dir: z.string(),
  evidence_dir: z.string(),
  journal: z.string(),
  variables: z.record(z.string(), z.string()),
  secrets: z.record(z.string(), z.string()),
  /** The state files that this suite's `needs` left, in the order in which they ran. */
  inherit: z.array(z.string()),
  /** Whether the session outlives this connection, as it must between `suite next` and `finish`. */
  keep: z.boolean(),
  /** Whether a failure is to leave a trace, if the driver can make one. */
  trace: z.boolean(),
  /** The suite is a flow that a person wrote, in which an unknown `${name}` is just text. */
  flow: z.boolean().optional(),
  /** The recording that is to be replayed has `leeway`. */
  leeway: z.boolean().optional(),
  /** The suite's steps, for a driver that applies the proof rule as it goes. A flow and a format 1 replay have none. */
  proof: z
    .object({
      level: z.enum(PROOF_LEVELS),
      steps: z.array(
        z.object({
          number: z.int(),
          text: z.string(),
          isExpectation: z.boolean(),
          isContext: z.boolean().optional(),
          action: z.string().optional(),
          outcome: z.string().optional(),
        }),
      ),
      /** The recording that is replayed is to be written anew, so its commands are journaled as a proof's would be. */
      revising: z.boolean().optional(),
    })
    .optional(),
  witness: witnessSettingSchema.optional(),
  /** What to run under. The driver chooses what this leaves out, and says so in its answer. */
  environment: environmentSchema.optional(),
  /** What stands under the executor's `settings`, and what flags have set. */
  settings: z.record(z.string(), z.string()).optional(),
  /** The scenario has `mail`, and the variable `mail_url` says where that is read. */
  reads_mail: z.boolean().optional(),
  mutation: mutationSchema.optional(),
});

/** Asks whether commands are well formed. It comes before the set-up scripts, so the app may be down. */
const check = z.object({ op: z.literal("check"), commands: z.array(commandSchema), flow: open.shape.flow });

const perform = z.object({
  op: z.literal("perform"),
  session: z.string(),
  step: z.int(),
  command: commandSchema,
  /** Variables for this command alone: a flow's own, and those that another driver captured for it. */
  values: z.record(z.string(), z.string()).optional(),
  /** The recording's mark on this check. */
  telling: tellingSchema.optional(),
  /** This is the command that the session's mutation is about. */
  mutate: z.boolean().optional(),
});

/** Asks what the driver has noted so far, once the app has come to rest. A replay says how many `writes` to wait for. */
const witness = z.object({ op: z.literal("witness"), session: z.string(), writes: z.int().optional() });

const probe = z.object({ op: z.literal("probe"), session: z.string() });

const close = z.object({
  op: z.literal("close"),
  session: z.string(),
  /** Where to save what dependent suites inherit. */
  save_state: z.string().optional(),
  /** Asks for evidence of a failure. */
  failed: z.boolean(),
  /** The evidence is all that is asked for, and the session stays open for a flow's clean-up. */
  stay: z.boolean().optional(),
});

export const requestSchema = z.discriminatedUnion("op", [open, check, perform, witness, probe, close]);
export type DriverRequest = z.infer<typeof requestSchema>;
export type RequestOf<Op> = Extract<DriverRequest, { op: Op }>;

export const resultSchemas = {
  open: z.object({
    session: z.string(),
    captured: z.array(z.string()).default([]),
    /** It answers `witness`. */
    witnesses: z.boolean().optional(),
    environment: environmentSchema.optional(),
  }),
  /** `mutated`: the session's mutation has taken place. */
  witness: z.object({ observations: z.array(observationSchema), mutated: z.boolean().optional() }),
  check: z.object({
    bad: z.object({ index: z.int(), message: z.string() }).optional(),
    /** For each command, whether it is something that a user does, which a repair may do another way. */
    repairable: z.array(z.boolean()).default([]),
  }),
  /** `value` is what a capture kept. It may be a token, so it is not in the journal. */
  perform: entrySchema.extend({ value: z.string().optional() }),
  probe: z.object({ alive: z.boolean() }),
  /** `hint` is a likely cause of the failure that lies outside the suite. */
  close: z
    .object({ screenshot: z.string(), trace: z.string(), output: z.string(), errors: z.array(z.string()) })
    .extend({ hint: z.string() })
    .partial(),
};
export type ResultOf<Op extends DriverRequest["op"]> = z.infer<(typeof resultSchemas)[Op]>;

/** Every request carries an `id`, and its answer has the same one with `result` or `error`. */
export const answerSchema = z.object({
  id: z.int(),
  result: z.unknown().optional(),
  error: z.string().optional(),
});
