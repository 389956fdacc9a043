// What crosses from the page to the daemon.

/** One displayed element. Text stands between its child elements as plain strings. */
export interface ScannedElement {
  /** Stays the same for as long as the element is in its document. */
  id: number;
  role?: string;
  name?: string;
  /** What a control shows in place of its name: a field's placeholder, or a sign that CSS draws. */
  cue?: string;
  /** For a control with no name at all: the id or class that says most about it. */
  mark?: string;
  /** A person can operate it. */
  control?: true;
  /** It is a code editor or a part of one, so its text is what was typed, and names nothing. */
  edited?: true;
  /** A drawing that takes the pointer over much of the window: a canvas, even while nothing is on it. */
  surface?: true;
  /** A group of shapes in a drawing, as a node with its ports is. */
  shapes?: true;
  /** It flows within a line. Any other element starts and ends one. */
  inline?: true;
  /** It is built like its neighbour, as the cards of a list are. */
  repeated?: true;
  /** It takes part in the page but cannot be seen: transparent, or for screen readers only. */
  unseen?: true;
  /** The selector of this scan matches it. */
  matched?: true;
  /** It has the focus, or is the active item of what has. */
  focused?: true;
  state?: string[];
  value?: string;
  options?: string[];
  level?: number;
  /** CSS `text-transform`, where it changes the letters that people see. */
  letterCase?: string;
  testId?: string;
  /** Its markup says that it is a message: an `error`, an `alert` that may be one, or a `status`. */
  notice?: "error" | "alert" | "status";
  /** The name that it has if text which CSS draws and hides is counted, as older recordings do. */
  rawName?: string;
  children?: (ScannedElement | string)[];
}

export interface Scan {
  /** Tells this document from every other that the frame has held. */
  document: string;
  /** How many changes the document has had. */
  stamp: number;
  /** How often it, or a pane in it, has been scrolled. */
  scrolls: number;
  url: string;
  title: string;
  root: ScannedElement;
  /** The first element shown from where the address's `#fragment` points. */
  landing?: number;
  /** Elements of earlier scans that have left the document since the last one. */
  removed: number[];
  /** What password fields hold, so that it can be masked wherever it turns up. */
  passwords: string[];
  /** How many elements match the selector, displayed or not; -1 when it is not CSS. */
  matches: number;
}

export interface ScanRequest {
  css?: string;
  /** Match the elements last given to `mark`. */
  marked?: boolean;
}

/** Why an element cannot be used just now, worded to follow its name. */
export interface Obstacle {
  obstacle: string;
  /** Set when waiting cannot help. */
  final?: true;
}

export interface Point {
  x: number;
  y: number;
}

/** The property of `window` that holds the runtime, as a `Symbol.for` key. */
export const RUNTIME_KEY = "proofrun";
/** What begins the console line in which a page says what led to a write. */
export const WRITE_MARK = "proofrun.write ";

export interface WriteCause {
  method: string;
  url: string;
  /** `user`: a click or a key led to it. `pause`: so did a wait. `debounce`: a long wait, or one after typing. */
  by: "user" | "pause" | "debounce" | "app";
  /** How many milliseconds ago the user acted. */
  ago: number;
}

export const VITALS_KEY = "proofrun.vitals";

export interface Vital {
  value: number;
  rating: string;
  /** For CLS: the part that came after the HTML was read. The rest depends on how busy the machine was. */
  late?: number;
}

export type Vitals = Record<string, Vital>;
