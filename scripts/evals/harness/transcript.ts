import type { Activity } from "../../../src/agents/activity.ts";
import { printable, shorten } from "../../../src/text/display.ts";
import { collapseSpace } from "../../../src/text/match.ts";

export interface ToolCall {
  tool: string;
  /** The command, or the file's path. */
  input: string;
  output: string;
  /** Also true of a call that never ended. */
  failed: boolean;
}

const PROGRESS_WIDTH = 140;
/** The folders before our programs' names would fill the line. */
const PROGRAM_FOLDERS = /\/[^\s'"]*\/(?=(browse|proofrun)\b[^/.-])/g;

/** What an agent has done so far. */
export class Transcript {
  readonly #calls = new Map<string, ToolCall>();
  /** Its last words. */
  answer = "";
  /** The skills that it found, and its model, where the program tells. */
  skills?: string[];
  model?: string;

  constructor(readonly onProgress?: (line: string) => void) {}

  get calls(): ToolCall[] {
    return [...this.#calls.values()];
  }

  add(activity: Activity): void {
    switch (activity.kind) {
      case "ready":
        this.skills = activity.skills;
        this.model = activity.model;
        break;
      case "said":
        this.answer = activity.text;
        break;
      case "call":
        if (!this.#calls.has(activity.id)) this.#begin(activity);
        break;
      case "result": {
        const call = this.#calls.get(activity.id);
        if (call) Object.assign(call, { output: activity.output, failed: activity.failed });
      }
    }
  }

  #begin({ id, tool, input }: Extract<Activity, { kind: "call" }>): void {
    this.#calls.set(id, { tool, input, output: "", failed: true });
    const shown = collapseSpace(printable(input)).replace(PROGRAM_FOLDERS, "…/");
    this.onProgress?.(shorten(`${this.#calls.size}. ${tool}: ${shown}`, PROGRESS_WIDTH));
  }
}
