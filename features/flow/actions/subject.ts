// Which program a step is about. To the driver it is the last one started, and a command that was
// run in passing would then answer for the app that was launched before it.
import type { Situation } from "./define.ts";

export const RUNS = ["execute_command", "execute", "run"];
/** These make sense for a finished command too. */
const OF_EITHER =
  /^(wait_for_output|verify_output|verify_output_or|validate_output|capture_output|save_output|verify_exit_code)$/;

/** The name that a launch needs for later steps to reach it past a command. */
export function nameForLaunch({ id, later }: Situation): string | undefined {
  const next = later.find(({ action }) => action === "launch" || RUNS.includes(String(action)));
  return id ?? (next && next.action !== "launch" ? `launch-${later.length}` : undefined);
}

/** The `program` of a step that is about one. It also notes what the step does to that question. */
export function subjectOf(action: string, given: Record<string, unknown>, situation: Situation): unknown {
  const { memory, misuse } = situation;
  const { launched, isPassedBy } = memory;
  if (action === "launch") Object.assign(memory, { launched: nameForLaunch(situation), isPassedBy: false });
  if (RUNS.includes(action)) memory.isPassedBy = launched !== undefined;
  if (action === "launch" || RUNS.includes(action)) return undefined;
  const isInDoubt = isPassedBy && given.program === undefined;
  if (isInDoubt && OF_EITHER.test(action)) {
    throw misuse(
      "may mean the launched program, or the command that ran after it. Give that step an id, and name it here as program.",
    );
  }
  const isOver =
    /^(verify_exit_code|stop_application)$/.test(action) && (given.program ?? launched) === launched;
  if (isOver) Object.assign(memory, { launched: undefined, isPassedBy: false });
  return isInDoubt && action !== "stop_application" ? launched : given.program;
}
