import { Failure } from "./failure.ts";

/** What `work` returns, or the Failure that it throws, for a command that reports faults and goes on. */
export function caught<Value>(work: () => Value): Value | Failure {
  try {
    return work();
  } catch (error) {
    return asFailure(error);
  }
}

/** A Failure is for the user to read. Anything else is a fault of ours, and is thrown on. */
export function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  throw error;
}
