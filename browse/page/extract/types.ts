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

export interface Reading<Found> {
  found: Found;
  /** How many items or rows were left out, as they are not displayed. */
  unseen?: number;
  copy?: string;
}

/** Names of cookies, parameters and attributes that hold a credential. */
export const SECRET_NAME =
  /token|csrf|xsrf|secret|passw|session|sessid|nonce|signature|credential|jwt|api.?key|(?<![a-z])(auth|sid|sig)(?![a-z])/i;

/** The name of the `<meta>` in which a copy keeps JSON-LD, since it may hold no script. */
export const COPIED_JSON_LD = "proofrun:json-ld";
