// Cuts a step into clauses, and tells what each is by its own words.

import { blankQuotes, withoutQuotes } from "../text/literals.ts";
import { type Keywords, keywordOf } from "./keywords.ts";
import { ENDS_IN_STATE, EXPECTS, ORDERS_CHECK, STATES } from "./outcomes.ts";
import { isExpecting, labelOf } from "./roles.ts";
import { ASKS_FOR_ACTION, IS_ORDER } from "./vocabulary.ts";

export interface Clause {
  /** What parts it from the clause before. */
  joint: string;
  text: string;
}

export const ARROW = /[→⇒➜➔⟶➡]|[-=]{1,2}>/;

const JOINT = new RegExp(
  [
    String.raw`\s?(?:${ARROW.source})\ufe0f?\s?`,
    String.raw`(?<!\b(?:e\.g|i\.e|etc|vs|\d(?=\. \p{Ll})))[.!?;]\s|[。；！]\s?|\s[-–—]\s|\s?:\s|：`,
    String.raw`(?:,\s|[，、]\s?|\s)(?:(?:and|but|y|e|et|puis|und|и|а)\s|(?=then\s))|,\s(?:which\s)?|[，、]\s?`,
    String.raw`(?<=\S\S)并且?|(?<=[点击].{1,40}[后後])|(?<=[すくる]と|たら)(?=["\p{sc=Han}\p{sc=Katakana}])|(?<=[하르][고면]|한 [뒤후])\s`,
    String.raw`\s(?:to|[+&/])\s(?=(?:verify|confirm|check|ensure|make sure|see)\s)|\s\((?=expect|should|must|verify)`,
    // A plain space, before what may be a keyword or a label.
    String.raw`(\s)(?=\p{Lu}\p{L}+[\s:]|预期|期望|期待|기대|예상|那么|ならば|그러면)`,
  ].join("|"),
  "gu",
);

/** In the middle of a line, a keyword shows itself by its capital, and a label by its colon. */
function beginsAnew(ahead: string, keywords: Keywords): boolean {
  const meaning = keywordOf(ahead, keywords)?.meaning;
  const isLabel = /^\S+(?: \S+)? ?[:：]/.test(ahead) && isExpecting(labelOf(ahead)?.role);
  return meaning === "when" || meaning === "then" || (isLabel && !/^(?:result|output)/i.test(ahead));
}

export function clausesOf(text: string, keywords: Keywords): Clause[] {
  const blanked = blankQuotes(text);
  const clauses: Clause[] = [];
  let [from, joint] = [0, ""];
  for (const { 0: found, 1: space, index } of blanked.matchAll(JOINT)) {
    const end = index + found.length;
    if (index <= from || end === text.length) continue;
    if (space && !beginsAnew(blanked.slice(end, end + 60), keywords)) continue;
    clauses.push({ joint, text: text.slice(from, index) });
    [from, joint] = [end, text.slice(index, end)];
  }
  return [...clauses, { joint, text: text.slice(from) }];
}

/** `check` orders one, `outcome` has a word such as "should", and a `statement` is an outcome only in the right place. */
export type Sense = "check" | "outcome" | "order" | "statement" | "action";

const LEAD =
  /^(?:(?!\/\w)[^\p{L}\p{N}"]|(?:now|also|finally|next|first|please|visually|then|luego|depois|затем),? ){1,12}/iu;
/** What a clause is shows in its first words or its last. */
const TELLING_LENGTH = 300;

export function proseOf(text: string): string {
  const prose = withoutQuotes(text).replace(LEAD, "").trim();
  return prose.length > 2 * TELLING_LENGTH
    ? `${prose.slice(0, TELLING_LENGTH)} ${prose.slice(-TELLING_LENGTH)}`
    : prose;
}

export function senseOf(text: string): Sense | undefined {
  const prose = proseOf(text);
  if (ORDERS_CHECK.test(prose)) return "check";
  if (EXPECTS.test(prose)) return "outcome";
  const main = prose.replace(/ ?[(（][^()（）]*[)）]/g, "");
  if (ENDS_IN_STATE.test(main)) return "statement";
  if (IS_ORDER.test(prose)) return "order";
  if (STATES.test(main)) return "statement";
  return ASKS_FOR_ACTION.test(prose) ? "action" : undefined;
}

/** Whether words, taken alone, leave no doubt that they are an expectation. */
export const plainlyExpects = (text: string): boolean => ["check", "outcome"].includes(senseOf(text) ?? "");

export const plainlyActs = (text: string): boolean => ["order", "action"].includes(senseOf(text) ?? "");
