import { fromMarkdown } from "mdast-util-from-markdown";
import type { z } from "zod";
import { jsonAs } from "../../../src/text/json.ts";

/** The first JSON document of that shape in a model's answer: a code block, or the whole answer. */
export function jsonIn<Value>(answer: string, schema: z.ZodType<Value>): Value | undefined {
  const blocks = fromMarkdown(answer).children.flatMap((node) => (node.type === "code" ? [node.value] : []));
  return [...blocks, answer].map((text) => jsonAs(schema, text)).find((value) => value !== undefined);
}
