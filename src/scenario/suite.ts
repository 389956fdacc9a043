import { createHash } from "node:crypto";
import { badInput } from "../errors/failure.ts";
import { displayPath } from "../files/places.ts";
import { readText } from "../files/read.ts";
import { parseSteps, type Step } from "./steps.ts";

/** A suite's Markdown file, read. */
export interface SuiteDocument {
  text: string;
  steps: Step[];
  /** Changes with the text, and not with its line ends or encoding. */
  hash: string;
}

/** What stands for the steps in a new suite's template. */
export const UNWRITTEN = "TODO(write this step)";

export const isUnwritten = ({ text }: Step): boolean => text.includes(UNWRITTEN);

export const isTemplate = ({ steps }: SuiteDocument): boolean => steps.some(isUnwritten);

export function readSuite(path: string): SuiteDocument {
  const text = readText(path).normalize("NFC");
  const steps = parseSteps(text);
  if (steps.length === 0) {
    throw badInput(
      `${displayPath(path)}:1: this suite has no steps. Write them as a list, one step to an item.`,
    );
  }
  return { text, steps, hash: `sha256:${createHash("sha256").update(text.trimEnd()).digest("hex")}` };
}
