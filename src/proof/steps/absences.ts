// What a step says is not there.

import { quote } from "../../text/display.ts";
import { numberQuotes, quotedIn, withoutQuotes } from "../../text/literals.ts";
import { containsPhrase } from "../../text/match.ts";

/** Words with which a step can say that something is absent. */
const ABSENCE = new RegExp(
  [
    "n['’]t\\b",
    "\\b(no|not|cannot|never|none|nothing|neither|nor|without|only|instead|rather|except|but|other than)\\b",
    "\\b(gone|absent|missing|hid|invisible|empt|disappear|vanish|remov|delet|clear|clos|dismiss|leav|left)",
    "\\b(goes away|went away|drop|stop|replac|renam|exclud|omit|filter|lack|chang|collaps|expir)",
    "(?<!\\p{L})(pas|plus|sans|aucune?|nicht|kein\\p{L}*|ohne|niet|geen|non|não|sem|sin|nie|inte|ikke|не|нет|без)(?!\\p{L})",
    "dispar|desapar|verschw|исчез|사라|ない|ません|消|不|没|沒|无|않|없",
  ].join("|"),
  "iu",
);

export const speaksOfAbsence = (text: string): boolean => ABSENCE.test(withoutQuotes(text));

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
const SENTENCE = String.raw`(?<=^|[;:.] |\b(?:then|verify|expect|ensure|assert|check|confirm|make sure),? (?:that )?)`;
const CLAUSE = String.raw`(?<=, |\b(?:and|but) )`;
const LACKS = either(`${NOT} (?:show|contain|list|include|display)s?, but not, instead of`);
const NO = "(?:there is|there are|shows|has|with|and|but) no";
/** `no "Mug" entry left` is an absence, and `no "Mug" is sold out` need not be. */
const NOUNS = String.raw`(?: (?!(?:is|are|was|has|as|that|which|with|without|twice|marked)\b)\w+(?<!ed)){0,2}?`;

const ABSENT = new RegExp(
  [
    `${SENTENCE}${QUOTE}(?:(?:, ${QUOTE})* and ${QUOTE})? ${IS_GONE}`,
    `${CLAUSE}${QUOTE} ${IS_GONE}`,
    String.raw`\b${LACKS} ${QUOTE}(?: or ${QUOTE})*${END}`,
    String.raw`\b${NO} ${QUOTE}(?: or ${QUOTE})*${NOUNS}${END}`,
  ].join("|"),
  "gi",
);

const FOREIGN_GONE = either(
  [
    "(?:ya |já )?(?:no|não) (?:deve |debe )?(?:aparece(?:r)?|se muestra|é exibid[oa])(?: mais)?, desaparece",
    "n['’]appara[iî]t (?:plus|pas), n['’]est (?:plus|pas) (?:visible|affichée?), dispara[iî]t",
    "(?:wird|ist) nicht (?:mehr )?(?:angezeigt|sichtbar), erscheint nicht(?: mehr)?, verschwindet",
    "(?:больше )?не отображается, исчез(?:ает|ла|ло)?, 不再?(?:显示|出现), 消失, 表示されない, 消える, 표시되지 않\\p{L}+, 사라\\p{L}+",
  ].join(", "),
);
const FOREIGN_LEAD = `^(?:${either("então, entonces, alors, dann, тогда, то, e, y, et, und, и")} |那么|ならば|그러면 )?`;
const FOREIGN_THING = either(
  "[oa] (?:botão|mensagem|item), el (?:botón|mensaje|artículo), le (?:bouton|message), (?:der|die) (?:button|meldung), кнопка, сообщение",
);
/** Only where the quote is all of the subject, or all that follows. */
const FOREIGN_ABSENT = new RegExp(
  String.raw`${FOREIGN_LEAD}(?:(?:${FOREIGN_THING} )?"\d+" ?[がは이가은는]? ?${FOREIGN_GONE}(?= (?:dans|de|d[oau]|n[oa]|en|im|in|в|из|на) |こと|[.。]?$)|(?:页面)?${FOREIGN_GONE} ?"\d+"[.。]?$)`,
  "giu",
);

/**
 * The quoted strings that a step plainly says are not there. A wrong guess would make a suite
 * impossible to prove, so any other wording, such as `"Save" is not disabled`, is left to the agent.
 */
export function absentIn(text: string, { isEnglishOnly = false } = {}): string[] {
  const numbered = numberQuotes(text);
  const phrases = [numbered.match(ABSENT), !isEnglishOnly && numbered.match(FOREIGN_ABSENT)]
    .flatMap((found) => found || [])
    .join(" ");
  const all = quotedIn(text);
  const others = all.filter((_, at) => !phrases.includes(`"${at}"`));
  // In `"Save changes" instead of "Save"`, the word stays on the page.
  const isPartOfOther = (quoted: string): boolean =>
    others.some((other) => other !== quoted && containsPhrase(other, quoted));
  return all.filter((quoted, at) => phrases.includes(`"${at}"`) && !isPartOfOther(quoted));
}

/** A literal as the prompt and `validate` show it: `"Mug"`, or `no "Mug"` if it is among the `absent`. */
export const asWanted = (literal: string, absent: string[]): string =>
  `${absent.includes(literal) ? "no " : ""}${quote(literal)}`;
