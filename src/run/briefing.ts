import { inPack } from "../files/pack.ts";
import { shellWord } from "../process/shell.ts";
import { amountsIn, quotedIn } from "../scenario/literals.ts";
import type { Step } from "../scenario/steps.ts";
import { quote } from "../text/display.ts";
import type { Attempt } from "./attempt.ts";
import { renderSkill } from "./executor.ts";

/** The command with which an agent hands in its result, or learns what its proof lacks. */
export const FINISH = [inPack("bin/proofrun"), "suite", "finish"];

export const asCommandLine = (words: string[]): string => words.map(shellWord).join(" ");

function listStep({ number, text, isExpectation }: Step): string {
  if (!isExpectation) return `${number}. ${text}`;
  const literals = [...new Set([...quotedIn(text).map(quote), ...amountsIn(text)])];
  return `${number}. ${text}  [needs a check${literals.length > 0 ? ` that expects ${literals.join(", ")}` : ""}]`;
}

export interface Commands {
  /** How to call the driver so that it reaches this suite's session. */
  driver: string[];
  finish: string[];
}

/** All that an agent is told. It names variables and gives no values: any of them may be a password. */
export function briefing({ run, suite, paths, captured }: Attempt, commands: Commands): string {
  const finish = asCommandLine(commands.finish);
  const skill = renderSkill(run.plan.executor, paths.skill, {
    driver: asCommandLine(commands.driver),
    variables: run.variables,
  });
  const names = [...Object.keys(run.variables), ...Object.keys(run.secrets), ...captured];
  const start =
    suite.needs.length > 0
      ? `You start where ${suite.needs.map(quote).join(" and ")} ended, with that state.`
      : "You start fresh.";
  const text = `# Prove the suite ${quote(suite.name)}

Carry out its steps in the running app, as a user would, and back them with checks. What succeeds is recorded and replayed from then on with no model, so take the plain way and leave out detours. ${start}

<suite>
${suite.text.trim()}
</suite>

Its steps, as they are numbered for \`--step N\`:

${suite.steps.map(listStep).join("\n")}

Variables: ${names.join(", ")}.

${skill.replace(/^---\n.*?\n---\n/s, "").trim()}

## Finish

A PASS stands only if every step has an action, a check or a note; every marked step has a passing check that expects the words and amounts as the suite gives them; no step ends on a failed check; and a passing check follows your last action.

- All is as the suite says: \`${finish}\`. It lists any proof that is missing; add that, and run it again.
- The app does not do what a step says: \`${finish} --failed 'what happened instead' --step N\`. Finding that is a success. Do not work around it, and do not change a check to fit what the app shows.
- The feature cannot be tried at all, as when the app is down: \`${finish} --blocked 'what is missing'\`.
`;
  return run.mask.text(text);
}
