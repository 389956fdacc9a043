import { median } from "../../src/text/median.ts";
import { tokensOf } from "./budget.ts";
import { isGraded } from "./compare.ts";
import type { EvalRun, Usage } from "./harness/schema.ts";

export interface CaseSummary extends Pick<EvalRun, "agent" | "model" | "server"> {
  name: string;
  passed: number;
  failed: number;
  /** Errors and cases that were not run. They count in no other figure. */
  ungraded: number;
  /** It both passed and failed at one commit. */
  flaky: boolean;
  median: Record<"turns" | "seconds" | "tokens" | "cost_usd", number | null>;
}

/** One row for each case and each way of running it, since figures of two models do not add up. */
export function summarize(runs: EvalRun[]): CaseSummary[] {
  const results = runs.flatMap((run) => run.cases.map((result) => ({ ...result, run })));
  const groups = Map.groupBy(results, ({ name, run }) =>
    JSON.stringify([run.agent, run.model, run.server, name]),
  );
  return [...groups]
    .sort(([a], [b]) => a.localeCompare(b))
    .flatMap(([, group]) => {
      const [first] = group;
      if (!first) return [];
      const passes = group.filter(({ status }) => status === "PASS");
      const failures = group.filter(({ status }) => status === "FAILED");
      function typical(figure: (usage: Usage) => number | null): number | null {
        const values = group.filter(isGraded).flatMap(({ usage }) => (usage && figure(usage)) ?? []);
        return values.length > 0 ? median(values) : null;
      }
      const { agent, model, server } = first.run;
      return {
        name: first.name,
        agent,
        model,
        server,
        passed: passes.length,
        failed: failures.length,
        ungraded: group.length - passes.length - failures.length,
        flaky: passes.some(
          ({ run: { git_commit } }) =>
            git_commit !== null && failures.some(({ run }) => run.git_commit === git_commit),
        ),
        median: {
          turns: typical(({ turns }) => turns),
          seconds: typical(({ seconds }) => seconds),
          tokens: typical(tokensOf),
          cost_usd: typical(({ cost_usd }) => cost_usd),
        },
      };
    });
}
