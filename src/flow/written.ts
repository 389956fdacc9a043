// A flow that a person wrote, in the one form that the engine runs, whichever dialect it was in.
import type { Place, YamlFile } from "../files/yaml.ts";
import type { FlowCommand } from "./command.ts";

export const isFlowPath = (path: string): boolean => /\.(ya?ml|json)$/i.test(path);

/** Two of the three are enough, so that a recipe which lacks one is told so. */
export const hasRecipeKeys = (keys: string[]): boolean =>
  ["format_version", "hosts", "shape"].filter((key) => keys.includes(key)).length > 1;

/** Whether a YAML file with these keys at its top is a flow. A recording and a recipe have steps too. */
export const hasFlowKeys = (keys: string[]): boolean =>
  ["scenario", "steps", "agents"].some((key) => keys.includes(key)) &&
  !keys.includes("suite_hash") &&
  !hasRecipeKeys(keys);

export interface Order {
  executor: string;
  command: FlowCommand;
  /** The variables that the driver is lent for it. A value may itself refer to others. */
  values: Record<string, string>;
  /** What its step's `for_each` has come to. */
  item?: string;
  /** It is a check whose pattern matches any text. It can fail the flow, and cannot prove it. */
  provesNothing?: true;
}

export interface FlowStep {
  /** From 1, and on through the clean-up. */
  number: number;
  text: string;
  place: Place;
  id?: string;
  /** It runs only if the earlier step of that id ended so. */
  condition?: { id: string; outcome: "passed" | "failed" };
  /** Its failure does not fail the flow. */
  isTolerated: boolean;
  /** Whether it holds a check, and so counts towards a proof. */
  isExpectation: boolean;
  /** A number is a pause, in milliseconds. */
  orders: (Order | number)[];
}

export type Condition =
  | { kind: "file"; path: string; isExecutable: boolean }
  | { kind: "free port"; port: number }
  | { kind: "listening"; url: string }
  | { kind: "variable"; name: string }
  | { kind: "program"; name: string };

export interface Prerequisite {
  text: string;
  /** Absent if its words say nothing that can be checked. */
  condition?: Condition;
}

export interface WrittenFlow {
  file: YamlFile;
  name: string;
  tags: string[];
  /** For its steps together, in milliseconds. */
  timeout?: number;
  retries: number;
  /** It says `enabled: false`, and is skipped. */
  isDisabled?: boolean;
  secrets: string[];
  prerequisites: Prerequisite[];
  steps: FlowStep[];
  cleanup: FlowStep[];
  /** Each begins with its file and line. */
  warnings: string[];
}

export const stepsOf = ({ steps, cleanup }: WrittenFlow): FlowStep[] => [...steps, ...cleanup];

export const checksForAnyText = ({ steps }: WrittenFlow): boolean =>
  steps.some(({ orders }) => orders.some((order) => typeof order !== "number" && order.provesNothing));

/** Each executor that the flow uses, with its commands and where they stand. */
export function commandsByExecutor(flow: WrittenFlow): Map<string, (Order & { place: Place })[]> {
  const all = stepsOf(flow).flatMap(({ orders, place }) =>
    orders.flatMap((order) => (typeof order === "number" ? [] : { ...order, place })),
  );
  return Map.groupBy(all, ({ executor }) => executor);
}

/** What the run has to do with a flow. */
export interface FlowSetting {
  /** Where its relative paths begin. */
  folder: string;
  /** These take the place of the flow's own of the same name. */
  variables?: Record<string, string>;
  /** Variables whose values only the run will know. */
  secrets?: string[];
}

/** Reads a flow's file. The engine is handed this, since the dialects name executors and it may not. */
export type FlowReader = (path: string, setting: FlowSetting) => WrittenFlow;
