import { createHash } from "node:crypto";
import { badInput } from "../errors/failure.ts";
import { didYouMean } from "../errors/suggest.ts";
import { displayPath } from "../files/places.ts";
import { readText } from "../files/read.ts";
import type { Cases, Warning, WrittenCase } from "../wording/case.ts";
import { LineFault } from "../wording/limits.ts";
import type { WrittenStep } from "../wording/sentence.ts";
import { readFeature } from "./gherkin.ts";
import { MarkdownDocument } from "./markdown/document.ts";
import type { LocatedStep, Step } from "./steps.ts";

/** A suite, read: a Markdown file, or one case of a file. */
export interface SuiteDocument<Each extends Step = Step> {
  text: string;
  steps: Each[];
  /** Changes with the text, and not with its line ends or encoding. */
  hash: string;
  /** Where it begins. */
  line?: number;
  /** On its whole file: what looks like a test and is in no step. */
  warnings?: Warning[];
}

/** What stands for the steps in a new suite's template. */
export const UNWRITTEN = "TODO(write this step)";

export const isUnwritten = ({ text }: Step): boolean => text.includes(UNWRITTEN);

export const isTemplate = (suite: SuiteDocument): boolean =>
  suite.text.includes(UNWRITTEN) && suite.steps.some(isUnwritten);

export const isFeaturePath = (path: string): boolean => /\.feature$/i.test(path);

export const isSuitePath = (path: string): boolean => /\.(md|markdown|feature)$/i.test(path);

export const hashOf = (text: string): string =>
  `sha256:${createHash("sha256").update(text.trimEnd()).digest("hex")}`;

const numbered = (steps: WrittenStep[]): LocatedStep[] =>
  steps.map((step, at) => ({ number: at + 1, ...step }));

/** The steps of a Markdown text, as one suite. */
export const parseSteps = (markdown: string): LocatedStep[] =>
  numbered(new MarkdownDocument(markdown).whole().steps);

const LONGEST_ID_BYTES = 80;

/** A title as a part of a file's name. Its place in an outline is left out, as that changes with its neighbours. */
export function idOf(title: string): string {
  const words = title
    .replace(/^[^\p{L}]*\d[\d.]*[.)、]? (?=.*\p{L})/u, "")
    .toLowerCase()
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu) ?? ["case"];
  const cut = Buffer.from(words.join("-")).subarray(0, LONGEST_ID_BYTES).toString();
  return cut.replace(/-?\ufffd*$/, "");
}

function byId(cases: WrittenCase[]): Map<string, WrittenCase> {
  const named = new Map<string, WrittenCase>();
  const copies = new Map<string, number>();
  for (const each of cases) {
    const stem = idOf(each.title) + (each.example ? `-${each.example}` : "");
    let id = stem;
    while (named.has(id)) id = `${stem}-${copies.set(stem, (copies.get(stem) ?? 1) + 1).get(stem)}`;
    named.set(id, each);
  }
  return named;
}

type Split = Omit<Cases, "cases"> & { cases: Map<string, WrittenCase> };

/** A Markdown or feature file. Nothing is parsed until it is asked for, and nothing twice. */
export class SuiteFile {
  static readonly #opened = new Map<string, SuiteFile>();
  #markdown: MarkdownDocument | undefined;
  #cases: Split | undefined;
  #suite: SuiteDocument<LocatedStep> | undefined;

  private constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  static open(path: string): SuiteFile {
    const text = readText(path).normalize("NFC");
    const known = SuiteFile.#opened.get(path);
    const file = known?.text === text ? known : new SuiteFile(path, text);
    SuiteFile.#opened.set(path, file);
    return file;
  }

  #fault(line: number, message: string): Error {
    return badInput(`${displayPath(this.path)}:${line}: ${message}`);
  }

  #parsing<Value>(read: (markdown: () => MarkdownDocument) => Value): Value {
    try {
      return read(() => (this.#markdown ??= new MarkdownDocument(this.text)));
    } catch (error) {
      throw error instanceof LineFault ? this.#fault(error.line, error.message) : error;
    }
  }

  /** The cases that it can be taken apart into, by id. A Markdown file has none or several. */
  split(): Split {
    this.#cases ??= this.#parsing((markdown) => {
      const found = isFeaturePath(this.path) ? readFeature(this.text) : markdown().cases();
      return { evidence: "partly", warnings: [], ...found, cases: byId(found?.cases ?? []) };
    });
    return this.#cases;
  }

  #whole(): SuiteDocument<LocatedStep> {
    if (isFeaturePath(this.path)) {
      const [warning] = this.split().warnings;
      throw this.#fault(
        warning?.line ?? 1,
        warning?.message ?? 'it has no scenario. Begin one with "Scenario:", under "Feature:".',
      );
    }
    const { steps, warnings } = this.#parsing((markdown) => markdown().whole());
    const [warning] = warnings;
    if (steps.length > 0)
      return { text: this.text, steps: numbered(steps), hash: hashOf(this.text), warnings };
    throw this.#fault(
      warning?.line ?? 1,
      `this suite has no steps${warning ? `: ${warning.message}` : ". Write them as a list, one step to an item."}`,
    );
  }

  /** The case `id`, or the whole file as one suite. */
  read(id?: string): SuiteDocument<LocatedStep> {
    if (id === undefined) {
      this.#suite ??= this.#whole();
      return this.#suite;
    }
    const { cases, warnings } = this.split();
    const found = cases.get(id);
    if (found)
      return {
        text: found.text,
        steps: numbered(found.steps),
        hash: hashOf(found.essence),
        line: found.line,
        warnings,
      };
    const known =
      cases.size > 0 ? ` Its cases are: ${[...cases.keys()].slice(0, 20).join(", ")}` : " It holds one test.";
    throw this.#fault(1, `it has no case "${id}".${didYouMean(id, cases.keys()) || known}`);
  }
}

export const readSuite = (path: string, id?: string): SuiteDocument<LocatedStep> =>
  SuiteFile.open(path).read(id);
