import { basename, dirname, extname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Document, isMap, isNode, isSeq, parseDocument, visit } from "yaml";
import { z } from "zod";
import { badInput } from "../errors/failure.ts";
import { writeAtomic } from "../files/write.ts";
import { type Place, YamlFile } from "../files/yaml.ts";
import { commandSchema, type FlowCommand } from "./command.ts";
import { type JournalEntry, type Telling, tellingSchema } from "./journal.ts";
import { environmentSchema, witnessSchema } from "./witness.ts";

/** `telling` is the runner's own key, and never reaches a driver as a part of the command. */
const recordedCommandSchema = commandSchema.extend({ telling: tellingSchema.optional() });

export const recordingSchema = z.strictObject({
  format_version: z.coerce
    .number()
    .refine(
      (version) => version === 1 || version === 2,
      "is not 1 or 2, so the file is from a newer proofrun. Upgrade proofrun.",
    ),
  executor: z.string(),
  /** The suite's file name. */
  suite: z.string(),
  /** Which of that file's cases it is the proof of, unless it is of the whole file. */
  case: z.string().optional(),
  suite_hash: z.string(),
  /** The driver named these targets against the running app, so it may allow for a redesign of them. */
  leeway: z.boolean().optional(),
  environment: environmentSchema.optional(),
  /** The driver had a witness, so a step with no `witness` sent nothing and showed nothing wrong. */
  witnessed: z.boolean().optional(),
  /** In the order in which they were done, so a step that was returned to is listed again. */
  steps: z
    .array(
      z.strictObject({
        number: z.int().min(1),
        text: z.string(),
        commands: z.array(recordedCommandSchema).min(1),
        witness: witnessSchema.optional(),
      }),
    )
    .min(1),
});
export type Recording = z.infer<typeof recordingSchema>;

/** `login.md` has `login.web-executor.flow.yaml` beside it, and its case `locked` has `login.locked.web-…`. */
export function recordingPath(suitePath: string, executor: string, id?: string): string {
  const stem = basename(suitePath, extname(suitePath));
  return join(dirname(suitePath), `${stem}.${id === undefined ? "" : `${id}.`}${executor}.flow.yaml`);
}

export function readRecording(path: string): { recording: Recording; file: YamlFile } {
  const file = new YamlFile(path);
  return { recording: file.parse(recordingSchema), file };
}

export interface PlacedCommand {
  command: FlowCommand;
  telling?: Telling;
  /** The number of its step. */
  step: number;
  /** Which of the recording's `steps` holds it, and where it stands in the file. */
  block: number;
  place: Place;
}

/** All the commands of a recording, in order. */
export const commandsOf = ({ steps }: Recording): PlacedCommand[] =>
  steps.flatMap(({ number: step, commands }, block) =>
    commands.map(({ telling, ...command }, at) => ({
      command,
      telling,
      step,
      block,
      place: ["steps", block, "commands", at],
    })),
  );

/** What succeeded, under each step's own words. */
export function stepsFrom(
  journal: JournalEntry[],
  steps: { number: number; text: string }[],
  marks: ReadonlyMap<JournalEntry, Telling> = new Map(),
): Recording["steps"] {
  const recorded: Recording["steps"] = [];
  for (const entry of journal) {
    if (entry.problem) continue;
    const number = entry.step;
    const command = { ...entry.command, ...(marks.has(entry) && { telling: marks.get(entry) }) };
    const last = recorded.at(-1);
    if (last?.number === number) last.commands.push(command);
    else recorded.push({ number, text: steps[number - 1]?.text ?? "", commands: [command] });
  }
  return recorded;
}

export function withoutFolding(document: Document): string {
  visit(document, {
    Scalar(_key, node) {
      // Left unquoted, a line that ends in a colon is written in a way that cannot be read back.
      if (typeof node.value === "string" && node.value.includes("\n")) node.type = "QUOTE_DOUBLE";
    },
  });
  return document.toString({ lineWidth: 0, doubleQuotedMinMultiLineLength: Infinity });
}

export const formatCommand = (command: FlowCommand): string =>
  withoutFolding(new Document(command, { flow: true })).trim();

/** One line for each command, so that a change to a proof reads well in a diff. */
export function formatRecording(recording: Recording): string {
  const document = new Document(recording, { aliasDuplicateObjects: false });
  document.commentBefore = ` The proof of ${recording.suite.replace(/\s+/g, " ")}, recorded by proofrun. Commit it: it replays with no model.`;
  visit(document, {
    Pair(_key, pair) {
      if (String(pair.key) !== "commands" || !isSeq(pair.value)) return undefined;
      for (const command of pair.value.items) Object.assign(command as object, { flow: true });
      return visit.SKIP;
    },
  });
  return withoutFolding(document);
}

export function writeRecording(path: string, recording: Recording): void {
  writeAtomic(path, formatRecording(recording));
}

export interface Replacement {
  /** Places in `commandsOf`, within one step. `to` is the first that stays. */
  from: number;
  to: number;
  commands: FlowCommand[];
}

/** A recording's text with some commands replaced. The comments that people have added to it stay. */
export function replaceCommands(text: string, replacements: Replacement[]): string {
  const document = parseDocument(text, { merge: true });
  const all = commandsOf(recordingSchema.parse(document.toJS()));
  for (const { from, to, commands } of replacements.toReversed()) {
    const place = all[from]?.place ?? [];
    const list = document.getIn(place.slice(0, -1));
    if (!isSeq(list)) throw badInput("A step that is a YAML alias cannot be repaired. Write it out.");
    const nodes = commands.map((command) => document.createNode(command, { flow: true }));
    const [first] = list.items.splice(Number(place.at(-1)), to - from, ...nodes);
    if (nodes[0] && isNode(first)) nodes[0].commentBefore = first.commentBefore;
  }
  return withoutFolding(document);
}

/**
 * A recording's text, brought into line with `fresh`, which has the same commands in the same steps.
 * Only what differs is touched, so the comments that people have added stay.
 */
export function reviseRecording(text: string, fresh: Recording): string {
  const document = parseDocument(text, { merge: true });
  let hasAlias = false;
  visit(document, {
    Alias: () => {
      hasAlias = true;
    },
  });
  if (hasAlias) return formatRecording(fresh);
  const put = (place: (string | number)[], value: unknown, flow = false): void => {
    const node = document.getIn(place, true);
    if (isDeepStrictEqual(isNode(node) ? node.toJSON() : node, value)) return;
    if (value === undefined) document.deleteIn(place);
    else document.setIn(place, typeof value === "object" ? document.createNode(value, { flow }) : value);
  };
  for (const key of ["format_version", "environment", "witnessed"] as const) put([key], fresh[key]);
  for (const [block, { commands, witness }] of fresh.steps.entries()) {
    put(["steps", block, "witness"], witness);
    for (const [at, command] of commands.entries()) {
      for (const key of new Set([...Object.keys(command), "telling"]))
        put(["steps", block, "commands", at, key], command[key], true);
    }
  }
  if (isMap(document.contents))
    document.contents.items.sort(
      (one, other) => Number(String(one.key) === "steps") - Number(String(other.key) === "steps"),
    );
  return withoutFolding(document);
}
