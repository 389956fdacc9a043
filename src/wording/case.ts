// What the readers of Markdown and of Gherkin both give.

import type { WrittenStep } from "./sentence.ts";

export interface Warning {
  line: number;
  message: string;
}

export interface WrittenCase {
  title: string;
  line: number;
  /** What an agent is shown: the case, and the parts of the file that are no other case's. */
  text: string;
  /** The part of that whose change calls for a new proof. */
  essence: string;
  steps: WrittenStep[];
  tags: string[];
  /** Which row of its outline's examples it is. */
  example?: number;
}

export interface Cases {
  cases: WrittenCase[];
  /** `marked` as cases, or only `headed`. If `partly`, then some of the file's steps are in none of them. */
  evidence: "marked" | "headed" | "partly";
  warnings: Warning[];
}
