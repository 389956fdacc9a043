// Put into a page when it is audited.
import type Axe from "axe-core";
import { brokenImages, leaks } from "./content.ts";
import { clippedTexts, coveredControls, sidewaysOverflow } from "./layout.ts";
import { excerpt, highlight, markOf } from "./marks.ts";
import { outline } from "./outline.ts";
import { markSamples, SAMPLE } from "./samples.ts";
import { AUDIT_KEY, type Fault, type Violation } from "./types.ts";

/** With more elements than this, contrast is checked on samples. */
const LONG_PAGE = 1000;
const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"];

/** Breaches of WCAG A and AA that axe is sure of. Its advice and its doubts would be false alarms. */
async function accessibility(): Promise<Violation[]> {
  const axe = Reflect.get(window, "axe") as typeof Axe;
  const isLong = document.querySelectorAll("*").length > LONG_PAGE;
  const unmark = isLong ? markSamples() : undefined;
  axe.configure({ rules: [{ id: "color-contrast", selector: isLong ? `[${SAMPLE}]` : "*" }] });
  const running = axe.run(document, {
    runOnly: { type: "tag", values: WCAG },
    // Naming every element that passed takes axe longer than finding those that did not.
    resultTypes: ["violations"],
    selectors: false,
    elementRef: true,
    iframes: false,
    preload: false,
  });
  const { violations } = await running.finally(unmark);
  return violations.map(({ id, impact, help, nodes }) => ({
    id,
    help,
    impact: impact ?? "moderate",
    count: nodes.length,
    examples: nodes
      .slice(0, 3)
      .map(
        ({ html, any, all, none }) =>
          `${excerpt(html.replaceAll(` ${SAMPLE}=""`, ""), 160)}: ${[...any, ...all, ...none][0]?.message ?? ""}`,
      ),
    mark: markOf(nodes[0]?.element ?? document.documentElement),
  }));
}

const inspector = {
  outline,
  accessibility,
  highlight,
  content: (): Fault[] => [...brokenImages(), ...leaks()],
  layout: (): Fault[] => [...clippedTexts(), ...coveredControls()],
  phoneLayout: (): Fault[] => [...sidewaysOverflow(), ...clippedTexts()],
};

export type Inspector = typeof inspector;

if (!(Symbol.for(AUDIT_KEY) in window))
  Object.defineProperty(window, Symbol.for(AUDIT_KEY), { value: inspector });
