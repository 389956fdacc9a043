import { z } from "zod";
import { formatVersion } from "../files/yaml.ts";
import { mailSchema } from "./mail.ts";
import { listOf, mapping, positive, settingsSchema, yesOrNo } from "./settings.ts";

export const MAX_SUITES = 5000;

/** Names become folders, so none may lead anywhere else. */
const name = z
  .string()
  .trim()
  .normalize("NFC")
  .min(1)
  .refine((text) => Buffer.byteLength(text) <= 200, "is longer than 200 bytes.")
  .refine(
    (text) => !/[/\\\p{Cc}]|^[.-]/u.test(text),
    "is used as a folder name, so it cannot hold / or \\, nor begin with . or -",
  );

export const variableName = z
  .string()
  .regex(/^[A-Za-z_]\w*$/, "is not a variable name: use letters, digits and _");

const textAsPath = (value: unknown): unknown => (typeof value === "string" ? { path: value } : value);

const scriptKeys = z.strictObject({ path: z.string().min(1), executor_type: z.string().optional() });
const script = z.preprocess(textAsPath, scriptKeys.meta({ orText: true }));

const reset = z.preprocess(
  textAsPath,
  scriptKeys
    .partial()
    .extend({ command: z.string().trim().min(1).optional() })
    .refine(
      ({ path, command }) => (path === undefined) !== (command === undefined),
      'takes either a script or a command: reset: scripts/reset.sh, or reset: { command: "npm run db:reset" }',
    )
    .meta({ orText: true, oneOf: [{ required: ["path"] }, { required: ["command"] }] }),
);

export const suiteName = name.refine(
  (text) => text.toLowerCase() !== "summary",
  'cannot be "summary": results/summary.json is the run\'s own.',
);

export const entrySchema = z.strictObject({
  name: suiteName.optional(),
  /** A file, `FILE#CASE`, a folder or a glob. */
  path: z.string().min(1),
  /** Whether a Markdown file's cases are suites of their own. */
  cases: yesOrNo.optional(),
  needs: listOf(z.string().trim().normalize("NFC")),
  tags: listOf(
    z
      .string()
      .normalize("NFC")
      .regex(/^[^\s,!][^\s,]*$/, "must be single words, with no comma."),
  ),
  /** In seconds. */
  timeout: positive.optional(),
  /** False: what it leaves, such as a login, serves one suite, so it runs again for each that needs it. */
  share: yesOrNo.optional(),
  /** Runs before each try of the suite, after its needs. */
  reset: reset.optional(),
});

const suite = z.preprocess(textAsPath, entrySchema.meta({ orText: true }));

const webServer = z.strictObject({
  command: z.string().min(1),
  url: z
    .string()
    .refine(
      (url) => /^https?:\/\/./.test(url) && URL.canParse(url.replace(/\$\{port\}/g, "1")),
      "is not an address. Write it in full, as http://localhost:3000",
    ),
  /** How many seconds it may take to answer. */
  timeout: positive.optional(),
  /** Whether a server that answers already may be used. */
  reuse: yesOrNo.optional(),
});

export const variablesSchema = mapping(z.record(variableName, z.string()));

/** The scenario file, apart from the keys that are named after executors. */
export const scenarioSchema = z.strictObject({
  format_version: formatVersion.optional(),
  scenario_name: name,
  defaults: settingsSchema,
  secrets: listOf(variableName),
  pre_test_scripts: listOf(script),
  post_test_scripts: listOf(script),
  /** Puts the whole app's data back. Each try of a suite starts from it, and then the suite's needs. */
  reset: reset.optional(),
  mail: mailSchema,
  web_server: webServer.optional(),
  suites: z.array(suite).min(1).max(MAX_SUITES, `has more than ${MAX_SUITES} entries. Split the scenario.`),
});

export type ScenarioFile = z.infer<typeof scenarioSchema>;
export type Script = z.infer<typeof script>;
export type Reset = z.infer<typeof reset>;
/** What stands under `suites`, and may come to many of them. */
export type WrittenEntry = z.infer<typeof suite>;

export interface SuiteEntry extends Omit<WrittenEntry, "name"> {
  name: string;
  /** Which of its file's cases it is, unless it is the whole file. */
  case?: string;
  /** The names that stand for it together with others: its entry's and its file's. */
  groups?: string[];
}

export type WebServer = z.infer<typeof webServer>;
