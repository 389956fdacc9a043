export const AUDIT_KEY = "proofrun.audit";
export const EFFECTS_KEY = "proofrun.effects";

/** Something wrong that the page's own inspection saw. */
export interface Fault {
  rule: "broken-image" | "leaked-value" | "clipped-text" | "covered-control" | "phone-overflow";
  /** The same wherever the same cause shows. */
  cause: string;
  subject: string;
  detail: string;
  /** For `highlight`. */
  mark: number;
}

export interface Violation {
  id: string;
  impact: string;
  help: string;
  count: number;
  examples: string[];
  mark: number;
}

export interface Link {
  href: string;
  text: string;
  /** Markup says that a script turns it into a request that changes something, or asks first. */
  acts: boolean;
  /** A script may take the click, so a fragment needs no element. */
  scripted: boolean;
  download: boolean;
}

export interface Outline {
  links: Link[];
  /** What fragments can point at. */
  anchors: string[];
  /** Pictures that load only once they are scrolled to. */
  lazyImages: string[];
  /** The heading with which the page says that it does not exist, if it does. */
  notFound?: string;
  hasPassword: boolean;
}
