import { badEnvironment } from "../../../src/errors/failure.ts";
import { timed } from "../measure.ts";
import { shop, todoMvc } from "./cases/apps.ts";
import type { Case } from "./cases/case.ts";
import type { Outcome } from "./outcome.ts";
import { trial } from "./trial.ts";

type Result = Case & Outcome;

/** A failure says something about a change only if the app passes without it. */
async function confirmUnchanged(folder: string, cases: Case[]): Promise<void> {
  for (const app of [shop(), todoMvc()]) {
    if (!cases.some((each) => each.app.name === app.name)) continue;
    const { kind, detail } = await trial(folder, { what: "Unchanged", app, edits: [] });
    if (kind !== "right") throw badEnvironment(`The unchanged ${app.name} does not pass: ${detail}`);
    console.log(`The unchanged ${app.name} passes.`);
  }
}

/** Prints the totals, and returns whether they meet the targets. */
function report(results: Result[]): boolean {
  const count = (kind: Outcome["kind"]): number => results.filter((each) => each.kind === kind).length;
  const regressions = results.filter(({ breaks }) => breaks).length;
  const redesigns = results.length - regressions;
  console.log(`\nRegressions that pass: ${count("missed")} of ${regressions} (target: 0)`);
  console.log(`Regressions that fail at another step: ${count("misplaced")} of ${regressions} (target: 0)`);
  console.log(`Redesigns that fail: ${count("false alarm")} of ${redesigns} (target: at most 1 in 10)`);
  if (count("invalid") > 0) throw badEnvironment(`${count("invalid")} of the cases measured nothing.`);
  return count("missed") + count("misplaced") === 0 && count("false alarm") * 10 <= redesigns;
}

/** Replays every case, and returns whether the targets are met. */
export async function measureAccuracy(folder: string, cases: Case[]): Promise<boolean> {
  await confirmUnchanged(folder, cases);
  const results: Result[] = [];
  for (const each of cases) {
    const { seconds, result } = await timed(() => trial(folder, each));
    const verdict = result.kind === "right" ? (each.breaks ? "caught" : "passed") : result.kind.toUpperCase();
    console.log(`${verdict.padEnd(12)}${each.app.name}: ${each.what} (${seconds.toFixed(0)} s)`);
    if (result.detail) console.log(`${"".padEnd(14)}${result.detail}`);
    results.push({ ...each, ...result });
  }
  return report(results);
}
