import { isAbsolute, normalize } from "node:path";
import { z } from "zod";
import { didYouMean } from "../../src/errors/suggest.ts";
import { formatVersion } from "../../src/files/yaml.ts";

const STREAMS = ["exit_code", "stdout", "stderr"];
const DURATION = /^(\d+(?:\.\d+)?) ?(ms|s|m)?$/;
const SECONDS_IN: Record<string, number> = { ms: 0.001, s: 1, m: 60 };
const OUTSIDE = "must be a path inside the sandbox, such as out/report.txt or home/.config";

const staysInside = (path: string): boolean =>
  path !== "" && !isAbsolute(path) && !/^(\.\.|~|\$\{\w+\})(\/|$)/.test(normalize(path));

/** The file is read as text, so `1.10` stays as written. The other types are for editors, which do not do so. */
const scalar = z
  .union([z.string(), z.number(), z.boolean()], { error: "must be text. Put quotes around it." })
  .transform(String);
const word = scalar.refine((text) => !text.includes("\0"), "cannot hold a NUL character.");

const seconds = z
  .union([z.number(), z.string()], { error: "must be a number of seconds." })
  .transform((written) => {
    const [, amount, unit = "s"] = DURATION.exec(String(written)) ?? [];
    return Number(amount) * (SECONDS_IN[unit] ?? 1);
  })
  .refine((value) => value > 0, "must be a number of seconds above 0, or a time such as 500ms or 2m.");

function faultOf(target: string): string | undefined {
  const [, kind = target, path] = /^([^:]*):(.*)$/s.exec(target) ?? [];
  if (path === undefined && STREAMS.includes(kind)) return undefined;
  if (path !== undefined && ["fs", "jsonfs"].includes(kind)) {
    if (path !== path.trim()) return `has "${target}", with a space around its path.`;
    return staysInside(path) ? undefined : `has "${target}", which ${OUTSIDE}`;
  }
  const known = path === undefined ? STREAMS : [`fs:${path}`, `jsonfs:${path}`];
  const hint = didYouMean(target, known) || ` The targets are: ${STREAMS.join(", ")}, fs:PATH, jsonfs:PATH.`;
  return `has the unknown target "${target}".${hint}`;
}

const target = z
  .string()
  .superRefine((written, context) => {
    const message = faultOf(written);
    if (message) context.addIssue({ code: "custom", message, input: written });
  })
  .meta({ pattern: "^(exit_code|stdout|stderr|(json)?fs:.+)$" });

const caseSchema = z.strictObject({
  name: scalar
    .pipe(z.string().min(1))
    .meta({ description: "Names the case. No two in a file are the same." }),
  description: scalar.optional().meta({ description: "A note for readers" }),
  category: scalar.optional().meta({ description: "Groups cases in the report, and for --category" }),
  argv: z.array(word).default([]).meta({
    description: "The arguments for both programs. No shell reads them; ${SANDBOX_ROOT} is filled in.",
  }),
  stdin: scalar.optional().meta({ description: "The programs' input; ${SANDBOX_ROOT} is filled in" }),
  cwd: scalar
    .refine(staysInside, OUTSIDE)
    .optional()
    .meta({ description: "The folder in the sandbox where the programs start. It is made if need be." }),
  env: z
    .record(z.string().regex(/^[^=\0]+$/, "is not the name of a variable."), word)
    .default({})
    .meta({
      description: "Variables to add. ${SANDBOX_ROOT}, ${HOME}, ${TMPDIR} and ${PATH} are filled in.",
    }),
  setup: z
    .union([z.string(), z.array(z.string())], { error: "must be a script, or a list of its lines." })
    .optional()
    .meta({ description: "A bash script, or its lines, to run first in each sandbox" }),
  timeout: seconds
    .prefault(30)
    .meta({ description: "How long each program may run: seconds, or a time such as 500ms or 2m" }),
  compare: z
    .array(target)
    .min(1)
    .default(STREAMS)
    .meta({ description: "What must be the same: exit_code, stdout, stderr, fs:PATH, jsonfs:PATH" }),
});

export const comparisonSchema = z
  .strictObject({
    format_version: formatVersion.optional().meta({ description: "1" }),
    name: scalar.optional().meta({ description: "A title for readers" }),
    description: scalar.optional().meta({ description: "A note for readers" }),
    cases: z.array(caseSchema).min(1).meta({ description: "What to run against both programs" }),
  })
  .meta({ description: "Cases for proofrun compare" });

export type CaseEntry = z.infer<typeof caseSchema>;
