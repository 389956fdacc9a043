// What a step asks for, as far as its words tell. English is read by its grammar, and other languages by
// their commonest words. Where the words do not tell, the clauses go by what the agent did.

import type { Step } from "../../scenario/steps.ts";
import { numberQuotes, quotedIn, withoutQuotes } from "../../text/literals.ts";
import {
  ASKS_FOR,
  ASKS_FOR_ACTION,
  anyOf,
  CHANGE,
  ENGLISH,
  EXIT,
  FIELD,
  IS_CONDITIONAL,
  LOADS,
  NAMES_ADDRESS,
  NO_CHANGE,
  OUTCOME,
  POINTS,
  PRECONDITION,
  REMARK,
  REPEATS,
  STATES_OUTCOME,
  USES_CONTROL,
  words,
} from "../../wording/vocabulary.ts";

const says =
  (pattern: RegExp) =>
  ({ text }: Pick<Step, "text">): boolean =>
    pattern.test(withoutQuotes(text).trim());

/** The words that say what must be true, if it is an expectation. */
export const outcomeOf = ({ outcome, text }: Step): string => outcome ?? text;

/** The words that may say what to do. */
export const actionOf = ({ action, outcome, text }: Step): string =>
  action ?? (outcome === undefined ? text : "");

const outcomeSays =
  (pattern: RegExp) =>
  (step: Step): boolean =>
    says(pattern)({ text: outcomeOf(step) });

/** It tells someone to do something, whether or not it also says what must come of that. */
export const asksForAction = (step: Step): boolean =>
  step.action !== undefined || outcomeSays(ASKS_FOR_ACTION)(step);

/** It has a word such as click, link or button. */
export const pointsAtControl = says(POINTS);

/** It gives an address, or says to type one. */
export const namesAddress = (step: Step): boolean => NAMES_ADDRESS.test(step.text);

export const asksForLoad = says(LOADS);
export const isConditional = says(IS_CONDITIONAL);
export const asksForRepeats = says(REPEATS);
export const speaksOfTicks = says(
  anyOf(
    words(
      "(?:un)?(?:tick|check|select|mark)ed, enabled, disabled, done, completed, (?:is|are|switched|turned) (?:on|off), marcad*, отмечен*",
    ),
    "체크|선택",
  ),
);
export const speaksOfField = (step: Step): boolean => speaksOfTicks(step) || says(FIELD)(step);
export const isEnglish = says(ENGLISH);
export const saysAlready = says(
  anyOf(words("já, ya, déjà, bereits, schon, già, уже"), "이미|すでに|既に|已"),
);
export const speaksOfExit = outcomeSays(EXIT);

export const asksForShortcut = (step: Step, kind: keyof typeof ASKS_FOR): boolean =>
  ASKS_FOR[kind].test(step.text);

export const isPrecondition = (step: Step): boolean =>
  step.isContext === true ||
  ((step.action ?? step.outcome) === undefined && (says(PRECONDITION)(step) || says(REMARK)(step)));

/** It can be carried out only by using a control. */
export const needsGesture = (step: Step): boolean =>
  says(USES_CONTROL)({ text: actionOf(step) }) &&
  !isPrecondition(step) &&
  !isConditional({ text: actionOf(step) }) &&
  !NAMES_ADDRESS.test(actionOf(step)) &&
  !says(/\b(?:window|viewport|browser|device|colou?r scheme|enter the (?:shop|site|app|page))\b/i)(step);

/** It says what must be true, though without a word that marks an expectation. */
export const statesOutcome = (step: Step): boolean =>
  says(STATES_OUTCOME)(step) && !asksForAction(step) && !isPrecondition(step);

/** An English sentence that is about neither an action nor anything that could be seen. */
export const asksForNothing = (step: Step): boolean =>
  isEnglish(step) && !asksForAction(step) && !says(OUTCOME)(step);

/** "Check the cart" only says where to look, if what to find there comes next. */
export const leadsInto = (step: Step, next: Step | undefined): boolean =>
  step.isExpectation &&
  step.outcome === undefined &&
  next?.outcome !== undefined &&
  next.action === undefined;

export const saysNothingChanges = (step: Step): boolean =>
  outcomeSays(NO_CHANGE)(step) && !outcomeSays(CHANGE)(step);

const THING = "(?:(?:the|an?) )?(?:(?:button|link|tab|option|item|text|word|name|value|key) )?";
const ACTED_ON = new RegExp(
  String.raw`(?<!\b(?:the|an?|its|of|it|(?<!(?:you|i|user) )(?:should|must|will)(?: not)?) )\b(?:click|tap|press|hit|typ|enter|select|choos|pick|open|hover|tick|search|submitt?|add|delet|remov)(?:e|(?<=\b(?:s?he|user|shopper|customer|admin|visitor|and) \w+)e?s|ing)?(?: (?:on|in|over|for))? ${THING}"(\d+)"(?: (?:in|into|from) ${THING}"(\d+)")?`,
  "gi",
);
const FOREIGN_ACTED_ON = new RegExp(
  [
    String.raw`${words("clic(?:ar|ando)?, clique[rz]?, cliquant, puls(?:e|ar), pres+ion(?:e|ar), digit(?:e|ar), klick(?:en)?, нажат(?:ь|и[ияе]), нажмите, клик[ае], ввод[ае]")}(?: ${words("en, em, n[oa], sur, auf, на, по, el, le, den")})?(?: ${words("bot(?:ón|ão), bouton, button, кнопк*")})? "(\d+)"`,
    String.raw`(?:点击|单击|點擊|输入|选择) ?"(\d+)"`,
    String.raw`"(\d+)" ?(?:ボタン|버튼)?(?:を(?:クリック|タップ|押|入力|選択)|[을를]? ?(?:클릭|누르|누른|입력하|선택하))`,
  ].join("|"),
  "giu",
);
const PICTURED =
  /"(\d+)" (?:icon|symbol|glyph|arrow)\b|\b(?:e\.g\.?|for example|such as|(?:something|message|text) like|similar to|ej\.|z\. ?B\.)[,:]? "(\d+)"(?:(?:,| or|, or) "(\d+)")?(?:(?:,| or|, or) "(\d+)")?/gi;

const quotesAt = (text: string, pattern: RegExp): string[] => {
  const places = new Set([...numberQuotes(text).matchAll(pattern)].flatMap((match) => match.slice(1)));
  const all = quotedIn(text);
  const elsewhere = new Set(all.filter((_, at) => !places.has(String(at))));
  return all.filter((quoted) => !elsewhere.has(quoted));
};

/** The quoted strings that the step only clicks or types. */
export const actedOnIn = (text: string): string[] => [
  ...quotesAt(text, ACTED_ON),
  ...quotesAt(text, FOREIGN_ACTED_ON),
];

/** Those that describe a picture, as in `the "trash" icon`, or give an example, and so are no text of the app's. */
export const picturedIn = (text: string): string[] => quotesAt(text, PICTURED);
