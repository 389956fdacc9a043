// What stands around a flow's steps, in either dialect.
import { z } from "zod";
import { isRecord } from "../../../src/driver/json.ts";
import { didYouMean } from "../../../src/errors/suggest.ts";
import { formatVersion, type Place, type YamlFile } from "../../../src/files/yaml.ts";
import { variableName } from "../../../src/scenario/schema.ts";
import { listOf } from "../../../src/scenario/settings.ts";
import { FLOW_TYPES } from "../actions/define.ts";
import { holdsSteps, remarkKeys } from "../actions/remarks.ts";
import { duration, environment, filled, flag, size, text, whole } from "../actions/values.ts";

const retries = z
  .string()
  .regex(/^(\d{1,3}|true|false)$/i, "must be a number of retries, true or false.")
  .transform((given) => (/^\d/.test(given) ? Number(given) : Number(/true/i.test(given))));

const steps = z.array(z.unknown());
const descriptive = z.unknown().optional();

export const agentSchema = z.looseObject({
  name: filled.optional(),
  id: filled.optional(),
  type: filled.optional(),
  config: z
    .looseObject({
      cwd: filled.optional(),
      env: environment.optional(),
      timeout: duration.optional(),
      defaultTimeout: duration.optional(),
    })
    .nullish(),
});

export const headKeys = {
  format_version: formatVersion.optional(),
  name: text.nullish().describe("Its name in results (default: the file's)"),
  description: descriptive,
  type: z
    .enum(FLOW_TYPES)
    .optional()
    .describe("What launch, fill_form and api_call mean (default: web if it navigates, else cli)"),
  tags: listOf(filled),
  level: descriptive,
  priority: descriptive,
  id: descriptive,
  estimatedDuration: descriptive,
  expectedOutcome: text.optional().describe("A sentence for the reader"),
  enabled: flag.describe("False: the flow is skipped"),
  timeout: duration.optional().describe("For all the steps together"),
  retry_on_failure: retries.optional(),
  prerequisites: listOf(filled).describe(
    "Sentences. The flow is skipped if one that can be checked is false",
  ),
  secrets: listOf(variableName).describe(
    "Environment variables that steps may name, and that are masked everywhere",
  ),
  environment: z
    .looseObject({
      variables: environment.nullish().describe("For every program, and for steps to name"),
      viewport: size.optional(),
      terminal_size: size.optional(),
      files: listOf(filled).describe("More prerequisites"),
      requires: listOf(variableName).describe("Environment variables that must be set"),
      optional: descriptive,
    })
    .nullish(),
  variables: z.record(variableName, z.unknown()).nullish(),
  setup: steps.nullish().describe("Steps that come before the others"),
  steps: steps.min(1),
  cleanup: steps.nullish().describe("Steps that always run, whatever came of the others"),
};

/** The keys that come from the dialect with agents. */
export const agentsKeys = {
  version: descriptive,
  agents: z.array(agentSchema).nullish(),
  config: z
    .looseObject({ timeout: duration.optional(), retries: whole(0).optional(), parallel: descriptive })
    .nullish(),
  metadata: z
    .looseObject({ tags: listOf(filled) })
    .or(text)
    .nullish(),
  assertions: steps.nullish().describe("More checks on named steps"),
  verifications: steps.nullish().describe("More checks on the last command"),
};

export const headSchema = z.looseObject({ ...headKeys, ...agentsKeys });
export type Head = z.infer<typeof headSchema>;

/** Such a key is there to lend its anchors to others. */
const OF_ANCHORS = /^(x-|[._])/;
const SOUNDS_LIKE_A_CHECK = /^(assert|verif|expect|checks?$|validat)/i;

const MOST_WARNINGS = 100;
const REMARKS = new Map(Object.entries(remarkKeys));

const unknownIn = (data: unknown, known: object): [string, unknown][] =>
  Object.entries(isRecord(data) ? data : {}).filter(
    ([key, value]) =>
      !Object.hasOwn(known, key) && !OF_ANCHORS.test(key) && !REMARKS.get(key)?.safeParse(value).success,
  );

/** A warning for each key of a setting that is not read. */
export const passedOver = (file: YamlFile, data: unknown, known: object, place: Place): string[] =>
  unknownIn(data, known)
    .slice(0, MOST_WARNINGS)
    .map(([key]) => {
      const hint = didYouMean(key, Object.keys(known));
      return file.errorAt([...place, key], `unknown key "${key}" is passed over.${hint}`).message;
    });

/** An unknown key is passed over with a warning, unless it may hold steps or checks. */
export function strayKeys(file: YamlFile, data: unknown, known: object, place: Place): string[] {
  for (const [key, value] of unknownIn(data, known)) {
    const hint = didYouMean(key, Object.keys(known));
    const mayMatter =
      SOUNDS_LIKE_A_CHECK.test(key) ||
      didYouMean(key, ["assertions", "verifications"]) !== "" ||
      /"(steps|cleanup|prerequisites|secrets)"/.test(hint);
    if (mayMatter || holdsSteps(value)) {
      throw file.errorAt(
        [...place, key],
        `unknown key "${key}", and what it holds would not be run.${hint || " Put steps and checks under steps."}`,
      );
    }
  }
  return passedOver(file, data, known, place);
}
