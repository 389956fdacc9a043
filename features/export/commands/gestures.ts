import { KEY_HOLD } from "../../../browse/commands/keyboard.ts";
import { spellKey } from "../../../browse/input/keys.ts";
import type { Typed } from "../../../src/driver/table.ts";
import { call, list, literal, object } from "../code/code.ts";
import { locator } from "../code/locator.ts";
import type { Writer } from "../code/writer.ts";
import { awaited, onceSettled, type Row, type Targeted, translation } from "./define.ts";

const DIRECTIONS = ["up", "down", "left", "right", "top", "bottom"];

function on(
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

const press = translation<Partial<Targeted> & { key: string }>(
  ["key", "target"],
  (writer, { target, timeout, ...args }) => {
    const key = spellKey(args.key);
    const caretMatters = !["Enter", "Escape", "Tab"].includes(key);
    if (target !== undefined && !caretMatters)
      return on(writer, { target, timeout }, "press", literal(key), KEY_HOLD);
    return [
      ...focusOn(writer, target, timeout),
      awaited(call(`${writer.page}.keyboard.press`, literal(key), object(KEY_HOLD))),
    ];
  },
);

const scroll = translation<{ target?: string; by?: number; in?: string }>(
  ["target", "by", "in"],
  (writer, args) => {
    const { by, timeout, target = by ? "down" : "bottom" } = args;
    if (!DIRECTIONS.includes(target)) return on(writer, { target, timeout }, "scrollIntoViewIfNeeded");
    const pane = args.in === undefined ? `${writer.page}.locator(":root")` : locator(writer, args.in);
    return awaited(writer.helper("scroll", pane, literal(target), by));
  },
);

export const GESTURES: Record<string, Row> = {
  click: translation<Targeted & { button?: string }>(["target", "button"], (writer, args) =>
    on(writer, args, "click", undefined, { button: args.button && literal(args.button) }),
  ),
  dblclick: simply("dblclick"),
  hover: simply("hover"),
  check: simply("check"),
  uncheck: simply("uncheck"),
  fill: translation<Targeted & Typed>(["target", "text", "var"], (writer, args) =>
    on(writer, args, "fill", writer.typed(args)),
  ),
  select: translation<Targeted & { options: string[] }>(["target", "options"], (writer, args) => {
    const options = args.options.map((option) => writer.text(option));
    return on(writer, args, "selectOption", options.length === 1 ? options[0] : list(options));
  }),
  type: onceSettled(
    translation<Typed & { in?: string }>(["text", "var", "in"], (writer, args) => [
      ...focusOn(writer, args.in, args.timeout),
      awaited(call(`${writer.page}.keyboard.type`, writer.typed(args))),
    ]),
  ),
  press: onceSettled(press),
  scroll: onceSettled(scroll),
  drag: translation<Targeted & { to: string }>(["target", "to"], (writer, args) =>
    on(writer, args, "dragTo", locator(writer, args.to), { steps: 8 }),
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
