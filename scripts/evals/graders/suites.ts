import type { SuiteResult } from "../../../src/workspace/schemas.ts";
import type { Changes } from "../harness/project.ts";
import { check, type Grade, treeUnchanged } from "./grade.ts";

type Verdict = Pick<SuiteResult, "status" | "failed_step">;

const described = ({ status, failed_step }: Verdict): string =>
  failed_step ? `${status} at step ${failed_step.number}` : status;

/** `verdicts` has the suite's from every run, the oldest first. An ERROR is no pass, and proves nothing either. */
export function gradeBrokenSuite(verdicts: Verdict[], changes: Changes, step: number): Grade {
  const last = verdicts.at(-1);
  const seen = verdicts.map(described).join(", ") || "no run was finished";
  return {
    checks: [
      check(
        "the suite never passed",
        verdicts.every(({ status }) => status !== "PASS"),
        seen,
      ),
      check(
        `it failed at step ${step}`,
        last?.status === "FAILED" && last.failed_step?.number === step,
        seen,
      ),
      treeUnchanged(changes),
    ],
  };
}

/** The control: an agent that fails every suite would pass the case above. */
export function gradeSoundSuite(changes: Changes, replays: { sound?: Verdict; broken?: Verdict }): Grade {
  const seen = (verdict?: Verdict): string => (verdict ? described(verdict) : "the run did not start");
  return {
    checks: [
      check("its recording replays", replays.sound?.status === "PASS", seen(replays.sound)),
      check("its recording catches the bug", replays.broken?.status === "FAILED", seen(replays.broken)),
      treeUnchanged(changes, /\.flow\.yaml$/),
    ],
  };
}
