import { Failure } from "./failure.ts";

/** What `work` returns, or the Failure that it throws, for a command that reports faults and goes on. */
export function caught<Value>(work: () => Value): Value | Failure {
  try {
    return work();
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}
