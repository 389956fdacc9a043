// Whether reading takes time in proportion to size: seeded scraps of text, each repeated to one size and to eight times that.
import fc from "fast-check";
import { parseDescription } from "../../browse/tree/description.ts";
import { parseDescription as parseOnPhone } from "../../executors/mobile-executor/driver/screen/description.ts";
import { asCommand } from "../../src/command-line/top-level.ts";
import { Failure, failed } from "../../src/errors/failure.ts";
import { literalsOf } from "../../src/proof/steps/demands.ts";
import { readFeature } from "../../src/scenario/gherkin.ts";
import { MarkdownDocument } from "../../src/scenario/markdown/document.ts";
import { LineFault } from "../../src/wording/limits.ts";
import { HOSTILE } from "../../test/support/hostile-text.ts";

const GROWTH = 8;
/** Time that grew with the square of the size would be 64 times as long. */
const MOST_RATIO = 24;
/** Below this, a ratio is mostly noise. */
const LEAST_MS = 100;

function readMarkdown(text: string): void {
  const document = new MarkdownDocument(text);
  for (const step of document.whole().steps) literalsOf({ number: 1, ...step });
  document.cases();
}

const readGherkin = (text: string): unknown =>
  readFeature(`Feature: F\nScenario: S\nThen ${text}`).cases.map(({ steps }) =>
    steps.map((step) => literalsOf({ number: 1, ...step })),
  );

/** A step at its limit, and a file well on its way to the limits on lines and bytes. */
const READERS = [
  {
    name: "a step",
    scraps: HOSTILE.markdown,
    size: 9_000,
    read: (text: string) => readMarkdown(`- Open it\n- Then ${text}`),
  },
  { name: "a Markdown file", scraps: HOSTILE.markdown, size: 40_000, read: readMarkdown },
  { name: "a feature file", scraps: HOSTILE.gherkin, size: 9_000, read: readGherkin },
  {
    name: "a description",
    scraps: HOSTILE.description,
    size: 400_000,
    read: (text: string) => parseDescription(`button ${text}`),
  },
  {
    name: "a phone's description",
    scraps: HOSTILE.description,
    size: 400_000,
    read: (text: string) => parseOnPhone(`button ${text}`),
  },
];

function millisecondsOf(read: (text: string) => unknown, text: string): number {
  const start = performance.now();
  try {
    read(text);
  } catch (error) {
    if (!(error instanceof LineFault || error instanceof Failure)) throw error;
  }
  return performance.now() - start;
}

await asCommand(async () => {
  for (const { name, scraps, size, read } of READERS) {
    let slowest = 0;
    const isProportional = (scrap: string): boolean => {
      const timeAt = (length: number): number =>
        millisecondsOf(read, scrap.repeat(Math.ceil(length / scrap.length)));
      const first = timeAt(size);
      const long = first < LEAST_MS ? first : Math.min(first, timeAt(size));
      slowest = Math.max(slowest, long);
      return long < LEAST_MS || long < MOST_RATIO * timeAt(size / GROWTH);
    };
    const { counterexample } = fc.check(fc.property(scraps(5), isProportional), {
      seed: Number(process.argv[2] ?? 1),
      numRuns: 600,
      endOnFailure: true,
    });
    if (counterexample)
      throw failed(
        `In ${name}, time grows faster than size for ${JSON.stringify(counterexample[0])}, repeated: ${Math.round(slowest)} ms.`,
      );
    console.log(
      `${name}: in proportion; at ${size.toLocaleString("en")} characters the slowest took ${Math.round(slowest)} ms`,
    );
  }
});
