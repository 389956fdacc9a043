// A feature file as its cases: one for each scenario, and for each row of an outline's examples.

import type {
  Background,
  Feature,
  Step as GherkinStep,
  Pickle,
  PickleStep,
  Scenario,
} from "@cucumber/messages";
import { shorten } from "../text/display.ts";
import { collapseSpace } from "../text/match.ts";
import { outputOf, valuesOf } from "../wording/arguments.ts";
import type { Cases, Warning, WrittenCase } from "../wording/case.ts";
import { type Keywords, keywordOf, keywordsOf, languageOfFeature } from "../wording/keywords.ts";
import { LineFault, refuseOver } from "../wording/limits.ts";
import { unpasted } from "../wording/pasted.ts";
import { type Reading, readSentence, type WrittenStep } from "../wording/sentence.ts";
import { HANDLES_CONTROL } from "../wording/vocabulary.ts";

type Gherkin = typeof import("@cucumber/gherkin");

function parse(
  text: string,
  { AstBuilder, GherkinClassicTokenMatcher, Parser }: Gherkin,
): Feature | undefined {
  let count = 0;
  // The `# language:` line is often left out, and the first keyword tells as well.
  const [, word = ""] = /^[ \t]*([^#@\s][^:\n]{0,40}):/m.exec(text) ?? [];
  const matcher = new GherkinClassicTokenMatcher(languageOfFeature(word, text.split("\n", 200)));
  const parser = new Parser(new AstBuilder(() => String(count++)), matcher);
  parser.stopAtFirstError = true;
  try {
    return parser.parse(text).feature;
  } catch (error) {
    const [, line, cause] = /\((\d+):\d+\): (.*)/.exec(String(error)) ?? [];
    if (!cause) throw error;
    const got = /got '(.*)'$/.exec(cause)?.[1];
    const why = got
      ? `"${shorten(got, 60)}" is no step, scenario or table row that can stand here`
      : cause.replace(/, expected:.*/, "");
    throw new LineFault(Number(line), `this is not valid Gherkin: ${why}.`);
  }
}

function sectionsOf({ children }: Feature): (Background | Scenario)[] {
  return children
    .flatMap((child) => child.rule?.children ?? child)
    .flatMap(({ background, scenario }) => background ?? scenario ?? []);
}

const rowsOf = (section: Background | Scenario): number =>
  "examples" in section && section.examples.length > 0
    ? section.examples.flatMap(({ tableBody }) => tableBody).length
    : 1;

/** Gherkin takes any line that it does not know at the top of a section for its description. */
function warningsOn(feature: Feature, lines: string[], keywords: Keywords): Warning[] {
  const described = [feature, ...sectionsOf(feature)].flatMap(({ description, location }) => {
    const stray = description
      .split("\n")
      .find((line) => ["given", "when", "then"].includes(keywordOf(line.trim(), keywords)?.meaning ?? ""));
    if (!stray) return [];
    const message = `"${shorten(stray.trim(), 50)}" is read as a description, and became no step. A step stands under a scenario, and its keyword is spelt as in Gherkin's table.`;
    return { line: lines.indexOf(stray, location.line) + 1 || location.line, message };
  });
  const empty = sectionsOf(feature)
    .filter((section) => "examples" in section && (section.steps.length === 0 || rowsOf(section) === 0))
    .map(({ location: { line }, steps }) => ({
      line,
      message: `this scenario has no ${steps.length === 0 ? "steps" : "example rows"}, so it is no suite.`,
    }));
  return [...described, ...empty];
}

function readingOf(
  { type, text }: PickleStep,
  words: string,
  keywords: Keywords,
  before: Reading[],
): Reading {
  if (type === "Context") return { isExpectation: false, isContext: true };
  const setting = {
    keywords,
    previous: before.at(-1),
    expectsOutcome: type === "Outcome" || (type !== "Action" && before.some((step) => !step.isContext)),
  };
  const own = readSentence(text, {
    ...setting,
    role: type === "Outcome" && !HANDLES_CONTROL.test(text) ? "expected" : undefined,
  });
  if (!own.isExpectation)
    return type === "Outcome" && own.isContext
      ? { isExpectation: true, outcome: words }
      : { isExpectation: false, action: words };
  return { ...own, outcome: (own.outcome ?? text) + words.slice(text.length) };
}

function stepsOf({ steps }: Pickle, written: Map<string, GherkinStep>, keywords: Keywords): WrittenStep[] {
  const read: WrittenStep[] = [];
  for (const step of steps) {
    const { keyword, location } = written.get(step.astNodeIds[0] ?? "") as GherkinStep;
    const { docString, dataTable } = step.argument ?? {};
    const text = collapseSpace(step.text);
    const lines = docString?.content.split("\n") ?? [];
    const table = dataTable?.rows.map(({ cells }) => cells.map(({ value }) => collapseSpace(value))) ?? [];
    const words = collapseSpace(
      `${text} ${step.type === "Outcome" ? outputOf(lines) : lines.join(" ")} ${valuesOf(table)}`,
    );
    refuseOver(location.line, words.length, "characters");
    refuseOver(location.line, read.length + 1, "steps");
    const reading = readingOf({ ...step, text }, words, keywords, read);
    read.push({ text: `${keyword.replace("* ", "")}${words}`, line: location.line, ...reading });
  }
  return read;
}

/** The scenario with its background before it and its example filled in. */
function textOf(feature: Feature, scenario: Scenario, pickle: Pickle, steps: WrittenStep[]): string {
  const body = steps.flatMap(({ text }, at) => {
    // A step has these on one line, and their line ends may matter.
    const content = pickle.steps[at]?.argument?.docString?.content;
    return content === undefined ? text : [text, '"""', content, '"""'];
  });
  const head = [
    `${feature.keyword}: ${feature.name}`,
    feature.description,
    `${scenario.keyword}: ${pickle.name}`,
    scenario.description,
  ];
  return [...head.filter(Boolean), ...body].join("\n");
}

export function readFeature(source: string): Cases {
  const text = unpasted(source);
  const lines = text.split("\n");
  refuseOver(1, lines.length, "lines");
  for (const [at, { length }] of lines.entries()) refuseOver(at + 1, length, "characters");
  // Loaded only here, so that a project with no feature file does not wait for it.
  const gherkin: Gherkin = require("@cucumber/gherkin");
  const feature = parse(text, gherkin);
  if (!feature) return { cases: [], evidence: "marked", warnings: [] };

  const sections = sectionsOf(feature);
  const sizeOf = ({ steps, description }: Background | Scenario): number =>
    description.length +
    steps.reduce(
      (sum, { text, docString, dataTable }) =>
        sum +
        20 +
        text.length +
        (docString?.content.length ?? 0) +
        JSON.stringify(dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value)) ?? []).length,
      0,
    );
  const shared = sections.reduce(
    (sum, each) => sum + ("examples" in each ? 0 : sizeOf(each)),
    feature.description.length,
  );
  refuseOver(
    1,
    sections.reduce((sum, each) => sum + rowsOf(each) * (shared + sizeOf(each)), 0),
    "expansion",
  );

  const keywords = keywordsOf(feature.language);
  const byId = new Map(sections.map((section) => [section.id, section]));
  const written = new Map(sections.flatMap(({ steps }) => steps).map((step) => [step.id, step]));
  const pickles = gherkin
    .compile({ feature, comments: [] }, "", () => "")
    .filter(({ steps }) => steps.length > 0);
  const cases = [...Map.groupBy(pickles, ({ astNodeIds: [id = ""] }) => id)].flatMap(([id, rows]) =>
    rows.map((pickle, at): WrittenCase => {
      const scenario = byId.get(id) as Scenario;
      const steps = stepsOf(pickle, written, keywords);
      const text = textOf(feature, scenario, pickle, steps);
      return {
        ...{ title: scenario.name, line: pickle.location?.line ?? scenario.location.line, steps, text },
        essence: text.slice(text.indexOf(`\n${scenario.keyword}: `)),
        tags: pickle.tags.map(({ name }) => name.slice(1).replaceAll(",", "-")),
        example: scenario.examples.length > 0 ? at + 1 : undefined,
      };
    }),
  );
  return { cases, evidence: "marked", warnings: warningsOn(feature, lines, keywords) };
}
