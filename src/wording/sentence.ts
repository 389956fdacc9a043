// Reads one step: whether it acts, expects or does both, and which of its words do which.

import { blankQuotes, withoutQuotes } from "../text/literals.ts";
import { type Keyword, type Keywords, keywordOf } from "./keywords.ts";
import { BEGINS_WITH_NOUN, EXPECTS, IS_ASIDE, ORDERS_CHECK, STATES } from "./outcomes.ts";
import { labelOf, type Role } from "./roles.ts";
import { ASKS_FOR_ACTION, IS_ORDER, PRECONDITION, REMARK } from "./vocabulary.ts";

export interface Reading {
  /** It says what must be true, so only a passing check can account for it. */
  isExpectation: boolean;
  /** It is a precondition or a remark, for which a note will do. */
  isContext?: boolean;
  /** The words that say what to do, and those that say what must come of it. Neither is given if all its words do the one or the other. */
  action?: string;
  outcome?: string;
  /** None of its words says that it acts, so it is an action only for want of better. */
  isUnclear?: boolean;
}

export interface WrittenStep extends Reading {
  text: string;
  line: number;
}

/** Where a step stands. */
export interface Setting {
  role?: Role;
  previous?: Reading;
  /** A bare statement is an outcome here, and not a description of the start. */
  expectsOutcome: boolean;
  /** It has a box to tick, so it is something to check unless it is something to do. */
  isTask?: boolean;
  keywords: Keywords;
}

type Kind = "given" | "action" | "outcome";

interface Clause {
  /** What parts it from the clause before. */
  joint: string;
  text: string;
}

