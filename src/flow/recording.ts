import { basename, dirname, extname, join } from "node:path";
import { Document, isNode, isSeq, parseDocument, visit } from "yaml";
import { z } from "zod";
import { badInput } from "../errors/failure.ts";
import { writeAtomic } from "../files/write.ts";
import { formatVersion, type Place, YamlFile } from "../files/yaml.ts";
import { commandSchema, type FlowCommand } from "./command.ts";
import type { JournalEntry } from "./journal.ts";

export const recordingSchema = z.strictObject({
  format_version: formatVersion,
  executor: z.string(),
  /** The suite's file name. */
  suite: z.string(),
  suite_hash: z.string(),
  /** The driver named these targets against the running app, so it may allow for a redesign of them. */
  leeway: z.boolean().optional(),
  /** In the order in which they were done, so a step that was returned to is listed again. */
  steps: z
    .array(
      z.strictObject({ number: z.int().min(1), text: z.string(), commands: z.array(commandSchema).min(1) }),
    )
    .min(1),
});
export type Recording = z.infer<typeof recordingSchema>;

/** `login.md` has `login.web-executor.flow.yaml` beside it. */
export const recordingPath = (suitePath: string, executor: string): string =>
  join(dirname(suitePath), `${basename(suitePath, extname(suitePath))}.${executor}.flow.yaml`);

export function readRecording(path: string): { recording: Recording; file: YamlFile } {
  const file = new YamlFile(path);
  return { recording: file.parse(recordingSchema), file };
}

export interface PlacedCommand {
  command: FlowCommand;
  /** The number of its step. */
  step: number;
  /** Which of the recording's `steps` holds it, and where it stands in the file. */
  block: number;
  place: Place;
}

/** All the commands of a recording, in order. */
export const commandsOf = ({ steps }: Recording): PlacedCommand[] =>
  steps.flatMap(({ number: step, commands }, block) =>
    commands.map((command, at) => ({ command, step, block, place: ["steps", block, "commands", at] })),
  );

/** What succeeded, under each step's own words. */
export function stepsFrom(
  journal: JournalEntry[],
  steps: { number: number; text: string }[],
): Recording["steps"] {
  const recorded: Recording["steps"] = [];
  for (const { step: number, command, problem } of journal) {
    if (problem) continue;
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
