// Turns one command into statements, in the light of the commands before it.
import type { Invocation } from "../../../browse/cli/parse.ts";
import { indented, Refusal } from "../code/code.ts";
import { locator } from "../code/locator.ts";
import type { Writer } from "../code/writer.ts";
import { awaited, type Translation } from "../commands/define.ts";
import { TRANSLATIONS } from "../commands/index.ts";

export interface Translated extends Invocation {
  block: number;
  lines: string[];
}

const ANSWERED = "await dialogs.answered();";
const ACTION_MS = 5000;
export const TAB_COMMANDS = ["newtab", "tab", "closetab"];
const LEAVE_NO_TRACE = ["goto", "note", "waive", "wait", "device"];

function rowFor({ command, args }: Invocation): Translation {
  const row = TRANSLATIONS[command.name];
  if (!row)
    throw new Refusal(
      command.kind === "read"
        ? "it only reads, and proves nothing. Remove the line."
        : "it has no translation.",
    );
  if ("refusal" in row) throw new Refusal(row.refusal);
  const unknown = Object.keys(args).find((key) => args[key] !== undefined && !row.keys.includes(key));
  if (unknown) throw new Refusal(`its key "${unknown}" has no translation.`);
  return row;
}

/** Playwright waits for an element, but not for the request or the timer that the last action set off. */
function mustSettle(
  writer: Writer,
  row: Translation,
  { command, options }: Invocation,
  earlier: Translated[],
): boolean {
  const last = earlier.findLast((each) => each.command.kind !== "note")?.command;
  if (last?.kind !== "action" || last.offPage || last.name === "wait" || command.kind === "note")
    return false;
  if (last.name === "fill" && ["press", "type"].includes(command.name)) return false;
  // A click may close its own tab, and the next command must get the one that is left.
  const mayCloseTab =
    writer.usesTabs &&
    last.name === "click" &&
    earlier.some((each) => TAB_COMMANDS.includes(each.command.name));
  const mayLeavePage = last.name === "press" && command.kind === "action";
  return row.settlesFirst === true || options.optional === true || mayCloseTab || mayLeavePage;
}

/** To Playwright, 0 is no limit, and a gesture's limit covers the doing as well as the waiting. */
function timeoutFor({ command, options: { timeout } }: Invocation): number | undefined {
  if (timeout === undefined) return undefined;
  const isDone = command.kind === "capture" || (command.isGesture && command.name !== "wait");
  return isDone && timeout <= ACTION_MS ? undefined : Math.max(timeout, 1);
}

/** Puts `lines` in front of the action that opens a dialog. */
function beforeOpener(lines: string[], earlier: Translated[]): void {
  const opener = earlier.findLast(
    ({ command }) => command.kind === "action" && !/^(wait$|dialog )/.test(command.name),
  );
  if (!opener) throw new Refusal("no action before it opens a dialog.");
  opener.lines.splice(opener.lines.findLastIndex((line) => line.startsWith("dialogs.")) + 1, 0, ...lines);
}

/** A dialog freezes the action that opens it, so its answer moves in front of that. */
function answerAhead(answer: string[], earlier: Translated[]): string[] {
  beforeOpener(answer, earlier);
  return earlier.at(-1)?.lines[0] === ANSWERED ? [] : [ANSWERED];
}

export function linesFor(writer: Writer, invocation: Invocation, earlier: Translated[]): string[] {
  const { command, args, options } = invocation;
  const row = rowFor(invocation);
  const lines = row.write(writer, { ...args, timeout: timeoutFor(invocation) });
  writer.hasActed ||= !LEAVE_NO_TRACE.includes(command.name);
  if (command.name.startsWith("dialog ")) return args.next ? lines : answerAhead(lines, earlier);
  if (command.name === "expect dialog") beforeOpener(["dialogs.watch();"], earlier);
  const settling =
    lines.length > 0 && mustSettle(writer, row, invocation, earlier)
      ? [awaited(writer.helper("settled", writer.page))]
      : [];
  const isDirection =
    command.name === "scroll" && /^(up|down|left|right|top|bottom)$/.test(String(args.target));
  const target = isDirection ? args.in : (args.target ?? args.in);
  if (!options.optional || typeof target !== "string") return [...settling, ...lines];
  const isThere = writer.helper(
    "appears",
    locator(writer, target),
    options.timeout === 0 ? 1 : options.timeout,
  );
  return [...settling, `if (await ${isThere}) {`, ...indented(lines), "}"];
}
