import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { z } from "zod";
import { AGENT_TYPES } from "../agents/index.ts";
import { resolvePath } from "../files/places.ts";
import { formatVersion, YamlFile } from "../files/yaml.ts";
import { PROOF_LEVELS, type WitnessSetting, witnessSettingSchema } from "../flow/witness.ts";
import { patternOfIgnore } from "../text/patterns.ts";

// These files are read as text, so that a variable such as `007` stays as it was written.
export const numeric = (accepts: (value: number) => boolean, complaint: string) =>
  z
    .string()
    .refine((text) => text.trim() !== "" && accepts(Number(text)), complaint)
    .meta({ type: "number" })
    .transform(Number);
export const whole = (least: number, most = 1e9) =>
  numeric(
    (value) => Number.isInteger(value) && value >= least && value <= most,
    `must be a whole number, ${most === 1e9 ? `${least} or more` : `from ${least} to ${most}`}.`,
  );
export const positive = numeric((value) => value > 0 && value < Infinity, "must be a number above 0.");
export const yesOrNo = z.stringbool({ error: "must be true or false." }).meta({ type: "boolean" });

/** A mapping in which a key that is left empty is as good as left out. */
export const mapping = <Schema extends z.ZodType>(schema: Schema) =>
  z.preprocess((value) => {
    if (typeof value !== "object" || Array.isArray(value)) return value ?? {};
    return Object.fromEntries(Object.entries(value ?? {}).filter(([, each]) => each !== null));
  }, schema);

/** One item may be written without its list. */
export const oneOrMany = <List extends z.ZodArray>(list: List) =>
  z.preprocess(
    (value) => (value == null || Array.isArray(value) ? value : [value]),
    list.meta({ oneOrMany: true }),
  );

/** As `oneOrMany`, and an empty key is an empty list. */
export const listOf = <Item extends z.ZodType>(item: Item) =>
  z.preprocess((value) => value ?? [], oneOrMany(z.array(item)));

const word = z.string().transform((text) => text || undefined);

const witnessMode = witnessSettingSchema.shape.mode;

const ignorePattern = z
  .string()
  .refine((pattern) => /[^*\s]/.test(pattern), "would ignore everything. For that, write: witness: off")
  .refine((pattern) => {
    try {
      return Boolean(patternOfIgnore(pattern));
    } catch {
      return false;
    }
  }, "has a regular expression that cannot be read.");

/** The mode alone, or a mapping. YAML 1.1 tools write `off` as `false`. */
const witness = z.preprocess(
  (value) => (typeof value === "string" ? { mode: value === "false" ? "off" : value } : value),
  z
    .strictObject({ mode: witnessMode.optional(), ignore: listOf(ignorePattern).optional() })
    .meta({ orText: true }),
);

/** What a flag, a scenario's `defaults` and the user's config may each set. */
export const settingsSchema = mapping(
  z
    .strictObject({
      executor_type: word,
      agent_type: z.enum(AGENT_TYPES),
      agent_model: word,
      fallback_agent: z.enum(AGENT_TYPES),
      fallback_model: word,
      max_turns: whole(1),
      max_cost: positive,
      suite_timeout: positive,
      jobs: whole(1),
      retries: whole(0),
      trace: yesOrNo,
      proof: z.enum(PROOF_LEVELS),
      confirm: yesOrNo,
      witness,
      install_tools: yesOrNo,
      run_base_dir: word,
      ui_host: word,
      ui_port: whole(0, 65535),
    })
    .partial(),
);
export type Settings = z.infer<typeof settingsSchema>;

export const witnessSetting = ({ witness }: Settings): WitnessSetting => ({
  mode: witness?.mode ?? "fail",
  ignore: witness?.ignore ?? [],
});

export const configPath = (): string =>
  join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "proofrun", "config.yaml");

const asInScenario = z.strictObject({ format_version: formatVersion.optional(), defaults: settingsSchema });

/** The user's own settings, written at the top of the file or under `defaults`. */
export function readConfig(path = configPath()): Settings {
  if (!existsSync(path)) return {};
  const file = new YamlFile(path, { asText: true });
  const isNested = Object.hasOwn(file.data ?? {}, "defaults");
  const settings = isNested ? file.parse(asInScenario).defaults : file.parse(settingsSchema);
  settings.run_base_dir &&= resolvePath(dirname(path), settings.run_base_dir);
  return settings;
}

/** Each setting from the first layer that has it. A model is passed over if it was meant for another agent. */
export function layered(...layers: Settings[]): Settings {
  const given = layers.toReversed().flatMap(Object.entries);
  const settings: Settings = Object.fromEntries(given.filter(([, value]) => value !== undefined));
  const modelFor = (agent: "agent_type" | "fallback_agent", model: "agent_model" | "fallback_model") =>
    layers.find((layer) => layer[model] && (layer[agent] ?? settings[agent]) === settings[agent])?.[model];
  return {
    ...settings,
    agent_model: modelFor("agent_type", "agent_model"),
    fallback_model: modelFor("fallback_agent", "fallback_model"),
  };
}
