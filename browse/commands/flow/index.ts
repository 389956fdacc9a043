// The rows that only a hand-written flow may use. An agent is often allowed to run `browse` unasked,
// and these can start a program.
import type { Command } from "../define.ts";
import { expectAddress } from "./address.ts";
import { APP_COMMANDS } from "./app.ts";
import { expectSome, set } from "./elements.ts";
import { MESSAGE_COMMANDS } from "./messages.ts";
import { expectPicture } from "./picture.ts";
import { REQUESTS } from "./requests.ts";
import { expectPerf } from "./speed.ts";
import { WINDOW_COMMANDS } from "./windows.ts";

export const FLOW_COMMANDS: Command[] = [
  ...[expectSome, expectAddress, expectPicture, expectPerf, set],
  ...REQUESTS,
  ...APP_COMMANDS,
  ...WINDOW_COMMANDS,
  ...MESSAGE_COMMANDS,
];
