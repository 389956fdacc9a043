import { type Command, note, waive } from "../../../../src/driver/kit/row.ts";
import { adb, open, relaunch, tapAt } from "./back-doors.ts";
import { CHECKS } from "./checks.ts";
import { back, home, longPress, scroll, swipe, tap } from "./gestures.ts";
import { capture, screenshot, snapshot } from "./reading.ts";
import { fill, keyboard } from "./typing.ts";

export const COMMANDS: Command[] = [
  ...[snapshot, screenshot],
  ...[tap, longPress, fill, keyboard, scroll, swipe, back, home],
  ...[open, relaunch, tapAt, adb],
  ...[capture, note, waive],
  ...CHECKS,
];
