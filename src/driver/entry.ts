import type { ResultOf } from "../flow/driver-protocol.ts";
import type { JournalEntry, Problem } from "../flow/journal.ts";
import type { Mask } from "../secrets/mask.ts";
import type { Kind } from "./table.ts";
import type { Variables } from "./variables.ts";

/** What an agent should type next. Whoever reads a flow's result has no session in which to follow it. */
const ADVICE =
  /(?<=\.) ((Run|Use):? (browse|term) |(Raise|Leave|Add) --|To (answer one|wait longer)\b.*add --).*/gm;

/** What every driver's call knows when it has finished. */
interface FinishedCall {
  started: number;
  expects: string[];
  expectsAbsent: string[];
  session: { suite?: { flow?: boolean }; step: number; mask: Mask; variables: Variables };
}

interface Outcome extends Pick<JournalEntry, "command" | "summary"> {
  kind: Kind;
  problem: Problem | undefined;
  skipped: boolean;
}

/** The journal's line for a call. Its `command` and `summary` must be masked already. */
export function journalEntry(
  call: FinishedCall,
  { kind, command, summary, problem, skipped }: Outcome,
): JournalEntry {
  const { suite, step, mask, variables } = call.session;
  const message = (suite?.flow ? problem?.message.replace(ADVICE, "") : problem?.message) ?? "";
  // A suite may quote a value as it is or by its name, so a check is credited with both.
  const bothWays = (texts: string[]): string[] | undefined =>
    texts.length === 0
      ? undefined
      : mask.value([...new Set(texts.flatMap((text) => [text, variables.generalize(text)]))]);
  return {
    format_version: 1,
    step,
    kind: kind === "read" ? "note" : kind,
    command,
    summary,
    problem: problem && { ...mask.value({ ...problem, message }), cause: problem.cause },
    skipped: skipped || undefined,
    expects: bothWays(call.expects),
    expects_absent: bothWays(call.expectsAbsent),
    duration: Math.round(performance.now() - call.started) / 1000,
  };
}

/** The answer to `perform`: the journal's line, and the value that a capture kept. */
export function performed(entry: JournalEntry, { captured }: Variables): ResultOf<"perform"> {
  const isCapture = entry.kind === "capture" && !entry.problem;
  return isCapture ? { ...entry, value: captured.get(String(entry.command.name)) } : entry;
}
