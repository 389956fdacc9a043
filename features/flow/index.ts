// What other features may use of this one.
import type { FlowReader } from "../../src/flow/written.ts";

/** The dialects are loaded only for a scenario that has a flow, since planning must be quick. */
export const readFlow: FlowReader = (path, setting) =>
  (import.meta.require("./dialects/index.ts") as typeof import("./dialects/index.ts")).readFlow(
    path,
    setting,
  );
