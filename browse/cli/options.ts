import { z } from "zod";
import { flag, type Kind, option, sharedFlags, timeoutOption } from "../../src/driver/table.ts";

const DEFAULT_MAX_BYTES = 16_000;
/** An action's reply is a courtesy, so it takes less room than a page that was asked for. */
const ACTION_BYTES = 6000;

const everywhere = z.object({
  step: sharedFlags.step,
  timeout: timeoutOption(600_000),
  headed: flag("Show the browser in a window from now on"),
  json: sharedFlags.json,
  debug: sharedFlags.debug,
  max_bytes: option(z.int().min(0), `Cap the output (default ${DEFAULT_MAX_BYTES}; 0 for no cap)`, {
    value: "N",
  }),
});

const forActions = everywhere.extend({
  quiet: flag("Do not say what changed", "q"),
  optional: flag("Skip the action, here and on replay, when its element is not there"),
});

const forReads = everywhere.extend({
  from: option(z.int().min(1), "Start at this line, to read on after capped output", { value: "LINE" }),
  output: option(z.string().min(1), "Write it all to a file", { short: "o", value: "FILE" }),
});

/** The flags that commands share, beside their own arguments. */
export type Options = z.infer<typeof forActions> & z.infer<typeof forReads>;

export const SHARED_OPTIONS = { everywhere, forActions, forReads };

export function optionsFor(kind: Kind): z.ZodObject {
  if (kind === "action") return forActions;
  return kind === "read" ? forReads : everywhere;
}

const timed = everywhere.pick({ timeout: true });
const skippable = forActions.pick({ timeout: true, optional: true });

/** Those that a recording keeps. */
export const recordedOptionsFor = (kind: Kind): z.ZodObject => (kind === "action" ? skippable : timed);

/** How many bytes a reply may take, or 0 for any number. `isCourtesy` says that it shows an action's changes. */
export const byteCap = ({ max_bytes }: Options, isCourtesy: boolean): number =>
  max_bytes ?? (isCourtesy ? ACTION_BYTES : DEFAULT_MAX_BYTES);
