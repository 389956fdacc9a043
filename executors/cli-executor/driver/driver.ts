import { z } from "zod";
import { KEY_NAMES } from "../../../src/driver/keys.ts";
import type { Driver } from "../../../src/driver/kit/driver.ts";
import { timeoutOption } from "../../../src/driver/table.ts";
import { Call } from "./call/call.ts";
import { SESSION_ENV } from "./call/environment.ts";
import { sweepLinks } from "./call/scratch.ts";
import { Session } from "./call/session.ts";
import { COMMANDS } from "./commands/index.ts";

const DAY_MS = 24 * 60 * 60_000;

const waiting = z.object({ timeout: timeoutOption(DAY_MS, "5000; for run, 60000") });

export const term: Driver<Session> = {
  name: "term",
  description: "Run terminal programs and check them",
  help: `\nA key is one character or a name, after any of ctrl+, alt+ and shift+.\nNames: ${KEY_NAMES.join(", ")}`,
  sessionEnv: SESSION_ENV,
  contentTag: "program-content",
  commands: COMMANDS,
  optionsOf: () => waiting,
  open: async (suite) => new Session(suite),
  call: (...parts) => new Call(...parts),
  tidy: sweepLinks,
};
