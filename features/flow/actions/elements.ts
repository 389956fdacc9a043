// How a step's keys become a target of the web driver.
import type { z } from "zod";
import type { Situation } from "./define.ts";
import { filled, integer } from "./values.ts";

export const selector = filled.describe('CSS, a Playwright selector, or a description such as button "Save"');

export const elementKeys = {
  selector: selector.optional(),
  text: filled.optional().describe("The element's label or text"),
  nth: integer.optional().describe("Which of several: 0 is the first, and -1 the last"),
};

const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

export function targetOf(
  { selector, text, nth }: z.infer<z.ZodObject<typeof elementKeys>>,
  { memory, misuse }: Situation,
): string {
  if (selector === undefined && text === undefined) throw misuse("needs a selector or a text.");
  return [
    selector ?? "*",
    ...(memory.frame === undefined ? [] : [`in=${quoted(memory.frame)}`]),
    ...(text === undefined ? [] : [`with=${quoted(text.replace(/\s+/g, " "))}`]),
    ...(nth === undefined ? [] : [`item=${nth}`]),
  ].join(" >> ");
}
