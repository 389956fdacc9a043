import { z } from "zod";
import { jsonAs } from "../text/json.ts";
import { kindOfStatus, type Problem } from "./faults.ts";
import type { Progress } from "./progress.ts";

/** A server may ask for pauses of any length between retries. This is the most worth sitting out. */
const PATIENCE_MS = 20_000;

const tokens = z.number().default(0);

const retry = z.object({
  type: z.literal("system"),
  subtype: z.literal("api_retry"),
  attempt: z.number(),
  retry_delay_ms: z.number(),
  error_status: z.number().nullish(),
});

const result = z.object({
  type: z.literal("result"),
  subtype: z.string(),
  is_error: z.boolean(),
  result: z.string().optional(),
  errors: z.array(z.string()).optional(),
  api_error: z.string().nullish(),
  api_error_status: z.number().nullish(),
  num_turns: z.number().optional(),
  total_cost_usd: z.number().optional(),
  usage: z
    .object({
      input_tokens: tokens,
      cache_creation_input_tokens: tokens,
      cache_read_input_tokens: tokens,
      output_tokens: tokens,
    })
    .prefault({}),
  permission_denials: z
    .array(z.object({ tool_name: z.string(), tool_input: z.record(z.string(), z.unknown()) }))
    .default([]),
});

const claudeEvent = z.discriminatedUnion("type", [retry, result]);

/** Folds one line of `claude -p --output-format stream-json`. A patient reader sits out any pause. */
export function readClaudeLine(progress: Progress, line: string, { patient = false } = {}): Progress {
  const event = jsonAs(claudeEvent, line);
  if (event?.type === "result") return readResult(event);
  return event && !patient ? readRetry(progress, event) : progress;
}

function readRetry(progress: Progress, event: z.infer<typeof retry>): Progress {
  const pausedMs = event.retry_delay_ms + (event.attempt > 1 ? (progress.pausedMs ?? 0) : 0);
  if (pausedMs <= PATIENCE_MS) return { ...progress, pausedMs };

  const status = event.error_status;
  const pause = `next try in ${Math.round(event.retry_delay_ms / 1000)} s`;
  const problem: Problem = status
    ? { kind: kindOfStatus(status), detail: `HTTP ${status}, ${pause}` }
    : { kind: "unreachable", detail: `no answer, ${pause}` };
  return { ...progress, problem, hopeless: true };
}

function readResult(event: z.infer<typeof result>): Progress {
  const { input_tokens, cache_creation_input_tokens, cache_read_input_tokens, output_tokens } = event.usage;
  return {
    finished: true,
    problem: event.is_error ? problemOf(event) : undefined,
    usage: {
      input_tokens: input_tokens + cache_creation_input_tokens + cache_read_input_tokens,
      output_tokens,
      cost_usd: event.total_cost_usd,
      turns: event.num_turns,
    },
    denied: event.permission_denials.map(
      ({ tool_name, tool_input }) => `${tool_name}(${tool_input.command ?? tool_input.file_path ?? ""})`,
    ),
  };
}

function problemOf(event: z.infer<typeof result>): Problem {
  const detail = event.result || event.errors?.join("; ") || event.subtype;
  if (event.subtype.startsWith("error_max_")) return { kind: "limit", detail };
  // An empty account is answered with a plain 400.
  if (/credit balance|usage limit/i.test(detail)) return { kind: "quota", detail };
  if (event.api_error_status) return { kind: kindOfStatus(event.api_error_status), detail };
  if (event.api_error === "no_credential" || detail.includes("/login")) return { kind: "auth", detail };
  const noAnswer = event.api_error === "connection_failed" || /connect|timed out/i.test(detail);
  return { kind: noAnswer ? "unreachable" : "crash", detail };
}
