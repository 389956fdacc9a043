import { basename, dirname, extname, join } from "node:path";
import { Document, isSeq, visit } from "yaml";
import { z } from "zod";
import { writeAtomic } from "../files/write.ts";
import { formatVersion, YamlFile } from "../files/yaml.ts";
import { commandSchema } from "./command.ts";
import type { JournalEntry } from "./journal.ts";

export const recordingSchema = z.strictObject({
  format_version: formatVersion,
  executor: z.string(),
  /** The suite's file name. */
  suite: z.string(),
  suite_hash: z.string(),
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
  return document.toString({ lineWidth: 0, doubleQuotedMinMultiLineLength: Infinity });
}

export function writeRecording(path: string, recording: Recording): void {
  writeAtomic(path, formatRecording(recording));
}
