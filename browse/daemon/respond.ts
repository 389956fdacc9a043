import { exitCodeOf } from "../../src/driver/setback.ts";
import { badInput, messageOf } from "../../src/errors/failure.ts";
import { browserProblem } from "../browser/browser-error.ts";
import { isHeaded } from "../browser/launch.ts";
import type { Caller } from "../call/call.ts";
import { byteCap } from "../cli/options.ts";
import { type Cap, capped, formatProblem, formatReply } from "../cli/output.ts";
import { type Invocation, parseWords } from "../cli/parse.ts";
import type { CommandRequest, CommandResponse } from "../client/wire.ts";
import { execute, type Outcome } from "../driver/execute.ts";
import type { Session } from "../session/session.ts";

/** A command that has run. Its outcome is masked. */
interface Done extends Outcome {
  cap: Cap;
}

function capFor({ command, options }: Invocation, { reply }: Outcome): Cap {
  const isCourtesy = command.kind === "action" && reply.page !== undefined;
  return {
    maxBytes: byteCap(options, isCourtesy),
    from: options.from ?? 1,
    readOn(line) {
      if (isCourtesy) return "Run: browse snapshot, or browse find TEXT";
      if (command.kind !== "read") return "Add --max-bytes 0 for all of it.";
      const narrower =
        command.name === "snapshot" ? "; or narrow it with -i, -s TARGET or browse find TEXT" : "";
      return `Add --from ${line} to read on, or -o FILE to save it all${narrower}.`;
    },
  };
}

/** A chain is checked whole before any of it runs. The last action on each page reports the changes of all. */
function parseChain(follow: string[][], outer: Invocation): Invocation[] {
  const links = follow.map((words, index) => {
    try {
      const link = parseWords(words[0] === "browse" ? words.slice(1) : words);
      if (["chain", "stop"].includes(link.command.name))
        throw badInput(`A chain cannot hold ${link.command.name}.`);
      return link;
    } catch (error) {
      throw badInput(`Command ${index + 1} of the chain is wrong, so none has run. ${messageOf(error)}`);
    }
  });
  const actions = links.filter(({ command }) => command.kind === "action" && !command.offPage);
  for (const [index, { options }] of actions.entries()) {
    const next = actions[index + 1]?.command;
    if (next ? !next.leavesPage : links.at(-1)?.command.name === "snapshot") options.quiet = true;
  }
  for (const { options } of links) {
    options.timeout ??= outer.options.timeout;
    options.max_bytes ??= outer.options.max_bytes;
  }
  return links;
}

/** News of a crash can be slower than the next call, which must recover all the same. A suite cannot. */
async function executeRecovering(session: Session, invocation: Invocation, caller: Caller): Promise<Outcome> {
  // A command may use up its options.
  const outcome = await execute(session, { ...invocation, options: { ...invocation.options } }, caller);
  return outcome.foundDead && !session.suite ? execute(session, invocation, caller) : outcome;
}

async function runAll(session: Session, first: Invocation, request: CommandRequest): Promise<Done[]> {
  const run = async (invocation: Invocation): Promise<Done> => {
    const { reply, problem, stack } = await executeRecovering(session, invocation, {
      ...request,
      chained: invocation !== first,
    });
    // The words of a chain are still to be run, passwords and all.
    const told = session.mask.value({ reply: { ...reply, follow: undefined }, problem, stack });
    if (problem && told.problem) told.problem.cause = problem.cause;
    return { ...told, reply: { ...told.reply, follow: reply.follow }, cap: capFor(invocation, told) };
  };
  const done = await run(first);
  if (!done.reply.follow) return [done];
  const links = parseChain(done.reply.follow, first);
  const all: Done[] = [];
  for (const [index, link] of links.entries()) {
    const next = await run(link);
    all.push(next);
    if (!next.problem) continue;
    next.problem.message = `The chain stopped at command ${index + 1} of ${links.length} (${link.command.name}). ${next.problem.message}`;
    break;
  }
  // What went wrong in a quiet command must not turn up later, under another.
  const news = session.mask.value(session.logs.takeNews());
  const last = all.findLast(({ problem }) => !problem);
  if (last && news.length > 0) last.reply.page = [...(last.reply.page ?? []), ...news];
  return all;
}

function asJson({ reply: { text, data, page }, problem, cap }: Done): object {
  const shown = page && capped(page, cap);
  return { ok: !problem, text, data, page: shown?.lines.join("\n"), left_out: shown?.rest, error: problem };
}

/** Runs the words of one `browse` call, and words the answer. */
export async function respond(
  session: Session,
  request: CommandRequest,
): Promise<CommandResponse & { stopped?: true }> {
  let invocation: Invocation | undefined;
  let all: Done[] = [];
  let problem: Outcome["problem"];
  try {
    const parsed = parseWords(request.argv);
    invocation = parsed;
    const run = (): Promise<Done[]> => {
      if (!session.suite && !parsed.command.urgent) session.host.configure(request.settings);
      if (!session.suite && isHeaded(request.settings)) parsed.options.headed ??= !parsed.command.urgent;
      return runAll(session, parsed, request);
    };
    all = await (parsed.command.urgent ? run() : session.inTurn(run));
    problem = all.at(-1)?.problem;
  } catch (error) {
    problem = browserProblem(error);
    problem.message = session.mask.text(problem.message);
  }
  const name = invocation?.command.name;
  const [only] = name === "chain" ? [] : all;
  const document = only
    ? asJson(only)
    : { ok: !problem, data: all.length > 0 ? all.map(asJson) : undefined, error: problem };
  const wantsJson = invocation ? invocation.options.json : request.argv.includes("--json");
  const notices = session.notices.splice(0).map((notice) => session.mask.text(notice));
  const errors = [
    ...notices,
    problem && formatProblem(problem),
    invocation?.options.debug && all.at(-1)?.stack,
  ];
  return {
    code: problem ? exitCodeOf(problem) : 0,
    stdout: wantsJson
      ? JSON.stringify(document)
      : all
          .map(({ reply, cap }) => formatReply(reply, cap))
          .filter(Boolean)
          .join("\n"),
    stderr: errors.filter(Boolean).join("\n"),
    stopped: (name === "stop" && !problem) || undefined,
  };
}
