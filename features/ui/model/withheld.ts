import type { KeptFile } from "../../../src/workspace/evidence.ts";

/** Why a file is neither served nor put in a report. */
export const WITHHELD: Record<NonNullable<KeptFile["withheld"]>, string> = {
  trace: "A trace holds cookies and passwords.",
  state: "It may hold a login.",
  private: "Only its owner may read it (mode 0600).",
  link: "It is a symbolic link.",
  unreadable: "It cannot be read.",
};
