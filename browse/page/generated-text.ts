// Text that CSS puts before or after an element is text to a reader. Asking every element for it
// would double the cost of a scan, so the style sheets say which elements to ask.

type Side = "::before" | "::after";

const PSEUDO = /::?(before|after)\b/g;
const READABLE = /[\p{L}\p{N}\p{Sc}%]/u;

function collect(rules: CSSRuleList, selectors: string[]): void {
  for (const rule of rules) {
    if (rule instanceof CSSImportRule && rule.styleSheet) collect(rule.styleSheet.cssRules, selectors);
    if (rule instanceof CSSStyleRule) {
      const content = rule.style.content;
      if (content && content !== "none" && READABLE.test(content)) {
        selectors.push(rule.selectorText.includes("&") ? "*" : rule.selectorText.replace(PSEUDO, ":is(*)"));
      }
    }
    if ("cssRules" in rule) collect(rule.cssRules as CSSRuleList, selectors);
  }
}

const known = new WeakMap<CSSStyleSheet, { rules: number; selectors: string[] }>();

function selectorsOf(sheet: CSSStyleSheet): string[] {
  try {
    const cached = known.get(sheet);
    if (cached?.rules === sheet.cssRules.length) return cached.selectors;
    const selectors: string[] = [];
    collect(sheet.cssRules, selectors);
    known.set(sheet, { rules: sheet.cssRules.length, selectors });
    return selectors;
  } catch {
    // A sheet from another origin cannot be read, so it may style anything.
    return ["*"];
  }
}

/** The elements under `root` that a rule may give readable generated text. */
export function mayHaveGeneratedText(root: Document | ShadowRoot): Element[] {
  const selectors = [...root.styleSheets, ...root.adoptedStyleSheets].flatMap(selectorsOf);
  return selectors.length === 0 ? [] : Array.from(root.querySelectorAll(`:is(${selectors.join(",")})`));
}

/** Tabs often repeat their label in a hidden `::after`, to keep the room that it needs in bold. */
export function isHiddenPseudo({
  display,
  visibility,
  opacity,
  overflow,
  height,
  fontSize,
}: CSSStyleDeclaration): boolean {
  if (display === "none" || visibility !== "visible" || opacity === "0" || fontSize === "0px") return true;
  return overflow !== "visible" && height === "0px";
}

export function generatedText(element: Element, side: Side): string {
  const style = getComputedStyle(element, side);
  const literal = /^"((?:[^"\\]|\\.)*)"(?: \/ .*)?$/.exec(style.content)?.[1];
  if (!literal || !READABLE.test(literal)) return "";
  if (isHiddenPseudo(style)) return "";
  const text = literal.replace(/\\a ?/g, " ").replace(/\\(.)/g, "$1");
  return style.display === "inline" ? text : ` ${text} `;
}