const ARROW = /[→⇒➜➔⟶➡]|[-=]{1,2}>/;
const JOINT = new RegExp(
  [
    String.raw`\s?(?:${ARROW.source})\ufe0f?\s?`,
    String.raw`(?<!\b(?:e\.g|i\.e|etc|vs|\d(?=\. \p{Ll})))[.!?;]\s|[。；！]\s?|\s[-–—]\s`,
    String.raw`(?:,\s|[，、]\s?|\s)(?:(?:and|but|y|e|et|puis|und|и|а)\s|(?=then\s))|,\s|[，、]\s?|(?<=\S\S)并且?|(?<=[하르]고)\s`,
    String.raw`\sto\s(?=(?:verify|confirm|check|ensure|make sure|see)\s)|:\s|\s\((?=expect|should|must|verify)`,
    // A keyword in the middle of a line shows itself by its capital, and a label by its colon.
    String.raw`\s(?=(?:\p{Lu}\p{L}+|WHEN|THEN)[\s:]|(?:预期|期望|期待|기대|예상|那么|ならば|그러면))`,
  ].join("|"),
  "gu",
);
const ENDS_SENTENCE = /[.!?;。；！]|\s[-–—]\s/;
const LEAD =
  /^(?:[^\p{L}\p{N}"]+|(?:now|also|finally|next|first|please|visually|then|luego|depois|затем),? )+/iu;
const NAVIGATES = /^(?:go|navigate|open|select|choose)\b|\b(?:menu|settings|file|edit|view|tools)\b/i;

function clausesOf(text: string, keywords: Keywords): Clause[] {
  const blanked = blankQuotes(text);
  const clauses: Clause[] = [];
  let [from, joint] = [0, ""];
  for (const { 0: found, index } of blanked.matchAll(JOINT)) {
    const end = index + found.length;
    const ahead = blanked.slice(end, end + 60);
    const isCapital = found === " " && !ahead.startsWith("then ");
    const meaning = isCapital && keywordOf(ahead, keywords)?.meaning;
    const isLabelled = isCapital && labelOf(ahead)?.role === "expected" && /^\S+(?: \S+)? ?[:：]/.test(ahead);
    if (index <= from || (isCapital && !isLabelled && meaning !== "when" && meaning !== "then")) continue;
    clauses.push({ joint, text: text.slice(from, index) });
    [from, joint] = [end, text.slice(index, end)];
  }
  return [...clauses, { joint, text: text.slice(from) }];
}

const proseOf = (text: string): string => withoutQuotes(text).replace(LEAD, "").trim();

/** What a clause is by its own words, if they tell. A `statement` is an outcome only in the right place. */
function senseOf(text: string): "check" | "outcome" | "action" | "statement" | undefined {
  const prose = proseOf(text);
  if (ORDERS_CHECK.test(prose)) return "check";
  if (EXPECTS.test(prose)) return "outcome";
  if (IS_ORDER.test(prose)) return "action";
  return STATES.test(prose.replace(/ ?\([^()]*\)/g, ""))
    ? "statement"
    : ASKS_FOR_ACTION.test(prose)
      ? "action"
      : undefined;
}

/** Whether words, taken alone, leave no doubt that they are an expectation. */
export const plainlyExpects = (text: string): boolean => ["check", "outcome"].includes(senseOf(text) ?? "");

export const plainlyActs = (text: string): boolean => senseOf(text) === "action";

/** In "Open Settings → Profile" the arrow leads through a menu, and to no result. */
function isPath(clauses: Clause[], at: number): boolean {
  const prose = proseOf(clauses[at]?.text ?? "").replace(/[.。]$/, "");
  if (prose.split(" ").length > 3 || /^\p{Ll}/u.test(prose)) return false;
  const [before, after] = [clauses[at - 1], clauses[at + 1]];
  if (ARROW.test(after?.joint ?? "")) return true;
  return (
    NAVIGATES.test(
      clauses
        .slice(0, at)
        .map(({ text }) => text)
        .join(" ")
        .slice(-200),
    ) &&
    before !== undefined &&
    !/\b(?:error|message|toast|page|dialog)\b/i.test(prose)
  );
}

const KINDS: Record<Keyword, Kind | undefined> = {
  given: "given",
  when: "action",
  // biome-ignore lint/suspicious/noThenProperty: it is Gherkin's keyword, and this is never awaited
  then: "outcome",
  and: undefined,
};

/** The kind of each clause. One that does not say is left open, to go with its neighbours. */
function kindsOf(clauses: Clause[], setting: Setting, first: Kind | undefined): (Kind | undefined)[] {
  const kinds: (Kind | undefined)[] = [];
  let current = first;
  let hasKeywords = false;
  for (const [at, { joint, text }] of clauses.entries()) {
    const isArrow = ARROW.test(joint) || (at === 0 && text.search(ARROW) === 0);
    const begins = at === 0 || isArrow || ENDS_SENTENCE.test(joint);
    const bare = text.replace(/^[^\p{L}\p{N}"]+/u, "");
    const keyword = keywordOf(bare, setting.keywords);
    const isKeyword: boolean = begins || hasKeywords || /^\p{Lu}/u.test(bare);
    const said: Kind | undefined = keyword && isKeyword ? KINDS[keyword.meaning] : undefined;
    const sense = senseOf(keyword && isKeyword ? bare.slice(keyword.length) : text);
    const isLabel = labelOf(`${bare}${clauses[at + 1]?.joint ?? ""}`)?.role === "expected";
    // Once the expecting has begun, only a new sentence or a plain "and click" ends it.
    const mayAct =
      current !== "outcome" ||
      (first !== "outcome" &&
        IS_ORDER.test(proseOf(text)) &&
        (begins || !EXPECTS.test(clauses[at - 1]?.text ?? "")));
    const mayState =
      current === "action"
        ? begins || /\band\b|[，、:]/.test(joint) || (setting.isTask === true && joint === ", ")
        : current === undefined && setting.expectsOutcome;
    const isAside = IS_ASIDE.test(text) && !/["“\d]/.test(text);
    hasKeywords ||= said === "given" || said === "action";

    let kind: Kind | undefined;
    if (said === "outcome" || isLabel)
      kind = sense === "action" && !/^then/i.test(bare) && !hasKeywords && !isLabel ? "action" : "outcome";
    else if (said && (at === 0 ? first !== "outcome" : hasKeywords))
      kind = said === "action" && sense === "outcome" ? "outcome" : said;
    else if (current === "given" && !begins) kind = undefined;
    else if (sense === "check" || sense === "outcome") kind = "outcome";
    else if (sense === "action" && mayAct) kind = "action";
    else if (sense === "statement" && ((mayState && !isAside) || isArrow)) kind = "outcome";
    else if (!sense && mayState && (begins || joint === ": ") && BEGINS_WITH_NOUN.test(bare) && !isAside)
      kind = "outcome";
    else if (isArrow && !isPath(clauses, at)) kind = "outcome";

    // Whatever leads up to "and verify", an arrow or a label is what is done first.
    const isLedUpTo = isArrow || isLabel || said || (sense === "check" && (begins || /\p{L}/u.test(joint)));
    if (kind === "outcome" && current === undefined && at > 0 && isLedUpTo) kinds[0] = "action";
    kinds.push(kind);
    current = kind ?? current;
  }
  return kinds;
}

function wordsByKind(
  clauses: Clause[],
  kinds: (Kind | undefined)[],
  first: Kind,
): Partial<Record<Kind, string>> {
  const parts: Partial<Record<Kind, string>> = {};
  let current = first;
  for (const [at, { joint, text }] of clauses.entries()) {
    const kind = kinds[at] ?? current;
    const before = parts[kind];
    parts[kind] = before === undefined ? text : `${before}${kind === current ? joint : "; "}${text}`;
    current = kind;
  }
  return parts;
}

/** What a step is if its words say nothing else. */
function presumed(text: string, { role, previous, keywords }: Setting): Kind | undefined {
  if (role === "expected") return "outcome";
  const keyword = keywordOf(text, keywords);
  if (keyword?.meaning === "and" && previous?.isContext) return "given";
  const goesOn = keyword?.meaning === "and" && previous?.isExpectation;
  const isOrder = IS_ORDER.test(proseOf(text.slice(keyword?.length ?? 0)));
  return (goesOn || role === "checks") && !isOrder ? "outcome" : undefined;
}

/** `text` is the step without its label. */
export function readSentence(text: string, setting: Setting): Reading {
  const { role, keywords } = setting;
  const opener = keywordOf(text, keywords)?.meaning;
  const prose = withoutQuotes(text);
  const isAside = role === "given" || role === "note" || REMARK.test(prose);
  if (
    isAside &&
    opener !== "when" &&
    opener !== "then" &&
    !(opener === "and" && !setting.previous?.isContext)
  )
    return { isExpectation: false, isContext: true };

  const clauses = clausesOf(text, keywords);
  const isScenario = opener === "given" || opener === "when";
  const first = isScenario
    ? undefined
    : (presumed(text, setting) ?? (PRECONDITION.test(prose) ? "given" : undefined));
  const kinds = kindsOf(clauses, setting, first);
  const { action, outcome } = wordsByKind(clauses, kinds, first ?? kinds.find(Boolean) ?? "action");
  if (outcome === undefined && isScenario && role === "expected")
    return { isExpectation: true, outcome: text };
  if (outcome === undefined && action === undefined) return { isExpectation: false, isContext: true };
  if (outcome === undefined)
    return { isExpectation: false, ...(!kinds.some(Boolean) && { isUnclear: true }) };
  const isWhole = action === undefined && outcome === text && first !== "outcome";
  return { isExpectation: true, ...(action !== undefined && { action }), ...(!isWhole && { outcome }) };
}
