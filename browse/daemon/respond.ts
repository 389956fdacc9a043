import { resolve } from "node:path";
import { writeAtomic } from "../../src/files/write.ts";
import { plural } from "../../src/text/display.ts";
import { execute, type Outcome } from "../call/execute.ts";
import { exitCodeOf, problemOf } from "../call/setback.ts";
import { DEFAULT_MAX_BYTES } from "../cli/options.ts";
import { type Cap, capped, formatProblem, formatReply } from "../cli/output.ts";
import { type Invocation, parseWords } from "../cli/parse.ts";
import type { CommandRequest, CommandResponse } from "../client/wire.ts";
import type { Session } from "../session/session.ts";

/** An action's reply is a courtesy, so it takes less room than a page that was asked for. */
const ACTION_BYTES = 6000;

function capFor({ command, options }: Invocation): Cap {
  const isAction = command.kind === "action" && command.name !== "js";
  return {
    maxBytes: options.max_bytes ?? (isAction ? ACTION_BYTES : DEFAULT_MAX_BYTES),
    from: options.from ?? 1,
    readOn(line) {
      if (command.kind === "read") return `Add --from ${line} to read on, or -o FILE to save it all.`;
      return isAction ? "Run: browse snapshot, or browse find TEXT" : "Add --max-bytes 0 for all of it.";
    },
  };
}

function saveReply(outcome: Outcome, path: string): Outcome {
  const lines = outcome.reply.page ?? (outcome.reply.text ?? "").split("\n");
  writeAtomic(path, `${lines.join("\n")}\n`);
  return { reply: { text: `wrote ${plural(lines.length, "line")} to ${path}`, data: path } };
}

function asJson({ reply, problem }: Outcome, cap: Cap | undefined): string {
  const page = reply.page && cap && capped(reply.page, cap);
  const { text, data } = reply;
  return JSON.stringify({
    ok: !problem,
    text,
    data,
    page: page?.lines.join("\n"),
    left_out: page?.rest,
    error: problem,
  });
}

/** Runs the words of one `browse` call, and words the answer. */
export async function respond(
  session: Session,
  request: CommandRequest,
): Promise<CommandResponse & { command?: string }> {
  let invocation: Invocation | undefined;
  let outcome: Outcome;
  try {
    const parsed = parseWords(request.argv);
    invocation = parsed;
    const run = (): Promise<Outcome> => execute(session, parsed, request);
    const { reply, problem, stack } = await (parsed.command.urgent ? run() : session.inTurn(run));
    const told = session.mask.value({ reply, problem, stack });
    outcome = { ...told, problem: problem && told.problem && { ...told.problem, cause: problem.cause } };
    const { output } = parsed.options;
    if (output !== undefined && !problem) outcome = saveReply(outcome, resolve(request.cwd, output));
  } catch (error) {
    outcome = { reply: {}, problem: problemOf(error) };
  }
  const { problem, stack } = outcome;
  const cap = invocation && capFor(invocation);
  const wantsJson = invocation ? invocation.options.json : request.argv.includes("--json");
  const errors = [
    ...session.notices.splice(0),
    problem && formatProblem(problem),
    invocation?.options.debug && stack,
  ];
  return {
    code: problem ? exitCodeOf(problem) : 0,
    stdout: wantsJson ? asJson(outcome, cap) : cap ? formatReply(outcome.reply, cap) : "",
    stderr: session.mask.text(errors.filter(Boolean).join("\n")),
    command: problem ? undefined : invocation?.command.name,
  };
}
