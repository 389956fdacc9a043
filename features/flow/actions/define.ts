import type { z } from "zod";
import type { FlowCommand } from "../../../src/flow/command.ts";
import type { Order } from "../../../src/flow/written.ts";

export const FLOW_TYPES = ["cli", "tui", "web", "electron", "api"] as const;
export type FlowType = (typeof FLOW_TYPES)[number];

export const IN_TERMINAL: FlowType[] = ["cli", "tui", "api"];
export const ON_A_PAGE: FlowType[] = ["web", "electron"];

/** A command for an executor, or a pause in milliseconds. */
export type Deed = Omit<Order, "values"> | number;

const forExecutor =
  (executor: string) =>
  (action: string, args: object = {}): Deed => {
    const given = Object.entries(args).filter(([, value]) => value !== undefined);
    return { executor, command: { action, ...Object.fromEntries(given) } as FlowCommand };
  };

export const term = forExecutor("cli-executor");
export const web = forExecutor("web-executor");

/** What is known when a step is translated. */
export interface Situation {
  type: FlowType;
  /** The step's own. */
  id?: string;
  timeout?: number;
  /** Where relative paths begin. */
  folder: string;
  /** What the flow or the step's agent sets for every program. */
  programs: { env: string[]; cwd?: string; size?: string };
  /** The steps that follow, as they are written. */
  later: Record<string, unknown>[];
  /** What earlier steps have left. */
  memory: { frame?: string; pictures: Set<string>; launched?: string; isPassedBy?: boolean };
  /** Fills in the flow's own variables. */
  fill(text: string): string;
  /** Makes a name one whose value is known only as the flow runs. */
  willCapture(name: string): void;
  /** The error for a step whose keys do not go together. */
  misuse(message: string): Error;
  warn(message: string): void;
}

/** A row of the table of actions. Parsing, the JSON Schema and the commands all follow from it. */
export interface Action<Shape extends z.ZodRawShape = z.ZodRawShape> {
  /** The first is its own, and the rest mean the same. */
  names: string[];
  summary: string;
  /** The types of flow in which the name means this row. By default, all. */
  types?: FlowType[];
  keys: Shape;
  /** Keys that hold JSON, in which `2` and `"2"` differ. A key inside another is `outer.inner`. */
  typed?: string[];
  /** Keys that may be lines for a shell, into which no value may be pasted. */
  unfilled?: string[];
  /** How long its commands wait when the step does not say. By default, as long as the driver does. */
  patience?: number;
  build(given: z.infer<z.ZodObject<Shape>>, situation: Situation): Deed | Deed[];
}

export const action = <Shape extends z.ZodRawShape>(row: Action<Shape>): Action => row as unknown as Action;

/** How long a `wait_for_…` waits. */
export const WAIT_MS = 30_000;
