// What other features may use of this one.
export { checkRecordingOf } from "./recording.ts";
export { isError, type Problem, placeOf } from "./report.ts";
export { validateFiles } from "./validate-files.ts";
