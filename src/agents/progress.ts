import type { AgentUsage } from "./agent.ts";
import type { Problem } from "./faults.ts";

/** What the lines that an agent's program has printed so far amount to. Warnings and unknown events are passed over. */
export interface Progress {
  /** It reported the end of its work. */
  finished?: boolean;
  problem?: Problem;
  /** It is still retrying after `problem`, and that is not worth waiting for. */
  hopeless?: boolean;
  /** The pauses it has announced since its current request first failed. */
  pausedMs?: number;
  /** The conversation's id, by which it can be resumed. */
  thread?: string;
  /** The model has answered at least once. */
  answered?: boolean;
  /** How many tool calls it has begun. */
  calls?: number;
  usage?: AgentUsage;
  denied?: string[];
}
