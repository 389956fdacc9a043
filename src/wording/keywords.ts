// Given, When and Then, in all the languages that Gherkin has them in.

import languages from "@cucumber/gherkin/dist/gherkin-languages.json" with { type: "json" };

export type Keyword = "given" | "when" | "then" | "and";

/** A keyword in lower case, with the space that must follow it, and what it means. */
type Entry = [word: string, meaning: Keyword];

/** By their first letter, the longest first. */
export type Keywords = ReadonlyMap<string, Entry[]>;

type Language = (typeof languages)["en"];

/** Their Then and And are known in any suite. Another language must show itself, since "Dan" and "Ja" are also just words. */
const COMMON = ["es", "pt", "fr", "de", "it", "ru", "zh-CN", "zh-TW", "ja", "ko"] as const;
/** Gherkin has these for Then, and prose has them for "next". */
const NEXT = ["затем ", "donc "];

const entriesOf = ({ given, when, then, and, but }: Language): Entry[] =>
  (
    [
      ["and", [...and, ...but]],
      ["given", given],
      ["when", when],
      ["then", then],
    ] as const
  ).flatMap(([meaning, all]) =>
    all.filter((word) => word !== "* ").map((word): Entry => [word.toLowerCase(), meaning]),
  );

const ENGLISH = entriesOf(languages.en);
const EVERYWHERE = [
  ...COMMON.flatMap((code) => entriesOf(languages[code])).filter(
    ([word, meaning]) => meaning === "and" || (meaning === "then" && !NEXT.includes(word)),
  ),
  ...ENGLISH,
];
const LONGEST = 24;

/** Of two with the same word, the later counts. */
const indexed = <Each extends [string, ...unknown[]]>(entries: Each[]): Map<string, Each[]> =>
  Map.groupBy(
    entries.toReversed().sort(([one], [other]) => other.length - one.length),
    ([word]) => word.charAt(0),
  );

/** Those that `text` begins with. A comma or a colon may stand for a keyword's space. */
function openersOf<Each extends [string, ...unknown[]]>(
  text: string,
  index: ReadonlyMap<string, Each[]>,
): Each[] {
  const fitting = index.get(text.charAt(0).toLowerCase());
  if (!fitting) return [];
  const start = `${text.slice(0, LONGEST).toLowerCase()} `.replace(/[,:：*_]/g, " ").replaceAll("’", "'");
  return fitting.filter(([word]) => start.startsWith(word));
}

/** The longest keyword that `text` begins with. */
export function keywordOf(
  text: string,
  keywords: Keywords,
): { meaning: Keyword; length: number } | undefined {
  const [found] = openersOf(text, keywords);
  return found && { meaning: found[1], length: found[0].length };
}

const USUAL = indexed(EVERYWHERE);
const CLAUSE_START = /(?:^|[,;，；、。]|\*\*|<br>|\|)[^\p{L}\n]{0,12}(?=(\p{L}.{0,23}))/gmu;
let foreign: Map<string, [...Entry, language: Language][]> | undefined;

/** The keywords of a document: the usual ones, and those of each language whose Then it uses after a Given or a When. */
export function keywordsIn(text: string): Keywords {
  foreign ??= indexed(
    Object.entries(languages)
      .filter(([code]) => !/^en\b/.test(code))
      .flatMap(([, language]) =>
        entriesOf(language).map((entry): [...Entry, Language] => [...entry, language]),
      ),
  );
  const begun = new Set<Language>();
  const used = new Set<Language>();
  for (const [, clause = ""] of text.matchAll(CLAUSE_START)) {
    for (const [word, meaning, language] of openersOf(clause, foreign)) {
      if (meaning === "given" || meaning === "when") begun.add(language);
      else if (meaning === "then" && begun.has(language) && !NEXT.includes(word) && /^\P{Ll}/u.test(clause))
        used.add(language);
    }
  }
  return used.size === 0 ? USUAL : indexed([...[...used].flatMap(entriesOf), ...EVERYWHERE]);
}

export const keywordsOf = (code: string): Keywords =>
  indexed([...ENGLISH, ...entriesOf(languages[code as "en"] ?? languages.en)]);

/** The language of a feature file that does not say. Several may share the word that it begins with. */
export function languageOfFeature(word: string, lines: string[]): string {
  const fitting = Object.entries(languages).filter(([, { feature }]) => feature.includes(word));
  const known = ([, { given, when, then }]: (typeof fitting)[number]): number =>
    lines.filter((line) => [...given, ...when, ...then].some((each) => line.trimStart().startsWith(each)))
      .length;
  return (
    fitting.map((each) => ({ code: each[0], known: known(each) })).sort((a, b) => b.known - a.known)[0]
      ?.code ?? "en"
  );
}

type Section = "feature" | "background" | "scenario" | "examples";

/** "Example" is a scenario to Gherkin, and to nobody else. The pirates' words are just words too. */
const SECTIONS = new Map(
  Object.entries(languages)
    .filter(([code]) => !code.startsWith("en-"))
    .flatMap(([, { feature, rule, background, scenario, scenarioOutline, examples }]) =>
      Object.entries({
        examples: examples.slice(0, 1),
        feature: [...feature, ...rule],
        background,
        scenario: [...scenario.slice(scenario.length > 1 ? 1 : 0), ...scenarioOutline],
      }).flatMap(([section, all]) => all.map((word) => [word.toLowerCase(), section as Section] as const)),
    ),
);

export const sectionOf = (label: string): Section | undefined => SECTIONS.get(label.toLowerCase());
