// What a selector rests on, and so whether a recording can keep it or must.
import { isRef } from "./match.ts";

const POSITIONAL = /:(nth|first|last|only)-|\bnth=|^xpath=|^\(?\.{0,2}\/|:nth\b|[+~]\s*[\w*.#[]/;
const GENERATED =
  /^(css|sc|jsx|svelte|emotion|jss|ember|radix|mui)[-\d]|^_|\\:|\d[a-z]|[a-z]\d+[A-Z]|\d{3}|^(?=.*\d)[\da-f]{8,}$/i;

export const isPositional = (selector: string): boolean => POSITIONAL.test(selector);

/** Whether a selector rests on nothing that a build or a new sort order changes. */
export function isSteadySelector(selector: string): boolean {
  const outsideQuotes = selector.replace(/"[^"]*"|'[^']*'/g, '""');
  if (isRef(selector) || POSITIONAL.test(outsideQuotes)) return false;
  if (/^(text|role)=/.test(selector)) return true;
  // An id that begins with a digit is written with an escape, and is as a rule a generated one.
  if (/#\\3\d/.test(outsideQuotes)) return false;
  const names = [...outsideQuotes.matchAll(/[.#]((?:[\w-]|\\.)+)/g)].map(([, name = ""]) => name);
  return !names.some((name) => GENERATED.test(name));
}

const STATE_CLASS =
  /^(is|has)-|--|(^|[-_])(active|selected|current|open(ed)?|closed|expanded|collapsed|checked|done|completed?|disabled|hidden|show[ns]?|visible|focus(ed)?|highlight(ed)?|error|invalid|valid|success|warning|dirty|editing|loading|read|unread|on|off|dark|starred|pinned|paid)($|[-_])/i;
const IDENTITY =
  /^(id|name|role|type|href|for|title|alt|placeholder|aria-label(ledby)?|data-(test|cy|qa|id|key|name).*|exact|level|includeHidden)$/;
const STATE_PSEUDO =
  /:(checked|disabled|enabled|focus|hover|open|modal|popover-open|(user-)?(in)?valid|indeterminate|empty|target|placeholder-shown|read-only|not\(|has\()/;

/** Whether a selector asks what state an element is in. `stateClasses` are those that the page is seen to switch. */
export function asksAboutState(selector: string, stateClasses: string[]): boolean {
  if (isRef(selector) || selector.startsWith("text=")) return false;
  const bare = selector.replace(/"[^"]*"|'[^']*'/g, '""');
  const attributes = [...bare.matchAll(/\[\s*@?([\w-]+)/g)].map(([, name = ""]) => name);
  const outside = bare.replace(/\[[^\]]*\]/g, "[]");
  const classes = [...outside.matchAll(/\.([a-z_][\w-]*)/gi)].map(([, name = ""]) => name);
  return (
    STATE_PSEUDO.test(outside) ||
    attributes.some((name) => !IDENTITY.test(name) && !/^\d/.test(name)) ||
    classes.some((name) => STATE_CLASS.test(name) || stateClasses.includes(name)) ||
    /[.#][\w-]+\.[a-z_]/i.test(outside)
  );
}

/** A description says which element is meant, so its state need not also say where that stands. */
export const withoutPosition = (selector: string): string =>
  selector.replace(/(?<=[\w\])]):(?:nth-[\w-]+\([^)]*\)|(?:first|last|only)-(?:child|of-type))/g, "");
