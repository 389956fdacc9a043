import { z } from "zod";
import { mismatch } from "../../src/driver/setback.ts";
import { flag } from "../../src/driver/table.ts";
import { failed } from "../../src/errors/failure.ts";
import { quote } from "../../src/text/display.ts";
import { RULES, type Rule, type Sighting } from "../audit/finding.ts";
import { inspectPage, poorVitals } from "../audit/inspect.ts";
import { fromLogs } from "../audit/logged.ts";
import type { Call } from "../call/call.ts";
import { letSettle } from "../call/changes.ts";
import { defineCheck, defineRead } from "./define.ts";

/** The rules that one page is enough to judge. The others take a crawl, or a probe. */
export const PAGE_RULES = Object.keys(RULES).filter(
  (rule) => !/link|anchor|404|button|form/.test(rule),
) as Rule[];

async function findingsHere(call: Call): Promise<Sighting[]> {
  const { session } = call;
  const tab = await session.tab();
  const { page } = tab;
  if (!/^(https?|file):/.test(page.url())) throw failed("No page is open. Run: browse goto URL");
  await letSettle(call);
  const found = [
    ...fromLogs({
      console: session.logs.console.since(session.logs.lastLoad.console),
      requests: session.logs.requests.since(session.logs.lastLoad.requests),
      origin: new URL(page.url()).origin,
    }),
    ...(await poorVitals(page)),
  ];
  await inspectPage(page, (more) => void found.push(...more));
  return [...new Map(found.map((each) => [each.id, each])).values()];
}

export const audit = defineRead({
  name: "audit",
  summary: "Run the audit's rules on the page as it is now: errors, accessibility, layout, leaked values",
  args: z.object({}),
  example: "audit",
  async run(call) {
    const data = (await findingsHere(call)).map(({ mark: _, ...finding }) => finding);
    if (data.length === 0) return { text: "no findings", data };
    return {
      page: data.flatMap(({ id, severity, title, evidence }) => [
        `${id} ${severity}: ${title}`,
        ...evidence.split("\n").map((line) => ` ${line}`),
      ]),
      data,
    };
  },
});

export const expectNoFinding = defineCheck({
  name: "expect no-finding",
  summary: "The audit finds nothing on this page with this id, or under this rule",
  args: z.object({
    id: z
      .string()
      .regex(new RegExp(`^(${PAGE_RULES.join("|")})(-[\\w-]+)?$`), `the rules are ${PAGE_RULES.join(", ")}`),
    not: flag("Expect that it does find that"),
  }),
  positional: ["id"],
  example: "expect no-finding phone-overflow",
  async run(call, { id, not }) {
    const all = await findingsHere(call);
    const found = all.find((each) => each.id === id || each.rule === id);
    if (not && found) return { text: `ok: ${found.title}` };
    if (not) throw mismatch("The audit does not find that.", id, `no ${id}`);
    if (found) throw mismatch(found.title, `no ${id}`, quote(found.evidence));
    // An error page has none of the real page's faults, and proves nothing.
    const { status = 200 } = call.session.logs.lastLoad.entry ?? {};
    if (status >= 400)
      throw mismatch("The page did not load.", `a page with no ${id}`, `HTTP status ${status}`);
    return { text: `ok: no ${id}` };
  },
});
