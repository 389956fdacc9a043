import type { Stop } from "../harness/runner.ts";
import type { CaseResult, Check } from "../harness/schema.ts";

/** Running out of turns or time is the skill's failure. Any other stop says nothing about the skill. */
export function conclude(checks: Check[], stop?: Stop): Pick<CaseResult, "status" | "reason" | "checks"> {
  if (stop)
    return {
      status: stop.kind === "turns" || stop.kind === "time" ? "FAILED" : "ERROR",
      reason: stop.message,
    };
  const unmet = checks.filter(({ passed }) => !passed);
  if (unmet.length === 0) return { status: "PASS", checks };
  return {
    status: "FAILED",
    reason: unmet.map(({ name, detail }) => `Unmet: ${name} (${detail}).`).join("\n"),
    checks,
  };
}
