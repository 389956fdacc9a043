// The first line on a connection to the daemon, and the answer to it. A client that an earlier release
// compiled outlives an update of the checkout, so these stay as they are, and so do the paths that it runs.
import type { Settings } from "./settings.ts";

export interface CommandRequest {
  argv: string[];
  /** Set for the session of a suite. */
  session?: string;
  cwd: string;
  env: Record<string, string>;
  settings: Settings;
  stdin?: string;
}

/** After this line, the connection carries the driver protocol. */
export interface DriverHello {
  driver: true;
}

export interface CommandResponse {
  code: number;
  stdout: string;
  stderr: string;
}
