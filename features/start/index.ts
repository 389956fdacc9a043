// What other features may use of this one.
export { withStartCommand } from "./start-command.ts";
export { type SuiteState, stateOf } from "./suite-state.ts";
