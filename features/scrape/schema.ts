import { z } from "zod";
import { ORIGIN } from "../../browse/browser/fence.ts";
import { VARIABLE_NAME } from "../../src/driver/variables.ts";
import { formatVersion } from "../../src/files/yaml.ts";
import { commandSchema } from "../../src/flow/command.ts";

/** The files of a recipe's folder. */
export const FILES = { recipe: "recipe.yaml", page: "page.html", expected: "expected.json" } as const;
export type RecipeFiles = Record<keyof typeof FILES, string>;

const fieldSchema = z.strictObject({
  type: z.enum(["text", "number", "boolean", "list", "object"]),
  filled: z
    .number()
    .min(0, "must be a share from 0 to 1.")
    .max(1, "must be a share from 0 to 1.")
    .default(1)
    .describe("The least share of rows that have it: 1 for all, 0 if it may be missing everywhere"),
});

const shapeSchema = z.strictObject({
  min_rows: z.int().min(1, "must be 1 or more: an empty list is never a success.").default(1),
  min_pages: z.int().min(1).optional().describe("With the default arguments, it must get this far"),
  fields: z
    .record(z.string(), fieldSchema)
    .refine((fields) => Object.keys(fields).length > 0, "must name at least one field."),
});
export type Shape = z.infer<typeof shapeSchema>;

const argumentSchema = z.strictObject({
  default: z.string().optional().describe("Without one, each run must give the argument"),
  description: z.string().optional(),
});

export const recipeSchema = z.strictObject({
  format_version: formatVersion,
  description: z.string().trim().min(1).describe("What data it returns"),
  triggers: z.array(z.string().min(1)).default([]).describe("Requests that it answers, in a user's words"),
  hosts: z
    .array(z.string().regex(ORIGIN, "must list hosts, such as example.com, *.example.com or localhost:3000."))
    .min(1)
    .describe("The only hosts whose pages it may open"),
  arguments: z
    .record(z.string().regex(VARIABLE_NAME, "must have names of letters, digits and _."), argumentSchema)
    .default({}),
  steps: z.array(commandSchema).min(1).describe("Commands of browse, from a goto to an extract"),
  shape: shapeSchema.describe("What a run must return to count as a success"),
});
export type Recipe = z.infer<typeof recipeSchema>;

export const expectedSchema = z.object({
  format_version: formatVersion,
  rows: z.array(z.record(z.string(), z.unknown())).min(1),
});
