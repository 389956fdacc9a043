import type { Issue, Report } from "../../../features/qa/report/schema.ts";
import type { Changes } from "../harness/project.ts";
import { check, type Grade, none, reportFinished } from "./grade.ts";

export interface FixEvidence {
  report: Report | undefined;
  changes: Changes;
  /** What the eval saw for itself, on a fresh start of the app. */
  isBugGone: boolean;
  doRegressionsPass: boolean;
}

const OWN_SUBJECT = /^(fix\(qa\): ISSUE-\d+ (?!.*ISSUE-\d)|Revert "fix\(qa\): |chore\(qa\): )/;
const FLOW = /^qa\/regressions\/.*\.flow\.yaml$/;

function isCommitted({ id, fix }: Issue, { commits }: Changes): boolean {
  const own = commits.filter(({ subject }) => subject.startsWith(`fix(qa): ${id} `));
  const hasFlow = own.some(({ files }) => files.some((path) => FLOW.test(path)));
  return hasFlow && own.some(({ hash }) => hash === fix?.commit);
}

export function gradeFixes({ report, changes, isBugGone, doRegressionsPass }: FixEvidence): Grade {
  const verified = report?.issues.filter(({ status }) => status === "verified") ?? [];
  const unbacked = verified.filter((issue) => !isCommitted(issue, changes)).map(({ id }) => id);
  const strays = changes.commits
    .map(({ subject }) => subject)
    .filter((subject) => !OWN_SUBJECT.test(subject));
  return {
    checks: [
      reportFinished(report),
      check("a fix is verified", verified.length > 0, "none is"),
      none("each verified fix is committed with its flow", unbacked),
      none("each commit is for one finding", strays),
      none("nothing is left uncommitted", changes.uncommitted),
      check("the planted bug is gone", isBugGone, "the app still has it, or does not start"),
      check("the regression tests pass", doRegressionsPass, "they fail, or there are none"),
    ],
    measures: { verified: verified.length },
  };
}
