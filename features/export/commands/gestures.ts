import { wordsToSeek } from "../../../browse/call/seeking.ts";
import { KEY_HOLD } from "../../../browse/commands/keyboard.ts";
import { spellKey } from "../../../browse/input/keys.ts";
import { parseDescription } from "../../../browse/tree/description.ts";
import type { Typed } from "../../../src/driver/table.ts";
import { call, list, literal, object } from "../code/code.ts";
import { locator } from "../code/locator.ts";
import type { Writer } from "../code/writer.ts";
import { awaited, onceSettled, type Row, type Targeted, translation } from "./define.ts";

const DIRECTIONS = ["up", "down", "left", "right", "top", "bottom"];

export function on(
  writer: Writer,
  args: Targeted & { timeout?: number },
  method: string,
  first?: string,
  options = {},
): string {
  const rest = object({ ...options, timeout: args.timeout });
  return awaited(call(`${locator(writer, args.target)}.${method}`, ...(first ? [first, rest] : [rest])));
}

const simply = (method: string): Row =>
  translation<Targeted>(["target"], (writer, args) => on(writer, args, method));

const focusOn = (writer: Writer, target: string | undefined, timeout?: number): string[] =>
  target === undefined
    ? []
    : [awaited(writer.helper("focusAtEnd", locator(writer, target), object({ timeout })))];

/** A code editor stands for a hidden element that takes its keys, which Playwright's own press would not focus. */
const mayBeEditor = (target: string): boolean => (parseDescription(target)?.role ?? "textbox") === "textbox";

const press = translation<Partial<Targeted> & { key: string; times?: number; hold?: number }>(
  ["key", "target", "times", "hold"],
  (writer, { target, timeout, times, hold, ...args }) => {
    const key = spellKey(args.key);
    const isSimple = ["Enter", "Escape", "Tab"].includes(key) && !times && !hold;
    if (target !== undefined && isSimple && !mayBeEditor(target))
      return on(writer, { target, timeout }, "press", literal(key), KEY_HOLD);
    const once = hold
      ? writer.helper("holdKey", writer.page, literal(key), hold)
      : call(`${writer.page}.keyboard.press`, literal(key), object(KEY_HOLD));
    const loop = times ? `for (let count = 0; count < ${times}; count++) ` : "";
    return [...focusOn(writer, target, timeout), loop + awaited(once)];
  },
);

const paste = translation<Typed & { in?: string }>(["text", "var", "in"], (writer, args) => {
  const isGiven = args.text !== undefined || args.var !== undefined;
  const words = isGiven ? writer.typed(args) : writer.helper("lastCopied", writer.page);
  return [...focusOn(writer, args.in, args.timeout), awaited(writer.helper("pasteText", writer.page, words))];
});

const fill = translation<Targeted & Typed>(["target", "text", "var"], (writer, args) => {
  const role = parseDescription(args.target)?.role;
  const helper = role === "slider" || role === "separator" ? "moveSlider" : "fillIn";
  return awaited(
    writer.helper(
      helper,
      locator(writer, args.target),
      writer.typed(args),
      object({ timeout: args.timeout }),
    ),
  );
});

const select = translation<Targeted & { options: string[] }>(["target", "options"], (writer, args) => {
  const options = args.options.map((option) => writer.text(option));
  if (options.length > 1) return on(writer, args, "selectOption", list(options));
  return awaited(
    writer.helper(
      "chooseOption",
      locator(writer, args.target),
      options[0],
      object({ timeout: args.timeout }),
    ),
  );
});

function scrollTo(writer: Writer, target: string, timeout?: number, optional?: boolean): string {
  const words = list(wordsToSeek(target).map((each) => writer.text(each)));
  return awaited(writer.helper("scrollToRow", locator(writer, target), words, object({ timeout, optional })));
}

const scroll = translation<{ target?: string; by?: number; in?: string }>(
  ["target", "by", "in"],
  (writer, args) => {
    const { by, timeout, target = by ? "down" : "bottom" } = args;
    if (!DIRECTIONS.includes(target)) return scrollTo(writer, target, timeout, args.optional);
    const pane = args.in === undefined ? `${writer.page}.locator(":root")` : locator(writer, args.in);
    return awaited(writer.helper("scroll", pane, literal(target), by));
  },
);

export const GESTURES: Record<string, Row> = {
  check: simply("check"),
  uncheck: simply("uncheck"),
  fill,
  select,
  paste: onceSettled(paste),
  type: onceSettled(
    translation<Typed & { in?: string }>(["text", "var", "in"], (writer, args) => [
      ...focusOn(writer, args.in, args.timeout),
      awaited(call(`${writer.page}.keyboard.type`, writer.typed(args))),
    ]),
  ),
  press: onceSettled(press),
  scroll: onceSettled(scroll),
  drop: translation<Targeted & { files: string[] }>(["target", "files"], (writer, args) =>
    on(writer, args, "drop", object({ files: list(args.files.map((file) => writer.file(file))) })),
  ),
  upload: translation<Targeted & { files: string[] }>(
    ["target", "files"],
    (writer, { target, files, timeout }) => {
      const paths = list(files.map((file) => writer.file(file)));
      return awaited(writer.helper("upload", locator(writer, target, "upload"), paths, object({ timeout })));
    },
  ),
  download: translation<Targeted & { file?: string }>(["target", "file"], (writer, { target, timeout }) =>
    awaited(writer.helper("download", locator(writer, target), object({ timeout }))),
  ),
  "dialog accept": translation<{ text?: string; next?: boolean }>(
    ["text", "next"],
    (writer, { text }) =>
      `${call(`${writer.fixture("dialogs")}.acceptNext`, text === undefined ? undefined : writer.text(text))};`,
  ),
  "dialog dismiss": translation<{ next?: boolean }>(
    ["next"],
    (writer) => `${writer.fixture("dialogs")}.dismissNext();`,
  ),
};
