// The quoted strings that a step plainly says are not there. A wrong guess would make a suite
// impossible to prove, so any other wording, such as `"Save" is not disabled`, is left to the agent.
import { numberQuotes, quotedIn } from "./literals.ts";

const either = (words: string): string => `(?:${words.replaceAll(", ", "|")})`;

const THING = either(
  "button, link, message, row, item, text, error, warning, banner, dialog, heading, tab, option, entry, field, badge, notice",
);
const QUOTE = String.raw`(?:(?:the|an?) )?(?:${THING} )?"\d+"(?: ${THING})?`;
const NOT = either(
  "(?:is|are|does|do|should|must) not, (?:is|are|does|do|should)n['’]t, (?:(?:is|are|should) )?no longer",
);
/** What follows may name a place, but must not turn it into a state, as "listed as sold" does. */
const END = String.raw`(?=$|[.,;:)]| (?:and|but|any ?more)\b| (?:in|on|from|among|under) the\b)`;
const IS_GONE = either(
  [
    `(?:is|are|has been|have been|should be|must be) (?:now )?(?:gone|absent|hidden|removed|deleted)${END}`,
    `(?:(?:has|have|should) )?(?:disappear(?:s|ed)?|vanish(?:es|ed)?)${END}`,
    `${NOT}(?: be)?(?: (?:there|listed|shown|displayed|visible|present|appears?|exists?)${END}|(?= (?:in|on|among) the\\b))`,
  ].join("|"),
);
/** In `the error under "Email" is gone`, the quote is not what is gone. */
const SENTENCE = String.raw`(?<=^|[;:.] |\b(?:then|that|verify|expect|ensure),? )`;
const CLAUSE = String.raw`(?<=, |\b(?:and|but) )`;
const LACKS = either(
  `${NOT} (?:show|contain|list|include|display)s?, (?:there is|there are|shows|has|and|but) no, but not`,
);

const ABSENT = new RegExp(
  [
    `${SENTENCE}${QUOTE}(?:(?:, ${QUOTE})* and ${QUOTE})? ${IS_GONE}`,
    `${CLAUSE}${QUOTE} ${IS_GONE}`,
    String.raw`\b${LACKS} ${QUOTE}(?: or ${QUOTE})*${END}`,
  ].join("|"),
  "gi",
);

export function absentIn(text: string): string[] {
  const phrases = numberQuotes(text).match(ABSENT)?.join(" ") ?? "";
  return quotedIn(text).filter((_, at) => phrases.includes(`"${at}"`));
}
