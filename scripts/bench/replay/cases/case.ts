import type { App } from "./apps.ts";
import type { Edit } from "./edits.ts";

/** A change to an app. It is a regression if it says what it `breaks`, and otherwise a harmless redesign. */
export interface Case {
  what: string;
  app: App;
  edits: Edit[];
  /** The first step that the change makes untrue or impossible. */
  breaks?: [suite: string, step: number];
}
