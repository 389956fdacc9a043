// What a recipe's data must look like, so that a changed site is a failure and not an empty answer.
import { placeName } from "../../browse/data/grid.ts";
import { isBlank, isEmpty, type Row, type Sheet } from "../../browse/data/rows.ts";
import { plural, quote, shorten } from "../../src/text/display.ts";
import type { Shape } from "./schema.ts";

export type Harvest = Sheet & { pages: number };

function typeOf(value: unknown): Shape["fields"][string]["type"] {
  if (Array.isArray(value)) return "list";
  if (typeof value === "number") return "number";
  if (typeof value === "boolean") return "boolean";
  return typeof value === "object" && value !== null ? "object" : "text";
}

const filledIn = (rows: Row[], name: string): unknown[] =>
  rows.map((row) => row[name]).filter((value) => !isEmpty(value));

/** A field that every row had must stay so. One that only some had may fall by a quarter of the rows, or to half. */
export function shapeOf(
  { columns, rows, pages }: Harvest,
  optional: string[],
  numbers: string[] = [],
): Shape {
  const fields = columns.map((name) => {
    const values = filledIn(rows, name);
    const share = values.length / rows.length;
    const least =
      share === 1 || share === 0 ? share : Math.floor(Math.max(share * 50, share * 100 - 25, 1)) / 100;
    const type = typeOf(values[0] ?? rows[0]?.[name] ?? (numbers.includes(name) ? 0 : ""));
    return [name, { type, filled: optional.includes(name) ? 0 : least }];
  });
  return { min_rows: 1, min_pages: pages > 1 ? 2 : undefined, fields: Object.fromEntries(fields) };
}

/** A column that the recipe knows by its place keeps that name, though an icon now heads it. */
export function withSavedNames({ fields }: Shape, data: Harvest): Harvest {
  const isKnownByPlace = (name: string, at: number): boolean =>
    !(name in fields) && placeName(at) in fields && !data.columns.includes(placeName(at));
  const names = data.columns.map(
    (name, at) => [name, isKnownByPlace(name, at) ? placeName(at) : name] as const,
  );
  const isLaidOutAsSaved =
    names.length === Object.keys(fields).length && names.every(([, saved]) => saved in fields);
  if (!isLaidOutAsSaved) return data;
  const rows = data.rows.map((row) => Object.fromEntries(names.map(([name, saved]) => [saved, row[name]])));
  return { ...data, columns: names.map(([, saved]) => saved), rows };
}

/** Fewer rows than this may lack a field by chance. */
const TELLING = 5;

/** How many of the rows must have a field. With other arguments, a rare one has a share of its own. */
function fewestWith(share: number, rows: number, isAsSaved: boolean): number {
  const fewest = Math.floor(share * rows);
  if (isAsSaved) return Math.max(fewest, share > 0 ? 1 : 0);
  return share >= 0.5 ? fewest : Number(fewest >= TELLING);
}

/** Each way in which the data is not of this shape. `isAsSaved` says that the arguments are the default ones. */
export function faultsOf(shape: Shape, { columns, rows, pages }: Harvest, isAsSaved: boolean): string[] {
  const faults = Object.entries(shape.fields).flatMap(([name, { type, filled }]) => {
    const field = `the field ${quote(name)}`;
    if (!columns.includes(name))
      return filled > 0 ? `${field} is gone; there are now ${columns.map(quote).join(", ")}` : [];
    const values = filledIn(rows, name);
    if (values.length < fewestWith(filled, rows.length, isAsSaved))
      return `${field} went empty in ${rows.length - values.length} of ${plural(rows.length, "row")}`;
    const odd = values.find((value) => typeOf(value) !== type);
    return odd === undefined ? [] : `${field} should be of the type ${type}, and is ${shown(odd)}`;
  });
  if (faults.length === 0 && rows.every(isBlank)) faults.push("every field went empty");
  if (rows.length < shape.min_rows)
    faults.push(`it has ${plural(rows.length, "row")}, and should have at least ${shape.min_rows}`);
  if (isAsSaved && pages < (shape.min_pages ?? 1))
    faults.push(`it got no further than page ${pages}, and should read at least ${shape.min_pages}`);
  return faults;
}

const shown = (value: unknown): string => shorten(JSON.stringify(value ?? null), 100);

/** The first way in which `rows` are not the `wanted` ones, the fields in `varying` aside. */
export function differenceOf(wanted: Row[], rows: Row[], varying: string[] = []): string | undefined {
  if (rows.length !== wanted.length) return `it gives ${plural(rows.length, "row")}, not ${wanted.length}`;
  for (const [at, row] of rows.entries()) {
    const other = wanted[at] ?? {};
    const name = Object.keys({ ...other, ...row }).find(
      (key) => !varying.includes(key) && !Bun.deepEquals(row[key] ?? null, other[key] ?? null),
    );
    if (name !== undefined)
      return `the field ${quote(name)} of row ${at + 1} is ${shown(row[name])}, not ${shown(other[name])}`;
  }
  return undefined;
}
