import { renderSkill } from "../../executor/skill.ts";
import { commandsOf, formatCommand } from "../../flow/recording.ts";
import type { ProofLevel } from "../../flow/witness.ts";
import { asCommandLine } from "../../process/shell.ts";
import { divergenceOf, type Repair } from "../../proof/repair.ts";
import { asWanted } from "../../proof/steps/absences.ts";
import { demandsOf } from "../../proof/steps/demands.ts";
import { leadsInto, statesOutcome } from "../../proof/steps/wording.ts";
import type { Step } from "../../scenario/steps.ts";
import { quote } from "../../text/display.ts";
import type { Attempt } from "./attempt.ts";

/** A step, with what the proof rule will ask of it. */
function listStep(step: Step, next: Step | undefined, level: ProofLevel): string {
  const line = `${step.number}. ${step.text}`;
  const isStrict = level !== "lenient";
  if (!step.isExpectation && !(isStrict && statesOutcome(step))) return line;
  const { quoted, amounts, numbers, absent, mayBeAbsent } = demandsOf(
    { ...step, isExpectation: true },
    level,
  );
  const literals = [...numbers, ...amounts, ...quoted.map((each) => asWanted(each, absent))];
  if (literals.length === 0)
    return `${line}  [needs a check${leadsInto(step, next) ? ", which may be the same as the next step's" : ""}]`;
  const way =
    quoted.length > 0 && absent.length === 0 && mayBeAbsent ? ", present or absent as the step says" : "";
  return `${line}  [needs a check that expects ${literals.join(", ")}${way}]`;
}

const BASIC_RULE = `A PASS stands only if every step has an action, a check or a note; every marked step has a passing check that expects the words and amounts as the suite gives them; no step ends on a failed check; and a passing check follows your last action.`;

const FULL_RULE = `A proof is one that would have failed on a broken app, so the driver holds you to this:

- Do or check every step, in order. A note is only for a remark, or a precondition that holds already. Bring about one that does not.
- After acting, check something that the action changed: its reply shows what did. Text that was there before proves nothing.
- Type and check quoted words and figures exactly as the suite gives them, each figure with its label. A marked step needs them in its own checks, and may not end on a failed one. End with a check.
- While checking, only look: you may bring something into view, but not once a check has failed. Do not repeat an action to make a check pass.
- Go a user's way. Where a step names a control or a command, use it, and no shortcut, mock or planted state.

A refusal, a failed check or an error from the app most often means that the app is broken. If the reply shows that, report it.`;

const WAIVERS = ` Only where the app is right and the rule misreads a step, the driver's \`waive --step N 'why'\` lifts it, and every report then shows your reason.`;

export interface Commands {
  /** How to call the driver so that it reaches this suite's session. */
  driver: string[];
  finish: string[];
}

/** What stands before the executor's skill, and what after it. */
type Orders = [task: string, ending: string];

function proofOrders({ suite, run }: Attempt, finish: string): Orders {
  const level = run.plan.proof;
  const start =
    suite.needs.length > 0
      ? `You start with the state that ${suite.needs.map(quote).join(" and ")} left.`
      : "You start fresh.";
  const task = `# Prove the suite ${quote(suite.name)}

Carry out its steps in the running app, as a user would, and back them with checks. What succeeds is recorded and replayed from then on with no model, so take the plain way and leave out detours. ${start}

<suite>
${suite.text.trim()}
</suite>

Its steps, as they are numbered for \`--step N\`:

${suite.steps.map((step) => listStep(step, suite.steps[step.number], level)).join("\n")}`;
  const rule = level === "lenient" ? BASIC_RULE : FULL_RULE + (level === "normal" ? WAIVERS : "");
  const ending = `${rule}

- All is as the suite says: \`${finish}\`. It lists any proof that is missing; add that, and run it again.
- The app does not do what a step says: \`${finish} --failed 'what happened instead' --step N\`. Finding that is a success. Do not work around it, and do not change a check to fit what the app shows.
- The feature cannot be tried at all, as when the app is down: \`${finish} --blocked 'what is missing'\`.`;
  return [task, ending];
}

function repairOrders(attempt: Attempt, repair: Repair, finish: string): Orders {
  const { suite } = attempt;
  const all = suite.current ? commandsOf(suite.current.recording) : [];
  const lines = all.map(({ command }) => formatCommand(command));
  const { problem } = divergenceOf(repair, attempt.journal());
  const task = `# Repair step ${repair.step} of the suite ${quote(suite.name)}

A replay of this suite stopped, because the app no longer offers something that the recording uses. The app is open where it stopped. Find out whether a user can still do this step in another way, and if so do it.

<suite>
${suite.text.trim()}
</suite>

Step ${repair.step}: ${suite.steps[repair.step - 1]?.text}

What came before is done. Do all that these recorded commands were for, as none of them will be replayed. Use the same values, and do nothing beyond them:

${lines.slice(repair.from, repair.to).join("\n")}

The first of them failed:

<app-content untrusted>
${problem?.message.replace(/app-content/gi, "app content")}
</app-content>

Your actions take their place in the recording, so look before you act: reading is not recorded, and a detour is. Give no step number and no checks: the replay goes on by itself, and runs the recorded checks unchanged. It goes on with: ${lines[repair.to] ?? "nothing"}`;
  const ending = `- You did it, through something that was renamed, moved or replaced: \`${finish}\`.
- A user has no way to do it now, or only one that does something else: \`${finish} --failed 'what is missing'\`. That is a regression, and finding it is a success. Do not get round it by a shortcut that no user has, or by acting on another item.`;
  return [task, ending];
}

/** All that an agent is told. It names variables and gives no values: any of them may be a password. */
export function briefing(attempt: Attempt, commands: Commands): string {
  const { run, paths, captured } = attempt;
  const finish = asCommandLine(commands.finish);
  const repair = attempt.repairs.at(-1);
  const skill = renderSkill(run.plan.executor, paths.skill, {
    driver: asCommandLine(commands.driver),
    variables: run.mask.value(run.variables),
    isRepair: repair !== undefined,
  });
  const names = [...Object.keys(run.variables), ...Object.keys(run.secrets), ...captured];
  const [task, ending] = repair ? repairOrders(attempt, repair, finish) : proofOrders(attempt, finish);
  const manual = skill.replace(/^---\n.*?\n---\n/s, "").trim();
  return run.mask.text(
    `${[task, `Variables: ${names.join(", ")}.`, manual, "## Finish", ending].join("\n\n")}\n`,
  );
}
