import { table } from "../../../src/text/table.ts";
import type { Findings } from "./findings.ts";

const share = (part: number, whole: number): string => (whole === 0 ? "-" : `${part} of ${whole}`);

function row(title: string, { replays, upgrade, faults }: Findings): string[] {
  const replayed = replays.reduce((sum, { count }) => sum + count, 0);
  return [
    title,
    share(replays.flatMap(({ falseAlarms }) => falseAlarms).length, replayed),
    share(faults.filter(({ kind }) => kind === "caught").length, faults.length),
    share(upgrade.filter(({ kind }) => kind === "survives").length, upgrade.length),
  ];
}

function ofSuite(name: string, { replays, upgrade, faults }: Findings): Findings {
  const isOwn = ({ suite }: { suite: string }): boolean => suite === name;
  return { replays: replays.filter(isOwn), upgrade: upgrade.filter(isOwn), faults: faults.filter(isOwn) };
}

function details({ replays, upgrade, faults }: Findings): string[] {
  const alarms = Map.groupBy(
    replays.flatMap(({ falseAlarms }) => falseAlarms),
    (detail) => detail,
  );
  return [
    ...[...alarms].map(([detail, { length }]) => `FALSE ALARM (${length}×): ${detail}`),
    ...upgrade
      .filter(({ kind }) => kind !== "survives")
      .map(
        ({ kind, suite, detail }) =>
          `${kind === "invalid" ? "INVALID upgrade of" : "The upgrade breaks"} ${suite}\n  ${detail}`,
      ),
    ...faults.map(
      ({ kind, name, what, detail }) =>
        `${kind === "caught" ? kind : kind.toUpperCase()} ${name}: ${what}\n  ${detail}`,
    ),
  ];
}

/** A row for each suite and one for all, and then the reasons. */
export function report(findings: Findings): string {
  const rows = [
    ["Suite", "False alarms", "Faults caught", "Survive the upgrade"],
    ...findings.replays.map(({ suite }) => row(suite, ofSuite(suite, findings))),
    row("All", findings),
  ];
  return [...table(rows), "", ...details(findings)].join("\n");
}
