// A table as the items and headings that a writer of lists would have used.

import { blankQuotes } from "../../text/literals.ts";
import { collapseSpace } from "../../text/match.ts";
import { SAYS_EXPECTED } from "../../wording/outcomes.ts";
import { isCaseTitle, isVerdict, namesCases, type Role, roleOf } from "../../wording/roles.ts";
import { type Block, blockOf, DEPTH } from "./block.ts";
import { MARKER } from "./line.ts";

export interface Row {
  line: number;
  /** A cell's lines are parted by "\n". */
  cells: string[];
}

const isBlank = (cell: string): boolean => /^(?:[\s\-–—/.]*|n\/?a|none|无|なし|없음)$/i.test(cell);
const isNumber = (cell: string): boolean => /^(?:\p{L}{1,7} ?)?\d+(?:[.-]\d+)*[a-z.)]?$/iu.test(cell);

/** A cell's lines, and the steps that it numbers on one line. */
function linesOf(cell: string): string[] {
  const cuts: number[] = [];
  for (const { 1: number, index } of blankQuotes(cell).matchAll(
    /(?<=^|[\s;；。])(\d+)(?:[.)] |[、．]|\.(?=\p{L}))/gu,
  ))
    if (Number(number) === cuts.length + 1 && (cuts.length > 0 || index === 0)) cuts.push(index);
  return (cuts.length > 1 ? cuts.map((from, at) => cell.slice(from, cuts[at + 1])) : [cell])
    .flatMap((part) => part.split("\n"))
    .map((line) => line.trim().replace(MARKER, ""))
    .filter((line) => !isBlank(line));
}

/** A line that ends in a colon takes the rest of its cell along. */
function itemsOf(cell: string, line: number, role: Role): Block[] {
  const items = linesOf(cell).map((text) => blockOf("item", text, line, role));
  const lead = items.findIndex(({ text }) => /[:：]$/.test(text));
  if (lead !== -1 && role === "expected")
    items[lead]?.children.push(...items.splice(lead + 1).map((item) => ({ ...item, role: undefined })));
  return items;
}

const caseHeading = (title: string, line: number): Block => ({
  ...blockOf("heading", title, line, "about"),
  ...{ role: undefined, isCase: true, depth: DEPTH.row },
});

/** Labels down the first column, and what they label beside them. */
function readDown(rows: Row[]): Block[] {
  const isTitle = ({ cells: [key = "", value = ""] }: Row): boolean =>
    (namesCases(key) || (/^(?:tc|id)\b/i.test(key) && /\d/.test(value))) && !roleOf(value);
  const first = rows.find(isTitle)?.cells[0];
  let role: Role | undefined;
  return rows.flatMap((row, at) => {
    const {
      line,
      cells: [key = "", ...rest],
    } = row;
    const cell = rest.filter((each) => !isBlank(each)).join("\n");
    if (key === first) {
      const next = rows[at + 1];
      return caseHeading(next && isTitle(next) ? `${cell} ${next.cells[1]}` : cell, line);
    }
    if (key !== "") role = roleOf(key);
    if (
      role === undefined ||
      role === "about" ||
      role === "data" ||
      role === "note" ||
      (isVerdict(cell) && !SAYS_EXPECTED.test(key))
    )
      return cell ? blockOf("text", `${key}: ${cell}`, line, role === undefined ? undefined : "about") : [];
    return itemsOf(cell, line, role);
  });
}

type Column = Role | "title" | "number" | "unknown";

