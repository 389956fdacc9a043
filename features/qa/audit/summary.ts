import { withinSite } from "../../../browse/audit/finding.ts";
import { duration, plural, shorten } from "../../../src/text/display.ts";
import type { BaselineIssue } from "../score/baseline.ts";
import type { Audit, Finding } from "./schema.ts";

export const asIssue = ({ id, title, severity, category }: Finding): BaselineIssue => ({
  id,
  title,
  severity,
  category,
  fingerprint: id,
});

/** A finding in a few lines. `name` is what to call it by. */
export function findingLines(
  name: string,
  finding: Pick<Finding, "severity" | "category" | "title"> & Partial<Finding>,
): string[] {
  const { severity, category, title, url, page_count = 1, evidence = "", steps = [] } = finding;
  const more = page_count > 1 ? ` and ${plural(page_count - 1, "more page")}` : "";
  const where = url && URL.canParse(url) ? [`  on ${withinSite(url, new URL(url).origin)}${more}`] : [];
  const trigger =
    steps.length > 1 && !/link|404|anchor/.test(finding.rule ?? "")
      ? [`after: ${steps.slice(1).join("; ")}`]
      : [];
  const details = evidence.split("\n").filter(Boolean).slice(0, 2);
  return [
    `${name} [${severity}, ${category}] ${title}`,
    ...where,
    ...[...trigger, ...details].map((line) => `  ${shorten(line, 240)}`),
  ];
}

/** What was and was not looked at, so that a clean result is not read for more than it is. */
export function coverageLines(audit: Audit): string[] {
  const { pages, pages_left, links_unchecked, skipped, probed, duration: seconds } = audit;
  const lines = [
    `Audited ${plural(pages.length, "page")} in ${duration(seconds)}${probed ? ", with forms and buttons probed" : ""}.`,
  ];
  if (pages_left > 0)
    lines.push(`${plural(pages_left, "more page")} left out. To include them, raise --max-pages.`);
  if (links_unchecked > 0)
    lines.push(`${plural(links_unchecked, "link")} went unchecked, and may be broken.`);
  for (const [reason, entries] of Map.groupBy(skipped, (entry) => entry.reason)) {
    const some = entries.slice(0, 4).map(({ url }) => withinSite(url, new URL(url).origin));
    const remedy = /login|40[13]/.test(reason) ? " To audit behind a login, add --state NAME." : "";
    lines.push(
      `Skipped (${reason}): ${some.join(", ")}${entries.length > 4 ? ` and ${entries.length - 4} more` : ""}.${remedy}`,
    );
  }
  return lines;
}
