// What crosses between `browse extract` and the page.

export interface FieldRule {
  name: string;
  /** CSS, from the item. Empty for the item itself. */
  selector: string;
  attribute?: string;
  /** Every match, and not only the first. */
  isList: boolean;
}

export type FieldValue = string | boolean | (string | boolean)[] | null;

export interface Cell {
  text: string;
  /** The text alternatives of its icons, if it has no words. */
  icons?: string;
  isHeader: boolean;
  /** 0 reaches to the end of the row's group. */
  rowSpan: number;
  colSpan: number;
}

/** A `thead`, `tbody` or `tfoot`. No span crosses from one to the next. */
export interface RowGroup {
  isHead: boolean;
  rows: Cell[][];
}

/** Asks for a copy of the page, in which these attributes must stay because a selector names them. */
export type CopyRequest = string[] | null;

/** Which of the things that are not plain displayed text to read. */
export interface Reach {
  hidden: boolean;
  icons: boolean;
}

export interface Reading<Found> {
  found: Found;
  /** How many items or rows were left out, as they are not displayed. */
  unseen?: number;
  copy?: string;
}

/** What stands around a list. */
export interface Surroundings {
  /** The short lines that have a figure. One that `isElsewhere` is in a sidebar, a cart or the like. */
  lines: { text: string; isElsewhere: boolean }[];
  /** The nearest heading before the list. */
  heading: string;
  /** The selector picks only some of the list's entries. */
  isSubset: boolean;
  /** A control leads to an earlier page. */
  hasEarlier: boolean;
}

/** A row of page numbers. */
export interface Pager {
  /** One with no number is the dots that stand for pages. `ids` are its elements, the innermost first. */
  links: { number?: number; ids: number[] }[];
  current?: number;
  /** `--next` names it, or links of it. */
  isTarget: boolean;
  /** Its markup or its addresses speak of pages, as those of a calendar do not. */
  isNamed: boolean;
}

/** Names of cookies, parameters and attributes that hold a credential. */
export const SECRET_NAME =
  /token|csrf|xsrf|secret|passw|session|sessid|nonce|signature|credential|jwt|api.?key|(?<![a-z])(auth|sid|sig)(?![a-z])/i;

/** The name of the `<meta>` in which a copy keeps JSON-LD, since it may hold no script. */
export const COPIED_JSON_LD = "proofrun:json-ld";
