import { renderSkill } from "../../executor/skill.ts";
import { commandsOf, formatCommand } from "../../flow/recording.ts";
import { shellWord } from "../../process/shell.ts";
import { asWanted } from "../../proof/absences.ts";
import { demandsOf } from "../../proof/demands.ts";
import { divergenceOf, type Repair } from "../../proof/repair.ts";
import type { Step } from "../../scenario/steps.ts";
import { quote } from "../../text/display.ts";
import type { Attempt } from "./attempt.ts";

export const asCommandLine = (words: string[]): string => words.map(shellWord).join(" ");

function listStep(step: Step): string {
  const { number, text, isExpectation } = step;
  if (!isExpectation) return `${number}. ${text}`;
  const { quoted, amounts, absent, mayBeAbsent } = demandsOf(step);
  const literals = [...quoted.map((each) => asWanted(each, absent)), ...amounts];
  if (literals.length === 0) return `${number}. ${text}  [needs a check]`;
  const way = absent.length === 0 && mayBeAbsent ? ", present or absent as the step says" : "";
  return `${number}. ${text}  [needs a check that expects ${literals.join(", ")}${way}]`;
}

export interface Commands {
  /** How to call the driver so that it reaches this suite's session. */
  driver: string[];
  finish: string[];
}

/** What stands before the executor's skill, and what after it. */
type Orders = [task: string, ending: string];

function proofOrders({ suite }: Attempt, finish: string): Orders {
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

${suite.steps.map(listStep).join("\n")}`;
  const ending = `A PASS stands only if every step has an action, a check or a note; every marked step has a passing check that expects the words and amounts as the suite gives them; no step ends on a failed check; and a passing check follows your last action.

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

A replay of this suite stopped, because the app no longer has an element that the recording names. The app is open where it stopped. Find out whether a user can still do this step in another way, and if so do it.

<suite>
${suite.text.trim()}
</suite>

Step ${repair.step}: ${suite.steps[repair.step - 1]?.text}

What came before is done. Do all that these recorded commands were for, as none of them will be replayed. Use the same values, and do nothing beyond them:

${lines.slice(repair.from, repair.to).join("\n")}

The first of them failed:

<page-content untrusted>
${problem?.message.replaceAll("page-content", "page content")}
</page-content>

Your actions take their place in the recording, so look before you act: reading is not recorded, and a detour is. Give no step number and no checks: the replay goes on by itself, and runs the recorded checks unchanged. It goes on with: ${lines[repair.to] ?? "nothing"}`;
  const ending = `- You did it, through a control that was renamed, moved or replaced: \`${finish}\`.
- A user has no way to do it now, or only one that does something else: \`${finish} --failed 'what is missing'\`. That is a regression, and finding it is a success. Do not get round it by an address, a script or another item's control.`;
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
