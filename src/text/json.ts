import type { z } from "zod";

/** What a text holds, or undefined if it is not JSON. The parser's own message would quote the text. */
export function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** What a text holds, or undefined unless it is JSON of that shape. */
export const jsonAs = <Value>(schema: z.ZodType<Value>, text: string): Value | undefined =>
  schema.safeParse(jsonIn(text)).data;
