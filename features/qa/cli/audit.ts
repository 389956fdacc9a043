import { join, resolve } from "node:path";
import { type Command, Option } from "commander";
import { SEVERITIES, type Severity } from "../../../browse/audit/finding.ts";
import { printJson, Terminal } from "../../../src/command-line/terminal.ts";
import { Exit } from "../../../src/errors/failure.ts";
import { projectOutput } from "../../../src/files/places.ts";
import { projectRoot } from "../../../src/files/project-root.ts";
import { writeJson } from "../../../src/files/write.ts";
import { printable } from "../../../src/text/display.ts";
import { timeStamp } from "../../../src/workspace/run-folder.ts";
import { asIssue, coverageLines, findingLines } from "../audit/summary.ts";
import { baselineOf, compare, formatComparison, readBaseline } from "../score/baseline.ts";
import { isAtLeast, scoreOf, verdictOf } from "../score/score.ts";
import { type AuditFlags, audit as runAudit, withAuditFlags } from "./audit-flags.ts";

interface Flags extends AuditFlags {
  out?: string;
  failOn?: Severity;
}

async function audit(url: string, flags: Flags): Promise<void> {
  const baseline = flags.baseline === undefined ? undefined : readBaseline(resolve(flags.baseline));
  using terminal = new Terminal("audit", flags);
  const project = projectRoot(process.cwd());
  const folder =
    flags.out === undefined ? join(projectOutput(project, "audits"), timeStamp()) : resolve(flags.out);
  const result = await runAudit({ ...flags, url }, { project, folder }, terminal);
  const { findings, healthScore } = result;
  const score = scoreOf(findings);
  const issues = findings.map(asIssue);
  // An audit cannot tell whether what a tester found by hand has been fixed.
  const audited = baseline && {
    ...baseline,
    issues: baseline.issues.filter(({ source }) => source !== "manual"),
  };
  const comparison = audited && compare(audited, healthScore, issues);
  const document = { ...result, baseline: comparison };
  writeJson(join(folder, "audit.json"), document);
  writeJson(join(folder, "baseline.json"), baselineOf(result.url, score, issues));

  const isNew = ({ id }: { id: string }): boolean => comparison?.new.some((issue) => issue.id === id) ?? true;
  const { failOn } = flags;
  if (failOn && findings.some((finding) => isNew(finding) && isAtLeast(finding.severity, failOn)))
    process.exitCode = Exit.failed;
  if (flags.json) return printJson(document);
  const lines = [
    `${verdictOf(findings).text}. Health ${score.cappedScore}/100, with ${findings.length || "no"} finding${findings.length === 1 ? "" : "s"}.`,
    ...(comparison
      ? [formatComparison(comparison), ...comparison.fixed.map(({ title }) => `  fixed: ${title}`)]
      : []),
    ...findings.flatMap((finding) => [
      "",
      ...findingLines(comparison && isNew(finding) ? `NEW ${finding.id}` : finding.id, finding),
    ]),
    "",
    ...coverageLines(result),
    `Details and screenshots: ${folder}`,
  ];
  terminal.reporter.say(printable(lines.join("\n")));
}

export function addAudit(program: Command): void {
  withAuditFlags(program.command("audit"))
    .description(
      "crawl a site with no model, and report errors, broken links, accessibility and layout faults",
    )
    .argument("<url>", "the page to start from")
    .option(
      "--out <dir>",
      "where audit.json, baseline.json and screenshots go (default: under .proofrun/audits)",
    )
    .addOption(
      new Option(
        "--fail-on <severity>",
        "exit 1 on a finding this grave or worse that the baseline lacks",
      ).choices(SEVERITIES),
    )
    .action(audit);
}
