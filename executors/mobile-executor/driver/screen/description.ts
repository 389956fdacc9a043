// A description names an element as a person would, and is what recordings hold:
//   button "Remove" in row "Kettle"        field id "email"        text after "Order number"
import { badInput } from "../../../../src/errors/failure.ts";
import { didYouMean } from "../../../../src/errors/suggest.ts";
import { quote } from "../../../../src/text/display.ts";
import { ROLES, type Role } from "./roles.ts";

const PREFIXES = { name: "", id: "id ", row: "in row ", after: "after " };
type Part = keyof typeof PREFIXES;
const PARTS = Object.keys(PREFIXES) as Part[];

export type Description = { role: Role } & { [Key in Part]?: string };

const SHAPE = new RegExp(
  `^([a-z-]+)${PARTS.map((part) => String.raw`(?: ${PREFIXES[part]}"((?:[^"\\]|\\.)+)")?`).join("")}$`,
);

export const isRef = (target: string): boolean => /^@e\d+$/.test(target);

export function parseDescription(target: string): Description {
  const [, word, ...texts] = SHAPE.exec(target.trim()) ?? [];
  if (word === undefined) {
    throw badInput(
      `${quote(target)} is not a target. Give a ref from a snapshot (@e4), or a role and a name: button "Save"`,
    );
  }
  const role = ROLES.find((each) => each === word);
  if (!role)
    throw badInput(`There is no role "${word}".${didYouMean(word, ROLES)} Roles: ${ROLES.join(", ")}`);
  const description: Description = { role };
  for (const [at, part] of PARTS.entries()) description[part] = texts[at]?.replace(/\\(["\\])/g, "$1");
  return description;
}

export function formatDescription(description: Description): string {
  const parts = PARTS.flatMap((part) => {
    const text = description[part];
    return text === undefined ? [] : [`${PREFIXES[part]}${quote(text)}`];
  });
  return [description.role, ...parts].join(" ");
}

export function mapTexts(description: Description, change: (text: string) => string): Description {
  const changed = { ...description };
  for (const part of PARTS) changed[part] &&= change(changed[part]);
  return changed;
}

/** The words on the screen that it depends on. */
export const wordsOf = ({ name, row, after }: Description): string[] =>
  [name, row, after].filter((text) => text !== undefined);
