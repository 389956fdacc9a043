import type { HonoRequest } from "hono";
import type { z } from "zod";

/** What a visitor typed and what is wrong with it, both by field name. */
export interface FormState {
  values: Record<string, string>;
  errors: Record<string, string>;
}

export const BLANK_FORM: FormState = { values: {}, errors: {} };

/**
 * Reads a posted form; `data` is set only if it is valid. Routes send an invalid form back with
 * status 200, because Chromium logs any 4xx page as a console error and a typo is not a fault.
 */
export async function readForm<T>(
  request: HonoRequest,
  schema: z.ZodType<T>,
): Promise<FormState & { data?: T }> {
  const values = Object.fromEntries(new URLSearchParams(await request.text()));
  const { data, error } = schema.safeParse(values);
  const errors = Object.fromEntries(error?.issues.map((issue) => [issue.path[0], issue.message]) ?? []);
  return { values, errors, data };
}
