import type { Environment } from "../../../../src/secrets/model-keys.ts";
import type { RELEASES, Release } from "../../../real-apps.ts";
import type { Fault } from "./fault.ts";

export interface Launch {
  /** The installed program. */
  program: string;
  /** An empty folder, which is also the app's HOME. */
  folder: string;
  /** The loopback port for the app to listen on. */
  port: number;
  /** Where the browser finds it: the proxy's origin. */
  publicUrl: string;
  /** The loopback port that takes its mail, if the run catches mail. */
  mailPort?: number;
}

export interface Program {
  argv: string[];
  /** Besides HOME, TMPDIR and PATH, it gets only this. */
  env?: Environment;
}

export interface App {
  name: keyof typeof RELEASES;
  /** Installs a release if need be, and returns its program. */
  install(release: Release): string;
  /** Writes the app's settings, with its outside calls off, and returns what starts it. */
  configure(launch: Launch): Promise<Program>;
  /** Gives the running app the data that its suites begin with, whatever it held before. */
  reset(url: string): Promise<void>;
  faults: Fault[];
}
