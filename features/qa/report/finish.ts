import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Eta } from "eta";
import { writeAtomic, writeJson } from "../../../src/files/write.ts";
import { printable } from "../../../src/text/display.ts";
import { collapseSpace } from "../../../src/text/match.ts";
import { proseEngine } from "../../../src/text/template.ts";
import type { Audit } from "../audit/schema.ts";
import { baselineOf, formatComparison, readBaseline } from "../score/baseline.ts";
import { asBaselineIssue, type Outcome, outcomeOf } from "./outcome.ts";
import { isOpen, type Report } from "./schema.ts";
import { addFinding, type ReportStore } from "./store.ts";

const COVERAGE_WORDS = {
  covered: "Covered by E2E",
  "needs-e2e": "Needs an E2E test",
  manual: "Manual only",
  blocked: "Blocked",
};

/** Text from a page or an agent, as one line that Markdown shows as it is. */
const markdownText = (text: string): string =>
  collapseSpace(printable(text)).replace(/[\\`*_[\]<>|&~]|^[#+-]/g, "\\$&");

function markdownBlock(text: string): string {
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}text\n${printable(text)}\n${fence}`;
}

/** Brings the report in line with an audit taken after the fixes. */
export function reconcile(report: Report, audit: Audit, folder: string): void {
  const found = new Set(audit.findings.map(({ id }) => id));
  for (const issue of report.issues) {
    if (issue.fingerprint === undefined || issue.status === "dismissed") continue;
    const isStillThere = found.delete(issue.fingerprint);
    if (isStillThere && issue.status === "verified") {
      Object.assign(issue, {
        status: "best-effort",
        note: "Its flow passes, but the last audit still found it.",
      });
    }
    const wasLookedAt = audit.pages.includes(issue.url ?? "");
    if (!isStillThere && wasLookedAt && ["open", "deferred"].includes(issue.status)) issue.status = "gone";
  }
  const missed = report.pages?.filter((page) => !audit.pages.includes(page)) ?? [];
  if (missed.length > 0) {
    report.scope.push(
      `The audit after the fixes did not reach ${missed.slice(0, 5).join(", ")}${missed.length > 5 ? ` and ${missed.length - 5} more` : ""}.`,
    );
  }
  const fresh = audit.findings.filter(({ id }) => found.has(id));
  report.introduced.push(...fresh.map((finding) => addFinding(report, finding, folder).id));
}

/** Adds the deferred findings to the project's TODOS.md, if it keeps one. Returns how many are new there. */
export function noteInTodos(project: string, report: Report): number {
  const path = join(project, "TODOS.md");
  if (!existsSync(path)) return 0;
  const text = readFileSync(path, "utf8");
  const deferred = report.issues.filter(
    ({ status, title }) => status === "deferred" && !text.includes(markdownText(title)),
  );
  if (deferred.length === 0) return 0;
  const lines = deferred.map(({ id, title, severity, url, steps, note = "" }) => {
    const sentences = [
      `${title} (${[id, severity, url].filter(Boolean).join(", ")})`,
      note,
      `To see it: ${steps.join("; ")}`,
    ];
    return `- [ ] ${sentences.map((sentence) => `${markdownText(sentence).replace(/\.$/, "")}.`).join(" ")}`;
  });
  const section = ["", "", `## Deferred by QA on ${report.started_at.slice(0, 10)}`, "", ...lines, ""];
  writeAtomic(path, text.trimEnd() + section.join(text.includes("\r\n") ? "\r\n" : "\n"));
  return deferred.length;
}

/** Writes the Markdown, the HTML and the baseline, and closes the report. */
export function finishReport(store: ReportStore, summary: string | undefined): Outcome {
  return store.update((report) => {
    const outcome = outcomeOf(
      report,
      report.baseline === undefined ? undefined : readBaseline(report.baseline),
    );
    Object.assign(report, { summary, finished_at: new Date().toISOString() });
    const view = {
      report,
      outcome,
      dismissed: report.issues.filter(({ status }) => status === "dismissed"),
      comparison: outcome.baseline && formatComparison(outcome.baseline),
      coverageWords: COVERAGE_WORDS,
      isOpen,
    };
    const markdown = proseEngine(import.meta.dir).render("report.md.eta", {
      ...view,
      text: markdownText,
      fenced: markdownBlock,
    });
    const html = new Eta({ views: import.meta.dir }).render("report.html.eta", {
      ...view,
      pictureUrl: (kept: string) => store.pictureUrl(kept),
    });
    writeAtomic(join(store.folder, "report.md"), `${markdown.replace(/\n{3,}/g, "\n\n").trim()}\n`);
    writeAtomic(join(store.folder, "report.html"), html);
    const { healthScore, cappedScore, categoryScores } = outcome;
    writeJson(
      join(store.folder, "baseline.json"),
      baselineOf(
        report.target,
        { healthScore, cappedScore, categoryScores },
        outcome.issues.filter(isOpen).map(asBaselineIssue),
      ),
    );
    return outcome;
  });
}
