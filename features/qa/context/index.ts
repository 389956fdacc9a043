export { formatContext } from "./format.ts";
export { type Context, gatherContext } from "./gather.ts";
