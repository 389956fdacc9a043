import type { Reading } from "../wording/sentence.ts";

export interface Step extends Reading {
  number: number;
  text: string;
}

export type LocatedStep = Step & { line: number };

/** A step as our JSON documents give it. */
export const stepAsJson = ({ number, text, isExpectation }: Step) => ({
  number,
  text,
  expectation: isExpectation,
});
