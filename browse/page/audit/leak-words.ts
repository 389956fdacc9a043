// Tells a value that leaked out of the code from a sentence that is about such values.

/** No sentence has these. */
const CERTAIN =
  /\[object [A-Z]\w+\]|\p{Sc} ?-?(?:NaN|undefined)\b|\b(?:NaN|undefined) ?[%\p{Sc}]|\b(NaN|undefined)[ /:.-]\1\b/u;
const PLACEHOLDER = /\{\{\{?\s*[A-Za-z_$][\w.$|:' -]*\}\}/;
const WORD = /(?<![\w"'“‘./#-])(undefined|NaN|Invalid Date)(?![\w"'”’(-])/g;
/** After these, the word is being used as English uses it. */
const GRAMMAR =
  /\b(is|are|was|were|be|been|being|remains?|stays?|left|leaves?|becomes?|considered|otherwise|still|not|an?|the|any|as|or|and|nor|but|if|when|it|them|returns?|yields?|gives?|means?|value|word|\w+ly)\s+$/i;
/** Before these, it is an adjective. */
const NOUNS =
  /^\s+(behaviou?rs?|values?|variables?|terms?|results?|states?|symbols?|references?|names?|order|fields?|errors?)\b/i;
const SHORT = 8;

/**
 * The leaked value in the text of one block, if any. On a page that is about code, only what
 * cannot be prose counts.
 */
export function leakIn(text: string, isAboutCode: boolean): { value: string; at: number } | undefined {
  const certain = CERTAIN.exec(text) ?? (isAboutCode ? null : PLACEHOLDER.exec(text));
  if (certain) return { value: certain[0], at: certain.index };
  if (isAboutCode) return undefined;
  const isShort = text.split(/\s+/).length <= SHORT;
  for (const { 0: value, index: at } of text.matchAll(WORD)) {
    const after = text.slice(at + value.length);
    if (GRAMMAR.test(text.slice(0, at)) || NOUNS.test(after)) continue;
    const standsAsValue =
      !/^\s+\p{Ll}/u.test(after) || /^\s+(is|has|was|on|at|for|items?|results?|\w+ ago)\b/.test(after);
    if (isShort || standsAsValue || /[:\d]\s*$/.test(text.slice(0, at))) return { value, at };
  }
  return undefined;
}
