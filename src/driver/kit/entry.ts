import type { Deed, JournalEntry, Problem } from "../../flow/journal.ts";
import { fieldsOf } from "../table.ts";
import type { AnyCall } from "./call.ts";
import { type Arguments, mapFields, mapTexts, summarize } from "./invocation.ts";

interface Outcome {
  problem?: Problem;
  skipped?: boolean;
  /** Arguments in place of those that were given. */
  instead?: Arguments;
}

/** What an agent should type next. Whoever reads a flow's result has no session in which to follow it. */
const adviceOf = (program: string): RegExp =>
  new RegExp(
    String.raw`(?<=\.) ((Run|Use):? ${RegExp.escape(program)} |(Raise|Leave|Add) --|To (answer one|wait longer)\b.*add --).*`,
    "gm",
  );

/** In the table's order, with descriptions for refs, and names for values that change. */
function recordedArguments(call: AnyCall, instead: Arguments = {}): Arguments {
  const { command, args } = call.invocation;
  const given = { ...args, ...call.recorded, ...instead };
  const kept = fieldsOf(command.args).flatMap(({ key, isOptional }) =>
    given[key] === undefined || (isOptional && given[key] === false) ? [] : [[key, given[key]]],
  );
  const own = mapFields(command, Object.fromEntries(kept), (text, field) => call.textToRecord(text, field));
  return call.session.mask.value({ ...own, ...call.recordedOptions });
}

/** What an action types: as it was written, and as it reads where the suite spells that out. */
function typedBy({ invocation: { command, args }, session: { variables } }: AnyCall): string[] {
  const written = typeof args.var === "string" ? [`\${${args.var}}`] : [];
  mapTexts(command, args, (text) => {
    written.push(text);
    return text;
  });
  return written.flatMap((text) => {
    const value = variables.expand(text, false);
    return [...new Set([text, variables.generalize(text), ...(variables.isPublic(value) ? [value] : [])])];
  });
}

function deedOf(call: AnyCall): Deed | undefined {
  const { command, args } = call.invocation;
  if (command.kind !== "action") return undefined;
  const deed: Deed = { manner: command.isGesture ? "gesture" : "setting", ...command.deed, ...call.deed };
  // With no rule to apply, the runner only asks whether it may have touched the app.
  if (!call.session.suite?.proof) return deed.manner === "setting" ? { manner: "setting" } : undefined;
  const targets = fieldsOf(command.args).flatMap(({ key, holds }) =>
    holds === "target" ? (((call.recorded[key] ?? args[key]) as string | undefined) ?? []) : [],
  );
  const some = (...lists: (string[] | undefined)[]): string[] | undefined => {
    const all = lists.flatMap((list) => list ?? []).filter((text) => text !== "");
    return all.length > 0
      ? [...new Set(all.flatMap((text) => [text, call.session.variables.generalize(text)]))]
      : undefined;
  };
  return call.session.mask.value({
    ...deed,
    typed: some(typedBy(call), deed.typed),
    names: some(deed.names ?? targets),
    around: some(deed.around),
  });
}

/** The journal's line for a finished call. */
export function entryOf(call: AnyCall, { problem, skipped, instead }: Outcome = {}): JournalEntry {
  const { suite, step, mask, variables } = call.session;
  const { program, command } = call.invocation;
  const args = recordedArguments(call, instead);
  const message = (suite?.flow ? problem?.message.replace(adviceOf(program), "") : problem?.message) ?? "";
  // A suite may quote a value as it is or by its name, so a check is credited with both.
  const writtenDates = Object.values(call.invocation.args)
    .flat()
    .filter((text): text is string => typeof text === "string" && text.includes("${today"));
  const asWritten = (text: string): string[] =>
    writtenDates.filter((written) => variables.expand(written, false) === text);
  const bothWays = (texts: string[]): string[] | undefined =>
    texts.length === 0
      ? undefined
      : mask.value([
          ...new Set(texts.flatMap((text) => [text, variables.generalize(text), ...asWritten(text)])),
        ]);
  return {
    format_version: 1,
    step,
    kind: command.kind === "read" ? "note" : command.kind,
    command: { action: command.name, ...args },
    summary: summarize(command, args),
    problem: problem && { ...mask.value({ ...problem, message }), cause: problem.cause },
    skipped: skipped || undefined,
    expects: bothWays(call.expects),
    expects_absent: bothWays(call.expectsAbsent),
    deed: deedOf(call),
    ...mask.value(call.findings),
    duration: Math.round(performance.now() - call.started) / 1000,
  };
}
