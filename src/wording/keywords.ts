// Given, When and Then, in all the languages that Gherkin has them in.

import languages from "@cucumber/gherkin/dist/gherkin-languages.json" with { type: "json" };

export type Keyword = "given" | "when" | "then" | "and";

/** For each keyword in lower case, what it means. One that must be followed by a space ends in one. */
export type Keywords = ReadonlyMap<string, Keyword>;

type Language = (typeof languages)["en"];

/** Their Then and And are known in any suite. Another language must show itself, since "Dan" and "Ja" are also just words. */
const COMMON = ["es", "pt", "fr", "de", "it", "ru", "zh-CN", "zh-TW", "ja", "ko"] as const;
/** Gherkin has these for Then, and prose has them for "next". */
const NEXT = ["затем ", "donc "];

const entriesOf = ({ given, when, then, and, but }: Language): [string, Keyword][] =>
  (
    [
      ["and", [...and, ...but]],
      ["given", given],
      ["when", when],
      ["then", then],
    ] as const
  ).flatMap(([meaning, all]) =>
    all.filter((word) => word !== "* ").map((word): [string, Keyword] => [word.toLowerCase(), meaning]),
  );

const ENGLISH = entriesOf(languages.en);
const EVERYWHERE = [
  ...COMMON.flatMap((code) => entriesOf(languages[code])).filter(
    ([word, meaning]) => meaning === "and" || (meaning === "then" && !NEXT.includes(word)),
  ),
  ...ENGLISH,
];
const LONGEST = 24;

/** The longest keyword that `text` begins with. A comma or a colon may stand for its space. */
export function keywordOf(
  text: string,
  keywords: Keywords,
): { meaning: Keyword; length: number } | undefined {
  const start = `${text
    .slice(0, LONGEST)
    .toLowerCase()
    .replace(/[,:：]/g, " ")
    .replaceAll("’", "'")} `;
  for (let length = start.length; length > 0; length--) {
    const meaning = keywords.get(start.slice(0, length));
    if (meaning) return { meaning, length };
  }
  return undefined;
}

let openers: Map<string, [code: string, meaning: Keyword][]> | undefined;

/** The languages in which a keyword is a Given, a When or a Then. */
function openersOfAll(): NonNullable<typeof openers> {
  const all = Object.entries(languages).flatMap(([code, language]) =>
    entriesOf(language).map(([word, meaning]) => ({ word, code, meaning })),
  );
  const byWord = Map.groupBy(
    all.filter(({ code, meaning }) => meaning !== "and" && !/^en\b/.test(code)),
    ({ word }) => word,
  );
  return new Map([...byWord].map(([word, uses]) => [word, uses.map(({ code, meaning }) => [code, meaning])]));
}

/** The keywords of a document: English, and each language whose Then it uses after a Given or a When. */
export function keywordsIn(text: string): Keywords {
  openers ??= openersOfAll();
  const begun = new Set<string>();
  const used = new Set<string>();
  for (const [, clause = ""] of text.matchAll(
    /(?:^|[,;，；、。]|\*\*|<br>|\|)[^\p{L}\n]{0,12}(?=(\p{L}.{0,23}))/gmu,
  )) {
    const start = clause.toLowerCase().replace(/[*_,:：]+ ?/g, " ");
    for (let length = 1; length <= start.length; length++) {
      for (const [code, meaning] of openers.get(start.slice(0, length)) ?? []) {
        if (meaning !== "then") begun.add(code);
        else if (begun.has(code) && !NEXT.includes(start.slice(0, length))) used.add(code);
      }
    }
  }
  const own = [...used].flatMap((code) => entriesOf(languages[code as "en"]));
  return new Map([...own, ...EVERYWHERE]);
}

export const keywordsOf = (code: string): Keywords =>
  new Map([...ENGLISH, ...entriesOf(languages[code as "en"] ?? languages.en)]);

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