function columnsOf(head: string[], body: Row[]): Column[] {
  const columns = head.map((name, at): Column => {
    const cells = body.map(({ cells }) => cells[at] ?? "").filter((cell) => !isBlank(cell));
    const role = roleOf(name);
    if (cells.every(isVerdict) && !SAYS_EXPECTED.test(name)) return "about";
    if (role === "expected" || role === "data") return role;
    if (cells.every(isCaseTitle) || (role !== "steps" && namesCases(name) && !cells.every(isNumber)))
      return "title";
    return cells.every(isNumber) && (at === 0 || role !== undefined) ? "number" : (role ?? "unknown");
  });
  // Beside "Expected", a plain "Result" is what the tester found.
  const isPlain = (at: number): boolean =>
    !SAYS_EXPECTED.test(head[at] ?? "") && !/^soll/i.test(head[at] ?? "");
  const hasOther = columns.some((column, at) => column === "expected" && !isPlain(at));
  return columns.map((column, at) => {
    if (column === "expected") return hasOther && isPlain(at) ? "about" : column;
    const isAction =
      /descri|beschreib|описан|描述|説明|설명/i.test(head[at] ?? "") &&
      !columns.includes("steps") &&
      columns.includes("expected");
    if (isAction) return "steps";
    return column === "checks" && columns.includes("expected")
      ? columns.includes("steps")
        ? "about"
        : "steps"
      : column;
  });
}

/** A step and its expectation in each row. Rows that have titles of their own are cases. */
function readAcross(head: string[], body: Row[], columns: Column[]): Block[] {
  const hasSteps = columns.includes("steps");
  const expects = columns.includes("expected") || columns.includes("checks");
  const isOneEach = body.some(({ cells }) =>
    cells.some((cell, at) => columns[at] === "title" && (hasSteps || isCaseTitle(cell))),
  );
  return body.flatMap(({ line, cells }) => {
    const under = (...wanted: Column[]): number[] =>
      [...columns.keys()].filter((at) => wanted.includes(columns[at] as Column) && !isBlank(cells[at] ?? ""));
    const items = (role: Role): Block[] => under(role).flatMap((at) => itemsOf(cells[at] ?? "", line, role));
    const titles = under("title").map((at) => collapseSpace(cells[at] ?? ""));
    const named = hasSteps ? [] : titles.filter((title) => !isCaseTitle(title) || title.includes(" "));
    const actions = [...named.map((title) => blockOf("item", title, line, "steps")), ...items("steps")];
    const data = under("data", ...(hasSteps ? [] : ["unknown" as const]))
      .map((at) => (cells[at] ?? "").replaceAll("\n", "; "))
      .join("; ");
    const labelled = under("data", "unknown")
      .map((at) => `${head[at]}: ${cells[at]}`)
      .join("; ");
    const last = actions.at(-1);
    if (data && last) last.children.push(blockOf("item", `(${data})`, line, "data"));
    else if (data)
      actions.push(blockOf("item", under("data", "unknown").length > 1 ? labelled : data, line, "steps"));
    // With no column for what is expected, one of another name may be it.
    const unread = expects
      ? []
      : under("unknown").map((at) => blockOf("item", cells[at] ?? "", line, "checks"));
    const heading = isOneEach && titles.length > 0 ? [caseHeading(titles.join(" "), line)] : [];
    const ragged = cells.slice(head.length).some((cell) => !isBlank(cell) && !isVerdict(cell))
      ? [{ ...blockOf("text", "", line, "about"), isRagged: true }]
      : [];
    const outcomes = [...items("checks"), ...items("expected"), ...unread];
    return [...heading, ...items("given"), ...actions, ...outcomes, ...ragged];
  });
}

/** `placeholders` are the names that the file's steps have as `<name>`, for an outline's examples to fill in. */
export function readTable(rows: Row[], placeholders: ReadonlySet<string>): Block[] {
  const [{ line, cells: head } = { line: 1, cells: [] }, ...body] = rows;
  const table = { ...blockOf("table", "", line), rows: rows.map(({ cells }) => cells.map(collapseSpace)) };
  if (head.some((name) => placeholders.has(name))) return [{ ...table, role: "data", isExamples: true }];
  const keys = body.map(({ cells: [key = ""] }) => roleOf(key));
  const isDown =
    keys.filter(Boolean).length >= (keys.includes("steps") ? 2 : keys.length / 2) && head.length <= 3;
  const columns = columnsOf(head, body);
  const isAcross = columns.includes("expected") || columns.includes("steps") || columns.includes("checks");
  if (isDown && (keys.includes("expected") || keys.includes("steps") || (!isAcross && keys.length > 1)))
    return readDown(rows);
  if (isAcross && body.length > 0) return readAcross(head, body, columns);
  return [table];
}
