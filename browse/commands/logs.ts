import { z } from "zod";
import { flag } from "../../src/driver/table.ts";
import { formatConsole, formatRequest, hasFailed, isError } from "../session/logs.ts";
import { defineRead } from "./define.ts";

export const consoleLog = defineRead({
  name: "console",
  summary: "Print the page's console messages and uncaught errors",
  args: z.object({ errors: flag("Errors only"), clear: flag("Empty the log afterwards") }),
  example: "console --errors",
  whileDialog: true,
  async run({ session }, { errors, clear }) {
    const entries = session.logs.console.since().filter((entry) => !errors || isError(entry));
    if (clear) session.logs.console.clear();
    // In a suite the errors stay on record, or `expect no-errors` would pass now and fail on replay.
    if (clear && !session.suite) session.logs.errors.clear();
    if (entries.length === 0) return { text: errors ? "no errors" : "no messages", data: [] };
    return { page: entries.map(formatConsole), data: entries };
  },
});

export const network = defineRead({
  name: "network",
  summary: "Print the requests that the page made",
  args: z.object({
    filter: z.string().optional(),
    failed: flag("Only those that failed or got a status of 400 or more"),
    clear: flag("Empty the log afterwards"),
  }),
  positional: ["filter"],
  example: "network /api --failed",
  whileDialog: true,
  async run({ session }, { filter = "", failed, clear }) {
    const all = session.logs.requests.since();
    const entries = all.filter((entry) => entry.url.includes(filter) && (!failed || hasFailed(entry)));
    if (clear) session.logs.requests.clear();
    if (entries.length === 0) return { text: "no requests", data: [] };
    const line = (entry: (typeof all)[number]): string =>
      `${formatRequest(entry)}${entry.ms === undefined ? "" : ` ${entry.ms}ms`}`;
    return { page: entries.map(line), data: entries };
  },
});
