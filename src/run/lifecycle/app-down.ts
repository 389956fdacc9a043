// An app that is not there says nothing of its features, so it is an ERROR, with how to start it.
import { displayPath } from "../../files/places.ts";
import type { JournalEntry } from "../../flow/journal.ts";
import { type Finding, failureAt } from "../../proof/judge.ts";
import type { Step } from "../../scenario/steps.ts";
import { addressVariable } from "../planning/variables.ts";
import type { Run } from "./run.ts";

const NOT_ANSWERING = "The app is not answering.";

export const isAppDown = ({ reason }: Finding): boolean => reason?.includes(NOT_ANSWERING) === true;

const originOf = (address: string): string | undefined => URL.parse(address)?.origin;

const mayTouchApp = ({ kind, deed, problem }: JournalEntry): boolean =>
  kind === "action" && problem?.cause !== "usage" && deed?.manner !== "setting" && deed?.manner !== "look";

/**
 * The entry that found nothing at the app's `address`, if no action has done anything. After one that has, the
 * suite may itself have brought the app down. With no address given, the app is wherever the suite went first.
 */
function failedContact(journal: JournalEntry[], address: string | undefined): JournalEntry | undefined {
  const actions = journal.filter(mayTouchApp);
  const [first] = actions;
  const unreachable = first?.problem?.unreachable;
  if (unreachable === undefined || actions.some(({ problem }) => !problem)) return undefined;
  return !address || originOf(address) === originOf(unreachable) ? first : undefined;
}

async function howToStart(run: Run): Promise<string> {
  const { scenario, executor, webServer } = run.plan;
  const name = addressVariable(executor);
  if (webServer) {
    const ending = run.server.explainEnding();
    if (ending) return `${ending}\nThe next run starts it again.`;
    const url = run.withPort(webServer.url);
    const address = name && run.variables[name];
    return address && originOf(address) !== originOf(url)
      ? `${name} is ${address}, but web_server answers at ${url}. Correct one of them in ${displayPath(scenario.path)}.`
      : `The web server (${run.withPort(webServer.command)}) answered when the run began. The next run starts it again.`;
  }
  const elsewhere = name ? ` If it runs elsewhere, give --var ${name}=URL` : "";
  if (scenario.web_server)
    return `Start it there, or run with no other address, and web_server starts it (${scenario.web_server.command}).${elsewhere}`;
  const command = await run.findStartCommand?.(scenario.folder);
  return `Start it${command ? ` (${command})` : ""}, or have each run start it: give the scenario a web_server, with a command and a url.${elsewhere}`;
}

/** `report` is what the driver said. */
export const explainAppDown = async (run: Run, report: string): Promise<string> =>
  `${NOT_ANSWERING} ${report}\n${await howToStart(run)}`;

/** The ERROR of a try that never reached the app, if this is one. `own` are a flow's own variables. */
export async function appDownFinding(
  run: Run,
  steps: Step[],
  journal: JournalEntry[],
  own: Record<string, string> = {},
): Promise<Finding | undefined> {
  const name = addressVariable(run.plan.executor);
  const entry = failedContact(journal, name && (own[name] ?? run.variables[name]));
  if (!entry?.problem) return undefined;
  return {
    ...failureAt(steps, entry),
    status: "ERROR",
    reason: await explainAppDown(run, entry.problem.message),
  };
}
