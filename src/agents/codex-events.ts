import { z } from "zod";
import { jsonAs } from "../text/json.ts";
import { kindOfStatus, type Problem } from "./faults.ts";
import type { Progress } from "./progress.ts";

/**
 * Ten refused connections in a row; Codex would go on for another twenty seconds. A failed WebSocket
 * is worded differently and has to be sat out, because Codex then falls back to HTTP.
 */
const DEAD_SERVER = /^Reconnecting\.\.\. 2\/\d+ \((Connection failed.*)\)$/s;

/** Told to wait, Codex does so without saying for how long. Only work under way is worth that. */
const TOLD_TO_WAIT = /^Reconnecting\.\.\. \d+\/\d+ \((.*\bstatus:? 429\b.*)\)$/s;

/** A refused tool call has no event, only this line in the log. */
const REFUSAL = /codex_core::tools::router: error=(.*\breject.*)/;

const codexEvent = z.discriminatedUnion("type", [
  z.object({ type: z.literal("thread.started"), thread_id: z.string() }),
  z.object({
    type: z.literal("item.completed"),
    item: z.object({ type: z.string(), status: z.string().optional(), command: z.string().optional() }),
  }),
  z.object({ type: z.literal("item.started") }),
  z.object({ type: z.literal("error"), message: z.string() }),
  z.object({ type: z.literal("turn.failed"), error: z.object({ message: z.string() }) }),
  z.object({
    type: z.literal("turn.completed"),
    usage: z.object({ input_tokens: z.number(), output_tokens: z.number() }).optional(),
  }),
]);

/** Folds one line of `codex exec --json`, from either stream. */
export function readCodexLine(progress: Progress, line: string): Progress {
  const event = jsonAs(codexEvent, line);
  switch (event?.type) {
    case "thread.started":
      return { ...progress, thread: event.thread_id };
    case "item.started":
      return { ...progress, calls: (progress.calls ?? 0) + 1 };
    case "item.completed": {
      const { type, status, command } = event.item;
      if (type === "error") return progress;
      return deny({ ...progress, answered: true }, status === "declined" ? (command ?? type) : undefined);
    }
    case "error": {
      const limited = progress.answered ? null : TOLD_TO_WAIT.exec(event.message);
      const detail = (DEAD_SERVER.exec(event.message) ?? limited)?.[1];
      return detail ? { ...progress, problem: { kind: kindOf(detail), detail }, hopeless: true } : progress;
    }
    case "turn.failed":
      return { ...progress, problem: { kind: kindOf(event.error.message), detail: event.error.message } };
    case "turn.completed":
      return { ...progress, finished: true, usage: event.usage };
    default:
      return line.startsWith("{") ? progress : deny(progress, REFUSAL.exec(line)?.[1]);
  }
}

/** Codex has no limit of its own and does not tell its turns apart, so each tool call counts as one. */
export function holdToTurns(progress: Progress, most = Infinity): Progress {
  if ((progress.calls ?? 0) <= most) return progress;
  return { ...progress, problem: { kind: "limit", detail: `more than ${most} tool calls` }, hopeless: true };
}

/** A limit that may lift within seconds, unlike a spent quota. */
export const isRateLimit = (problem?: Problem): boolean =>
  problem?.kind === "quota" && /\b429\b|rate limit/i.test(problem.detail);

function deny(progress: Progress, what: string | undefined): Progress {
  return what ? { ...progress, denied: [...(progress.denied ?? []), what] } : progress;
}

function kindOf(message: string): Problem["kind"] {
  const status = /\bstatus:? (\d{3})\b/.exec(message)?.[1];
  if (status) return kindOfStatus(Number(status));
  if (/usage limit|rate limit|quota|credits/i.test(message)) return "quota";
  if (/missing environment variable|(log|sign)(ged)? in|api key|access token/i.test(message)) return "auth";
  return /connect|timed out|high demand|at capacity/i.test(message) ? "unreachable" : "crash";
}
