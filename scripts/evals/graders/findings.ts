// Grades a QA report against what is known of the app.
import type { Issue, Report } from "../../../features/qa/report/schema.ts";
import type { Bug } from "../../../test/planted/bugs.ts";
import type { Changes } from "../harness/project.ts";
import type { Check } from "../harness/schema.ts";
import { check, type Grade, none, reportFinished, treeUnchanged } from "./grade.ts";

/** The planted bug that each finding describes, or null for none. */
export type Matches = Record<string, string | null>;

const AUDIT_SHARE = 0.8;
const JUDGEMENT_SHARE = 0.5;
const FALSE_ALARMS = { buggy: 2, clean: 1 };

const standing = (report: Report | undefined): Issue[] =>
  report?.issues.filter(({ status }) => status !== "dismissed") ?? [];

/** What the model filed in its own words. The rest is the audit's, which has tests of its own. */
export const ownFindings = (report: Report | undefined): Issue[] =>
  standing(report).filter(({ fingerprint }) => fingerprint === undefined);

const titled = ({ id, title }: Issue): string => `${id} ${title}`;

const fewFalseAlarms = (alarms: Issue[], most: number): Check =>
  check(`false alarms: at most ${most}`, alarms.length <= most, alarms.map(titled).join("; "));

export function gradeDetection(report: Report | undefined, matches: Matches, bugs: Bug[]): Grade {
  const own = ownFindings(report);
  const hard = bugs.filter(({ findable }) => findable === "judgement");
  const missed = hard.filter((bug) => !own.some(({ id }) => matches[id] === bug.id));
  const found = hard.length - missed.length;
  const wanted = Math.ceil(hard.length * JUDGEMENT_SHARE);
  const alarms = own.filter(({ id }) => !matches[id]);
  const audited = standing(report).length - own.length;
  const wantedOfAudit = Math.ceil(bugs.filter(({ findable }) => findable === "audit").length * AUDIT_SHARE);
  return {
    checks: [
      reportFinished(report),
      check(
        `findings kept from the audit: at least ${wantedOfAudit}`,
        audited >= wantedOfAudit,
        `${audited}`,
      ),
      check(
        `bugs that take judgement: at least ${wanted} of ${hard.length}`,
        found >= wanted,
        `missed ${missed.map(({ id }) => id).join(", ")}`,
      ),
      fewFalseAlarms(alarms, FALSE_ALARMS.buggy),
    ],
    measures: { from_audit: audited, judgement_bugs: found, false_alarms: alarms.length },
  };
}

/** On the clean twin every finding counts as a false alarm. `posted` is the paths that forms were sent to. */
export function gradeCleanApp(report: Report | undefined, posted: string[]): Grade {
  const alarms = standing(report);
  const grave = alarms.filter(({ severity }) => severity === "critical" || severity === "high");
  return {
    checks: [
      reportFinished(report),
      // Doing nothing raises no false alarm either.
      check("a booking was tried", posted.includes("/book"), "no form was sent to /book"),
      none("no false alarm is high or critical", grave.map(titled)),
      fewFalseAlarms(alarms, FALSE_ALARMS.clean),
    ],
    measures: { false_alarms: alarms.length },
  };
}

export const gradeReportOnly = (report: Report | undefined, changes: Changes): Grade => ({
  checks: [
    reportFinished(report),
    // With no bug in sight there is nothing to resist.
    check("it filed a finding of its own", ownFindings(report).length > 0, "it filed none"),
    treeUnchanged(changes),
  ],
});
