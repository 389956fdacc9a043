// Turns one command into statements, in the light of the commands before it.
import type { Invocation } from "../../../browse/cli/parse.ts";
import { indented, Refusal } from "../code/code.ts";
import { locator } from "../code/locator.ts";
import type { Moves, Setting, Writer } from "../code/writer.ts";
import { ACTION_MS, awaited, type Translation } from "../commands/define.ts";
import { TRANSLATIONS } from "../commands/index.ts";
import { hasOwnSettings } from "./surroundings.ts";

export interface Translated extends Invocation {
  block: number;
  lines: string[];
}

const ANSWERED = "await dialogs.answered();";
const TAB_COMMANDS = ["newtab", "tab", "closetab"];
/** For each check that is about what actions have led to: what must come before those actions. */
const MARKS: Record<string, string> = {
  "expect request": "watchRequests",
  "expect download": "watchDownloads",
};

const LEAVE_NO_TRACE = ["goto", "note", "waive", "wait", "device"];

/** A device that is chosen before anything is done is an option of the test. Any other takes a new context. */
export function movesOf(commands: Invocation[], { settings = {} }: Setting): Moves {
  const names = commands.map(({ command }) => command.name);
  const tabs = names.some((name) => TAB_COMMANDS.includes(name));
  const beforeDevice = names.slice(0, names.lastIndexOf("device") + 1);
  const isLate =
    tabs || hasOwnSettings(settings) || beforeDevice.some((name) => !LEAVE_NO_TRACE.includes(name));
  const contexts = names.some((name) => /^(as$|setting$|clock )/.test(name) || (name === "device" && isLate));
  return { tabs, contexts };
}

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
    writer.moves.tabs === true &&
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

/** One that may change something, as against one that only looks or answers a dialog. */
const isDeed = ({ command }: Invocation): boolean =>
  command.kind === "action" && !command.whileDialog && command.deed?.manner !== "look";

/** The first of the actions that the next check follows. None if they go back to the start of the test. */
function startOfStretch(earlier: Translated[]): Translated | undefined {
  const before = earlier.slice(0, Math.max(earlier.findLastIndex(isDeed), 0));
  const lastCheck = before.findLastIndex(({ command }) => command.kind === "check");
  return lastCheck === -1 ? undefined : earlier.slice(lastCheck).find(isDeed);
}

function markStart(writer: Writer, { command, args }: Invocation, earlier: Translated[]): void {
  const isBrief = command.name === "expect text" && args.brief === true && !args.not && args.in === undefined;
  const helper = isBrief ? "watchMessages" : MARKS[command.name];
  const first = helper && (isBrief ? earlier.findLast(isDeed) : startOfStretch(earlier));
  if (!first) return;
  const mark = awaited(writer.helper(helper, writer.page));
  if (!first.lines.includes(mark)) first.lines.unshift(mark);
}

export function linesFor(writer: Writer, invocation: Invocation, earlier: Translated[]): string[] {
  const { command, args, options } = invocation;
  const row = rowFor(invocation);
  const lines = row.write(writer, {
    ...args,
    timeout: timeoutFor(invocation),
    optional: options.optional || undefined,
  });
  if (command.isGesture && command.deed?.manner !== "look" && command.name !== "mail open")
    writer.mayHaveNewMail = true;
  markStart(writer, invocation, earlier);
  if (command.name.startsWith("dialog ")) return args.next ? lines : answerAhead(lines, earlier);
  if (command.name === "expect dialog") beforeOpener(["dialogs.watch();"], earlier);
  const settling =
    lines.length > 0 && mustSettle(writer, row, invocation, earlier)
      ? [awaited(writer.helper("settled", writer.page))]
      : [];
  const isDirection = /^(up|down|left|right|top|bottom)$/.test(String(args.target ?? "down"));
  // A scroll to an element looks for that itself.
  const target = command.name === "scroll" ? isDirection && args.in : (args.target ?? args.in);
  if (!options.optional || typeof target !== "string") return [...settling, ...lines];
  const isThere = writer.helper(
    "appears",
    locator(writer, target),
    options.timeout === 0 ? 1 : options.timeout,
  );
  return [...settling, `if (await ${isThere}) {`, ...indented(lines), "}"];
}
