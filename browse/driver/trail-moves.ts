// Which commands a recipe may hold, and how a finished call becomes a move of the session's trail.
import { fieldsOf } from "../../src/driver/table.ts";
import type { FlowCommand } from "../../src/flow/command.ts";
import { isRead } from "../browser/writes.ts";
import type { Call, Subject } from "../call/call.ts";
import { isRef } from "../call/match.ts";
import { lastingName } from "../call/naming.ts";
import type { Invocation } from "../cli/parse.ts";
import type { RequestEntry } from "../session/logs.ts";
import type { Session } from "../session/session.ts";
import type { Move } from "../trail/path.ts";

/** None of these runs code, touches a file or reads the login. A new command is out until it is listed. */
export const RECIPE_ACTIONS = [
  ...["goto", "click", "hover", "fill", "type", "press", "select", "check", "uncheck", "scroll", "wait"],
  ...["expect text", "expect url", "expect title", "expect visible", "expect hidden", "expect count"],
  "extract",
];

/** With a modifier, a key could paste the clipboard. */
export const RECIPE_KEYS =
  /^(enter|return|esc(ape)?|tab|space|home|end|page(up|down)|(arrow)?(up|down|left|right))$/i;

export interface Whereabouts {
  url: string;
  load: RequestEntry | undefined;
}

export const whereabouts = ({ current, logs }: Session): Whereabouts => ({
  url: current?.page.url() ?? "",
  load: logs.lastLoad.entry,
});

/** The command with lasting names for its targets, or undefined if one has none. */
function lasting(
  given: FlowCommand,
  targets: string[],
  subjects: Record<string, Subject>,
): FlowCommand | undefined {
  const command = { ...given };
  for (const key of targets) {
    const target = given[key];
    if (typeof target !== "string") continue;
    const subject = subjects[key];
    command[key] = subject ? lastingName(subject, target) : target;
    if (command[key] === undefined || isRef(String(command[key]))) return undefined;
  }
  return command;
}

/** Adds a call that succeeded to the trail, if it moved or changed the page. */
export function leaveTrail(call: Call, { command, args, options }: Invocation, before: Whereabouts): void {
  const { session, subjects, recorded } = call;
  const { name: action } = command;
  const { url: to, load } = whereabouts(session);
  const isAction = command.kind === "action" && !command.offPage && !call.isNeedless;
  if (!isAction && to === before.url) return;
  const loaded = load !== undefined && load !== before.load;
  const requests = loaded ? session.logs.requests.since(call.requestsBefore) : [];
  const typedSecret = call.typedSecret || args.var !== undefined;
  const move: Move = {
    ...{ action, from: before.url, to, loaded, typedSecret },
    submitted: requests.some((sent) => sent.type === "document" && URL.canParse(sent.url) && !isRead(sent)),
  };
  const isAllowed =
    RECIPE_ACTIONS.includes(action) && (action !== "press" || RECIPE_KEYS.test(String(args.key)));
  if (!isAction || !isAllowed || typedSecret) {
    session.trail?.add(() => move);
    return;
  }
  const { timeout, optional } = options;
  const given = { action, ...args, ...recorded, timeout, optional };
  const targets = fieldsOf(command.args).flatMap(({ key, holds }) => (holds === "target" ? key : []));
  session.trail?.add(() => ({ ...move, command: lasting(given, targets, subjects) }), action === "goto");
}
