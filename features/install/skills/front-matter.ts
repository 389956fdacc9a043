import matter from "gray-matter";
import { parse, stringify } from "yaml";
import { z } from "zod";
import { badInput, messageOf } from "../../../src/errors/failure.ts";

/** What the Agent Skills format asks of every skill. */
export const skillFields = z.object({
  name: z
    .string()
    .max(64)
    .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, "must be lowercase letters, digits and single hyphens"),
  description: z.string().min(1).max(1024),
});

const engines = { yaml: { parse, stringify: (data: object) => stringify(data, { lineWidth: 0 }) } };

function split(file: string, text: string): { data: unknown; content: string } {
  // gray-matter would execute front matter that opens with `---js`.
  if (!text.startsWith("---\n"))
    throw badInput(`${file}:1: must open with YAML front matter, after a bare ---.`);
  try {
    return matter(text, { engines });
  } catch (error) {
    throw badInput(`${file}: the front matter is not valid YAML: ${messageOf(error)}`);
  }
}

export function readFrontMatter<Schema extends z.ZodType>(
  file: string,
  text: string,
  schema: Schema,
): { fields: z.infer<Schema>; body: string } {
  const { data, content } = split(file, text);
  const result = schema.safeParse(data);
  if (result.success) return { fields: result.data, body: content };
  const complaints = result.error.issues.map(({ path, message }) => [...path, message].join(": "));
  throw badInput(`${file}: in the front matter, ${complaints.join("; ")}`);
}

export const withFrontMatter = (fields: object, content: string): string =>
  matter.stringify({ content }, fields, { engines });
