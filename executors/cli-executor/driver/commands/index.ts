import { type Command, note, waive } from "../../../../src/driver/kit/row.ts";
import { resize, signal, stop } from "./control.ts";
import { expectExit, expectRunning } from "./expect-life.ts";
import { expectOutput, expectScreen } from "./expect-text.ts";
import { expectFile, remove, write } from "./files.ts";
import { fill } from "./fill.ts";
import { run, start } from "./launch.ts";
import { menu } from "./menu.ts";
import { capture, output, saveOutput, screen, screenshot } from "./reading.ts";
import { REQUESTS } from "./requests.ts";
import { press, type } from "./typing.ts";

export const COMMANDS: Command[] = [
  ...[run, start, signal, stop, resize],
  ...[type, press, menu, fill],
  ...[write, remove],
  ...[screen, output, screenshot, saveOutput, capture, note, waive],
  ...[expectOutput, expectScreen, expectExit, expectRunning, expectFile],
  ...REQUESTS,
];
