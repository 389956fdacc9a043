import type { Step } from "../../scenario/steps.ts";
import type { Verdict } from "../../workspace/schemas.ts";

/** How a run tells whoever is watching. */
export interface Reporter {
  planned(suites: string[]): void;
  /** Something outside the suites has begun, such as a script. */
  busy(doing: string): void;
  suiteStarted(name: string, doing: string, stepCount: number): void;
  stepStarted(name: string, step: Step): void;
  suiteEnded(verdict: Verdict): void;
  warn(message: string): void;
}

export interface Surroundings {
  reporter: Reporter;
  signal: AbortSignal;
  /** The command that starts the app in a folder, for when a run finds it down. */
  findStartCommand?(folder: string): Promise<string | undefined>;
}

const ignore = (): void => undefined;

/** For a run within a command that reports on it in its own way. */
export const SILENT: Reporter = {
  planned: ignore,
  busy: ignore,
  suiteStarted: ignore,
  stepStarted: ignore,
  suiteEnded: ignore,
  warn: ignore,
};
