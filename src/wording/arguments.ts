// A code block or a table under a step, as words of that step. What must be shown or typed goes in quotes.

import { inQuotes } from "../text/literals.ts";
import { collapseSpace } from "../text/match.ts";

/** A longer block is no longer what a person would compare by eye. */
export const MOST_OUTPUT_LINES = 40;

/** What stands for text that differs from run to run. */
const PLACEHOLDER =
  /\.{3,}|…|<[^<>]{1,40}>|\{\{[^{}]*\}\}|\[(?:[A-Z_ ]{2,}|[a-z_-]*(?:id|time\w*|date|path))\](?<!\[(?:OK|INFO|WARN|ERROR|PASS|FAIL)\])|[xX*]{4,}/;

/** Each line of expected output, less its placeholders, the prompt's own line and lines that only draw. */
export const outputOf = (lines: string[]): string =>
  lines
    .slice(0, MOST_OUTPUT_LINES)
    .filter((line) => !/^\s*\$ /.test(line))
    .flatMap((line) => line.slice(0, 200 + line.slice(200).search(/\s|$/)).split(PLACEHOLDER))
    .map(collapseSpace)
    .filter((part) => /[\p{L}\p{N}]/u.test(part))
    .map(inQuotes)
    .join(", ");

const isKey = (cell = ""): boolean => /^[a-z][\w ]*$/.test(cell);
const isSwitch = (cell: string): boolean => /^(?:true|false|yes|no|on|off|(?:un)?checked|-)$/i.test(cell);
const asValue = (cell: string): string =>
  isSwitch(cell) || !/[\p{L}\p{N}]/u.test(cell) ? cell : inQuotes(cell);

/** A table's values, each after its name. Gherkin's tables may have their names along the top, down the side or nowhere. */
export function valuesOf(rows: string[][], hasHeader?: boolean): string {
  const [head = [], ...body] = rows;
  const isPairHeader =
    /^(?:field|key|name|label|property|item)$/i.test(head[0] ?? "") &&
    /^(?:value|amount|text)$/i.test(head[1] ?? "");
  const isDown =
    head.length === 2 &&
    (isPairHeader ||
      (!hasHeader &&
        (/[\d@]/.test(head[1] ?? "") || (rows.every(([key]) => isKey(key)) && !isKey(head[1])))));
  if (isDown)
    return (isPairHeader ? body : rows).map(([key, value = ""]) => `${key}: ${asValue(value)}`).join("; ");
  const isNamed =
    hasHeader ||
    (body.length > 0 &&
      !/\d/.test(head.join()) &&
      (head.length > 1 || (isKey(head[0]) && !isKey(body[0]?.[0]))));
  return (isNamed ? body : rows)
    .map((cells) =>
      cells
        .flatMap((cell, at) => (cell ? `${isNamed ? `${head[at]}: ` : ""}${asValue(cell)}` : []))
        .join(", "),
    )
    .join("; ");
}
