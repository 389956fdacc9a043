// What other features may use of this one.
export { type SuiteState, stateOf } from "./suite-state.ts";
