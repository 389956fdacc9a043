import { join } from "node:path";
import { Eta } from "eta";
import { dollars, howItWent } from "../../../src/reports/wording.ts";
import { ago } from "../../../src/text/age.ts";
import { duration, plural, printable, shorten, size } from "../../../src/text/display.ts";
import { traceCommand } from "../model/failure.ts";
import { projectAddress, runAddress, suitePart } from "../model/links.ts";
import { LABELS, type State } from "../model/states.ts";
import { WITHHELD } from "../model/withheld.ts";

/** Pages load our own files, and nothing inline, so even markup that got past the escaping could not run. */
export const PAGE_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'";

const asText = (value: unknown): string => Bun.escapeHTML(printable(Bun.stripANSI(String(value ?? ""))));

const icon = (name: string): string => `<svg class="icon" aria-hidden="true"><use href="#i-${name}"/></svg>`;

const utc = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short", timeZone: "UTC" });

/** What every template has, as `h`. Only `icon` and `badge` give markup. */
const helpers = {
  ...{ ago, dollars, duration, howItWent, plural, shorten, size, traceCommand },
  ...{ projectAddress, runAddress, suitePart },
  icon,
  WITHHELD,
  label: (state: State): string => LABELS[state],
  badge: (state: State): string => `<span class="badge is-${state}">${icon(state)}${LABELS[state]}</span>`,
  date: (time: string): string => `${utc.format(new Date(time))} UTC`,
  /** An id that stays with its element from one update to the next. */
  key: (name: string): string => Bun.hash(name).toString(36),
};

const eta = new Eta({
  views: join(import.meta.dir, "views"),
  cache: true,
  escapeFunction: asText,
  functionHeader: "const h = this.config.helpers;",
  ...{ helpers },
});

export interface Page {
  view: "projects" | "project" | "run" | "suite" | "problem";
  title: string;
  /** The way here. The last is this page. */
  crumbs: { text: string; href?: string }[];
  data: object;
  /** Shown in the tab's icon. */
  state?: State;
  /** How long it may go without a look at the disk, in milliseconds. Absent if it will not change. */
  refresh?: number;
}

export function render(page: Page, site: { assets: string; isServed: boolean }): string {
  const body = eta.render(page.view, page.data);
  return eta.render("layout", { ...page, ...site, body, policy: PAGE_POLICY });
}
