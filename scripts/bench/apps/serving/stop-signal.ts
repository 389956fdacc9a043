import { badEnvironment } from "../../../../src/errors/failure.ts";

/** Aborts when this process is asked to end, which it then has to do by itself, after its clean-up. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(name, () => stop.abort(badEnvironment(`Stopped by ${name}.`)));
  }
  return stop.signal;
}
