import {
  type Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isScalar,
  LineCounter,
  type Node,
  parseDocument,
  visit,
} from "yaml";
import { z } from "zod";
import { badInput, type Failure, messageOf } from "../errors/failure.ts";
import { didYouMean } from "../errors/suggest.ts";
import { displayPath } from "./places.ts";
import { MAX_DEPTH, parsePlainYaml } from "./plain-yaml.ts";
import { readText } from "./read.ts";

export type Place = readonly PropertyKey[];

/** Beyond this, aliases are being used to blow a small file up into a huge one. */
const MAX_ALIAS_WEIGHT = 10_000;
const TOO_DEEP = `this is nested more than ${MAX_DEPTH} deep. Flatten it.`;
const TYPE_NAMES: Record<string, string> = {
  object: "a mapping",
  record: "a mapping",
  array: "a list",
  string: "text",
};

/** The schema that applies at `place`, to list the keys that it knows. */
function schemaAt(root: z.ZodType, place: Place): z.ZodType | undefined {
  let schema: z.ZodType | undefined = root;
  const rest = [...place];
  while (schema) {
    if (schema instanceof z.ZodPipe)
      schema = schema.out instanceof z.ZodTransform ? (schema.in as z.ZodType) : (schema.out as z.ZodType);
    else if (schema instanceof z.ZodArray && rest.shift() !== undefined) schema = schema.element as z.ZodType;
    else if (schema instanceof z.ZodObject && rest.length > 0) schema = schema.shape[String(rest.shift())];
    else if (schema instanceof z.ZodRecord && rest.shift() !== undefined)
      schema = schema.valueType as z.ZodType;
    else if ("unwrap" in schema && !(schema instanceof z.ZodArray))
      schema = (schema as z.ZodOptional<z.ZodType>).unwrap();
    else return schema;
  }
  return undefined;
}

/** What a copy from a web page or a chat brings along, for which the parser's own message is no help. */
function pastingFault(line: string): string | undefined {
  if (line.startsWith("```")) return "it is a Markdown code fence. Remove it.";
  return line.includes("\u00a0") ? "it has a no-break space where YAML needs a plain one." : undefined;
}

/** A YAML file whose errors say which line is at fault. */
export class YamlFile {
  readonly text: string;
  readonly data: unknown;
  #parsed: Document | undefined;
  readonly #lines = new LineCounter();

  /** With `asText`, a value such as `1.10` or `007` stays as it was written. */
  constructor(
    readonly path: string,
    { asText = false } = {},
  ) {
    this.text = readText(path);
    this.data = parsePlainYaml(this.text, asText) ?? this.#parseWithCare(asText);
  }

  get #document(): Document {
    this.#parsed ??= parseDocument(this.text, {
      lineCounter: this.#lines,
      prettyErrors: false,
      merge: true,
      uniqueKeys: false,
    });
    return this.#parsed;
  }

  #parseWithCare(asText: boolean): unknown {
    const [error] = this.#document.errors;
    if (error) {
      const { line } = this.#lines.linePos(error.pos[0]);
      if (error.message.includes("call stack"))
        throw badInput(`${displayPath(this.path)}:${line}: ${TOO_DEEP}`);
      const cause = pastingFault(this.text.split("\n")[line - 1] ?? "") ?? error.message;
      throw badInput(`${displayPath(this.path)}:${line}: this is not valid YAML: ${cause}`);
    }
    this.#checkShape();
    if (asText) {
      visit(this.#document, {
        Scalar(_key, node) {
          if (["number", "boolean"].includes(typeof node.value)) node.value = node.source;
        },
      });
    }
    try {
      return this.#document.toJS({ maxAliasCount: MAX_ALIAS_WEIGHT });
    } catch (cause) {
      throw badInput(`${displayPath(this.path)}: ${messageOf(cause)}`);
    }
  }

  /** Refuses what has no end or no bottom, and a key given twice, for which the parser would compare every two. */
  #checkShape(): void {
    const anchored = new Map<string, unknown>();
    const refuse = (node: Node, message: string): never => {
      const { line } = this.#lines.linePos(node.range?.[0] ?? 0);
      throw badInput(`${displayPath(this.path)}:${line}: ${message}`);
    };
    visit(this.#document, {
      Node: (_key, node, path) => {
        if (path.length > 2 * MAX_DEPTH) refuse(node, TOO_DEEP);
        if (isAlias(node) && path.some((outer) => outer === anchored.get(node.source)))
          refuse(
            node,
            `the alias *${node.source} stands inside its own anchor, so it has no end. Write it out.`,
          );
        if (!isAlias(node) && node.anchor) anchored.set(node.anchor, node);
        const keys = new Set<unknown>();
        for (const { key } of isMap(node) ? node.items : []) {
          if (!isScalar(key)) continue;
          if (keys.has(key.value)) refuse(key, "this is not valid YAML: Map keys must be unique");
          keys.add(key.value);
        }
      },
    });
  }

  /** The line of `place`, or of the nearest thing around it that the file has. */
  #lineOf(place: Place): number {
    let node: unknown = this.#document.contents;
    let offset = 0;
    for (const key of place) {
      if (!isCollection(node)) break;
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && item.key.value === key)
        : undefined;
      node = node.get(key, true);
      const marker = pair?.key ?? node;
      if (isNode(marker)) offset = marker.range?.[0] ?? offset;
    }
    return Math.max(this.#lines.linePos(offset).line, 1);
  }

  errorAt(place: Place, message: string): Failure {
    return badInput(`${displayPath(this.path)}:${this.#lineOf(place)}: ${message}`);
  }

  /** Validates `data`, which is the file's own or a part of it that stands at `base`. */
  parse<Schema extends z.ZodType>(schema: Schema, data = this.data, base: Place = []): z.infer<Schema> {
    const result = schema.safeParse(data, { reportInput: true });
    if (result.success) return result.data;
    const { issues } = result.error;
    // A misspelt key also shows up as a missing one, and the misspelling is the better clue.
    const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? (issues[0] as z.core.$ZodIssue);
    const place = [...base, ...issue.path];
    if (issue.code === "unrecognized_keys") {
      const [key = ""] = issue.keys;
      const owner = schemaAt(schema, issue.path);
      const known = owner instanceof z.ZodObject ? Object.keys(owner.shape) : [];
      const hint = didYouMean(key, known) || ` The keys here are: ${known.join(", ")}.`;
      throw this.errorAt([...place, key], `unknown key "${key}".${hint}`);
    }
    const name = place.findLast((key) => typeof key === "string");
    throw this.errorAt(place, `${name === undefined ? "the file" : `"${name}"`} ${complaint(issue)}`);
  }
}

function complaint(issue: z.core.$ZodIssue): string {
  if (issue.input === undefined) return "is missing.";
  if (issue.input === null) return "is empty.";
  if (issue.code === "invalid_type") return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}.`;
  if (issue.code === "invalid_key") return issue.issues[0]?.message ?? issue.message;
  if (issue.code === "too_small" && issue.minimum === 1 && issue.origin !== "number") return "is empty.";
  if (issue.code !== "invalid_value" || "expected" in issue) return issue.message;
  const values = issue.values.map(String);
  return `is "${issue.input}", and must be ${values.join(" or ")}.${didYouMean(String(issue.input), values)}`;
}

/** A file's `format_version`, which must be one that this release can read. */
export const formatVersion = z.coerce
  .number()
  .refine((version) => version === 1, "is not 1, so the file is from a newer proofrun. Upgrade proofrun.");
