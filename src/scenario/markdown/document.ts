// A Markdown file as one test, and as the several cases that it may hold.

import type { Cases, Warning } from "../../wording/case.ts";
import { type Keywords, keywordsIn } from "../../wording/keywords.ts";
import { refuseOver } from "../../wording/limits.ts";
import type { WrittenStep } from "../../wording/sentence.ts";
import { type Block, withDescendants } from "./block.ts";
import { CaseFinder } from "./cases.ts";
import { outlineOf } from "./outline.ts";
import { passedOver, unclearAmong } from "./passed-over.ts";
import { isSection } from "./sections.ts";
import { StepReader } from "./steps.ts";

export class MarkdownDocument {
  readonly #lines: string[];
  readonly #keywords: Keywords;
  readonly #root: Block;

  constructor(text: string) {
    this.#lines = text.split("\n");
    refuseOver(1, this.#lines.length, "lines");
    this.#keywords = keywordsIn(text);
    const children = outlineOf(text, this.#keywords);
    // A title such as "Acceptance test for checkout" names the suite, and no kind of step.
    if (children[0]?.depth === 1 && !children.slice(1).some(({ role }) => role)) children[0].role = undefined;
    this.#root = { kind: "heading", text: "", body: "", line: 1, children };
  }

  #readWhole(): StepReader {
    return new StepReader(this.#root.children, this.#keywords);
  }

  #warnings(used: ReadonlySet<Block>, tests: WrittenStep[][]): Warning[] {
    const all = [...passedOver(this.#root.children, used), ...tests.flatMap(unclearAmong)];
    return [...new Map(all.map((warning) => [warning.line, warning])).values()].sort(
      (a, b) => a.line - b.line,
    );
  }

  /** The whole file as one test. */
  whole(): { steps: WrittenStep[]; warnings: Warning[] } {
    const { steps, used } = this.#readWhole();
    return { steps, warnings: this.#warnings(used, [steps]) };
  }

  /** Undefined if the file holds no more than one. */
  cases(): Cases | undefined {
    const all = withDescendants(this.#root.children);
    if (all.filter(isSection).length < 2 && !all.some(({ isExamples }) => isExamples)) return undefined;
    const { cases, used, marked } = new CaseFinder(this.#root, this.#lines, this.#keywords);
    if (cases.length < 2) return undefined;
    const isComplete = (): boolean => this.#readWhole().used.isSubsetOf(used);
    const evidence = marked > 1 ? "marked" : isComplete() ? "headed" : "partly";
    const tests = cases.map(({ steps }) => steps);
    return { cases, evidence, warnings: this.#warnings(used, tests) };
  }
}
