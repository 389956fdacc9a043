import type { RequestOf, ResultOf } from "../../flow/driver-protocol.ts";
import type { JournalEntry } from "../../flow/journal.ts";
import type { Observation, ProofEnvironment } from "../../flow/witness.ts";
import { Mask } from "../../secrets/mask.ts";
import { Variables } from "../variables.ts";
import { type InTurn, takeTurns } from "./turns.ts";

export type SuiteBrief = RequestOf<"open">;

/** A session that may serve no suite, as one does that a person or an agent uses freely. */
export type AnySession = Session<SuiteBrief | undefined>;

/** One suite's use of what a driver drives. */
export abstract class Session<Suite extends SuiteBrief | undefined = SuiteBrief> {
  /** Its commands run one after another, in the order in which they came. */
  readonly inTurn: InTurn = takeTurns();
  /** Aborted when its suite is closed, to cut short the command that is running. */
  readonly closure = new AbortController();
  readonly variables: Variables;
  readonly mask: Mask;
  step = 1;
  /** A replay has diverged, and what an agent does now will take the place of recorded commands. */
  isInRepair = false;
  /** The part of a failed command that was done. Whatever an agent does next builds on it. */
  unrecorded: JournalEntry | undefined;
  /** Its journal so far, where the proof rule applies. */
  readonly entries: JournalEntry[] = [];
  /** What the app was like before each of the latest gestures, in the driver's own form. */
  readonly pasts = new Map<JournalEntry, unknown>();
  /** What it runs under, for a recording to keep. */
  environment: ProofEnvironment | undefined;
  /** What `proofrun mutate` asked to be broken has been. */
  isMutated = false;

  constructor(readonly suite: Suite) {
    this.variables = Variables.of(suite);
    this.mask = new Mask(suite?.secrets);
  }

  /** A text as a recording keeps it. */
  generalize(text: string): string {
    return this.variables.generalize(text);
  }

  /** Throws if an agent may not put this text into a recording. */
  admit?(text: string): void;

  /**
   * What the suites that need this one inherit beside its captured values, through the file at `path`.
   * With null, there is no file, and they inherit what this suite did.
   */
  handOn?(path: string): Promise<object | null>;

  /** Whether an agent can still go on with it. */
  isUsable?(): boolean;

  /** A value that one of its needs captured, as it holds for this suite. */
  inherit?(value: string): string;

  /** What it has noted beside the checks. A replay says how many `writes` to wait for. */
  observe?(writes: number | undefined): Promise<Observation[]>;

  abstract keepEvidence(): Promise<ResultOf<"close">>;

  abstract end(): Promise<void>;
}
