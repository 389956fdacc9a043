// The keys with which steps look for text, wherever that text is.
import type { z } from "zod";
import type { Deed, Situation } from "./define.ts";
import { flag, phrase, regex, some } from "./values.ts";

export const textKeys = {
  contains: some(phrase).optional().describe("Each of these is there"),
  not_contains: some(phrase).optional().describe("None of these is there"),
  matches: some(regex).optional().describe("Each of these regular expressions matches"),
  not_matches: some(regex).optional().describe("None of these regular expressions matches"),
  case_sensitive: flag,
};
export type TextKeys = z.infer<z.ZodObject<typeof textKeys>>;

export interface TextCheck {
  text: string;
  not?: true;
  matches?: true;
  substring?: true;
  ignore_case?: true;
}

export const caseOf = ({ case_sensitive }: TextKeys): Pick<TextCheck, "ignore_case"> =>
  case_sensitive === false ? { ignore_case: true } : {};

/** What must be there comes first: once it is, what must be absent has had its chance to appear. */
export function textChecks(given: TextKeys): TextCheck[] {
  const each = (texts: string[] | undefined, how: Omit<TextCheck, "text">): TextCheck[] =>
    (texts ?? []).map((text) => ({ text, ...how, ...caseOf(given) }));
  return [
    ...each(given.contains, { substring: true }),
    ...each(given.matches, { matches: true }),
    ...each(given.not_contains, { substring: true, not: true }),
    ...each(given.not_matches, { matches: true, not: true }),
  ];
}

export function atLeastOne(deeds: Deed[], { misuse }: Situation, keys: string): Deed[] {
  if (deeds.length > 0) return deeds;
  throw misuse(`checks nothing. Give it ${keys}.`);
}
