// The JSON Schemas for editors, made from the zod schemas that read the files.

import { z } from "zod";
import { comparisonSchema } from "../../features/compare/schema.ts";
import { ACTIONS } from "../../features/flow/actions/index.ts";
import { ALIASES } from "../../features/flow/dialects/agents.ts";
import { assertionSchema } from "../../features/flow/dialects/assertions.ts";
import { agentsKeys, headKeys } from "../../features/flow/dialects/head.ts";
import { stepKeys } from "../../features/flow/dialects/step.ts";
import { recipeSchema } from "../../features/scrape/schema.ts";
import { executorSchema } from "../../src/executor/executor.ts";
import { recordingSchema } from "../../src/flow/recording.ts";
import { targetSettingsSchema } from "../../src/flow/target-settings.ts";
import { scenarioSchema, variablesSchema } from "../../src/scenario/schema.ts";

type Json = Record<string, unknown>;

/** Most files are read as text, so where they take text, an editor must let a number or `true` stand too. */
function asWritten(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(asWritten);
  if (typeof node !== "object" || node === null) return node;
  const { oneOrMany, orText, orLong, ...own } = Object.fromEntries(
    Object.entries(node).map(([key, value]) => [key, asWritten(value)]),
  );
  if (orLong) return { anyOf: [own, orLong] };
  const types = [own.type].flat();
  if (types.includes("string") && !own.enum)
    return { ...own, type: [...new Set([...types, "number", "boolean"])] };
  if (orText) return { anyOf: [own, { type: "string" }] };
  const { description, ...list } = own;
  return oneOrMany
    ? { description, anyOf: [list, list.items, ...(list.minItems ? [] : [{ type: "null" }])] }
    : own;
}

/** A key may be left out if the reader takes nothing for an answer, which zod's own list does not know. */
const withOptionalKeys: z.core.ToJSONSchemaParams["override"] = ({ zodSchema, jsonSchema }) => {
  if (!(zodSchema instanceof z.ZodObject)) return;
  jsonSchema.required = jsonSchema.required?.filter(
    (key) => !zodSchema.shape[key].safeParse(undefined).success,
  );
  if (jsonSchema.required?.length === 0) jsonSchema.required = undefined;
};

function from(schema: z.ZodType): Json {
  const { $schema: _, ...json } = z.toJSONSchema(schema, {
    target: "draft-7",
    io: "input",
    override: withOptionalKeys,
  });
  return asWritten(json) as Json;
}

const orVariable = (schema: Json): Json => ({
  description: schema.description,
  anyOf: [schema, { type: "string", pattern: "\\$\\{" }],
});

const when = (condition: Json, then: Json): Json => ({ if: condition, then });

/** Many actions have the same key, and it is written once. */
const keyNames = new Map<string, string>();

function shared(key: string, schema: Json): Json {
  const json = JSON.stringify(schema);
  if (!keyNames.has(json))
    keyNames.set(json, [...keyNames.values()].includes(key) ? `${key}_${keyNames.size}` : key);
  return { $ref: `#/definitions/${keyNames.get(json)}` };
}

/** Wherever a step takes a value that is not free text, a variable may stand for it. */
function keysOf(shape: z.ZodRawShape): { properties: Record<string, Json>; required?: string[] } {
  const { properties, required } = from(z.object(shape)) as ReturnType<typeof keysOf>;
  const isFreeText = ({ type, pattern }: Json): boolean => Array.isArray(type) && !pattern;
  return {
    properties: Object.fromEntries(
      Object.entries(properties).map(([key, each]) => [
        key,
        shared(key, isFreeText(each) ? each : orVariable(each)),
      ]),
    ),
    required,
  };
}

const ACTION_NAMES = [...new Set(ACTIONS.flatMap(({ names }) => names))];

function commonStep(): Json {
  const allowed = Object.fromEntries(Object.keys(stepKeys).map((key) => [key, true]));
  const forName = (name: string): Json[] =>
    ACTIONS.filter(({ names }) => names.includes(name)).map(({ summary, keys }) => {
      const { properties, required } = keysOf(keys);
      return {
        description: summary,
        properties: { ...allowed, ...properties },
        required,
        additionalProperties: false,
      };
    });
  return {
    type: "object",
    properties: { ...keysOf(stepKeys).properties, action: { enum: ACTION_NAMES } },
    required: ["action"],
    allOf: ACTION_NAMES.map((name) =>
      when({ properties: { action: { const: name } } }, { anyOf: forName(name) }),
    ),
  };
}

/** Its keys have aliases and two places to stand, so `proofrun validate` alone checks them. */
const agentsStep = (): Json => ({
  type: "object",
  properties: {
    ...keysOf(stepKeys).properties,
    action: { enum: [...new Set([...ACTION_NAMES, ...Object.keys(ALIASES)])] },
    agent: { type: "string" },
    params: { type: ["object", "null"] },
    expect: { type: "object" },
  },
  required: ["action"],
});

function head(shape: z.ZodRawShape, step: string): Json {
  const json = from(z.looseObject(shape));
  const steps = { type: ["array", "null"], items: { $ref: `#/definitions/${step}` } };
  const properties = json.properties as Record<string, Json>;
  for (const key of ["setup", "steps", "cleanup"])
    properties[key] = { description: properties[key]?.description, ...steps };
  return json;
}

function flow(): Json {
  const steps = { step: commonStep(), agentsStep: agentsStep() };
  return {
    type: "object",
    ...when({ required: ["scenario"] }, { properties: { scenario: head(headKeys, "step") } }),
    else: head({ ...headKeys, ...agentsKeys, assertions: z.array(assertionSchema).optional() }, "agentsStep"),
    definitions: {
      ...steps,
      ...Object.fromEntries([...keyNames].map(([json, name]) => [name, JSON.parse(json)])),
    },
  };
}

const MAKERS: Record<string, () => Json> = {
  flow,
  scenario: () => ({
    ...from(scenarioSchema),
    patternProperties: {
      "-executor$": {
        ...from(variablesSchema),
        properties: {
          settings: {
            anyOf: [from(targetSettingsSchema), { type: ["string", "number", "boolean", "null"] }],
          },
        },
      },
    },
  }),
  recording: () => from(recordingSchema),
  comparison: () => from(comparisonSchema),
  recipe: () => from(recipeSchema),
  executor: () => from(executorSchema),
};

const document = (name: string, make: () => Json): string =>
  `${JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", title: `A proofrun ${name}`, ...make() }, null, 1)}\n`;

export const SCHEMA_FILES: Record<string, () => string> = Object.fromEntries(
  Object.entries(MAKERS).map(([name, make]) => [`schemas/${name}.schema.json`, () => document(name, make)]),
);
