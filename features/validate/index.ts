// What other features may use of this one.
export { Drivers, patience } from "./drivers.ts";
export { checkRecordingOf } from "./recording.ts";
export { isError, type Problem, placeOf } from "./report.ts";
export { validateFiles } from "./validate-files.ts";
