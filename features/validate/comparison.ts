import { plural } from "../../src/text/display.ts";
import { readCases } from "../compare/index.ts";
import type { Kind } from "./report.ts";

export const comparisonKind: Kind = {
  name: "comparison",
  looks: "a comparison (YAML with cases)",
  claims: (_path, keys) => keys.includes("cases"),
  inspect: (path) => ({ summary: plural(readCases(path).length, "case"), problems: [] }),
};
