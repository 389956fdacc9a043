// What other features may use of this one.
export { readCases } from "./cases.ts";
