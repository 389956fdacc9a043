// What a driver notes beside the checks, and how a recording keeps it.
import { z } from "zod";

const lines = z.array(z.string()).optional();

/** What was seen during one step of a proof. Each line leaves out what differs from run to run. */
export const witnessSchema = z.strictObject({
  /** The writes that its gestures sent, as `POST /api/cart 200`. */
  writes: lines,
  /** Those that the app sent by itself, as `PUT /api/draft`. */
  background: lines,
  /** Uncaught errors. */
  errors: lines,
  console: lines,
  /** Stylesheets, scripts, fonts and images that did not load. */
  missing: lines,
  /** Text with a value such as `NaN` in it. */
  leaks: lines,
  /** Error messages that the app showed. */
  messages: lines,
  /** The programs that it started, as `"git status": 0`. */
  exits: lines,
});
export type Witness = z.infer<typeof witnessSchema>;

/** How the app answered a write. It may hold tokens, so it is never stored. */
export const writeAnswerSchema = z.object({
  status: z.int(),
  headers: z.record(z.string(), z.string()),
  body: z.string(),
});
export type WriteAnswer = z.infer<typeof writeAnswerSchema>;

export const observationSchema = z.object({
  step: z.int(),
  kind: witnessSchema.keyof(),
  line: z.string(),
  /** The same as it happened, with its ids and figures. */
  detail: z.string().optional(),
  /** For a write: something in this step led to it, after a pause. */
  deferred: z.boolean().optional(),
  /** For a write: which of the session's actions led to it. */
  action: z.int().optional(),
  answer: writeAnswerSchema.optional(),
});
export type Observation = z.infer<typeof observationSchema>;

/** What a proof ran under, so that its replay is the same on any machine. */
export const environmentSchema = z
  .strictObject({
    timezone: z.string().refine(isTimeZone, "is not a time zone. Write it as Europe/Berlin."),
    locale: z.string().refine(isLocale, "is not a locale. Write it as de-DE."),
    viewport: z.string().regex(/^[1-9]\d{1,3}x[1-9]\d{1,3}$/, "is not a size. Write it as 1280x720."),
  })
  .partial();
export type ProofEnvironment = z.infer<typeof environmentSchema>;

function isAccepted(holds: () => unknown): boolean {
  try {
    return Boolean(holds());
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/** `Intl` also takes an offset, and a name in any case. A browser takes neither. */
function isTimeZone(timeZone: string): boolean {
  return isAccepted(() => {
    const name = new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
    const isMiscased = name !== timeZone && name.toLowerCase() === timeZone.toLowerCase();
    return /^[A-Z]/.test(name) && !isMiscased;
  });
}

function isLocale(locale: string): boolean {
  return isAccepted(() => new Intl.Locale(locale));
}

/** One thing to break during a replay, to learn whether the suite notices. */
export const mutationSchema = z.discriminatedUnion("kind", [
  /** Nothing is broken, and the witness also gives the answers to writes. */
  z.object({ kind: z.literal("none") }),
  /** `command` counts through the recording, from 0. */
  z.object({ kind: z.literal("dead-gesture"), command: z.int() }),
  z.object({ kind: z.literal("wrong-figure"), command: z.int(), figure: z.string() }),
  /** `write` counts the step's writes to `route`, from 0. A dropped one gets `answer`, and never reaches the app. */
  z.object({
    kind: z.enum(["dropped-write", "refused-write"]),
    step: z.int(),
    route: z.string(),
    write: z.int(),
    answer: writeAnswerSchema.optional(),
  }),
]);
export type Mutation = z.infer<typeof mutationSchema>;

export const witnessSettingSchema = z.object({
  mode: z.enum(["fail", "warn", "off"]),
  ignore: z.array(z.string()),
});
export type WitnessSetting = z.infer<typeof witnessSettingSchema>;

/** `lenient` is the four basic clauses alone, and `strict` allows no waiver. */
export const PROOF_LEVELS = ["normal", "strict", "lenient"] as const;
export type ProofLevel = (typeof PROOF_LEVELS)[number];
