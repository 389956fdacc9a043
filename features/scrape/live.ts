// Runs a recipe on its site, through the same handlers as an agent's commands.
import { formatProblem } from "../../browse/cli/output.ts";
import { parseFlowCommand } from "../../browse/cli/parse.ts";
import type { Reply } from "../../browse/commands/define.ts";
import type { Row } from "../../browse/data/rows.ts";
import { execute } from "../../browse/driver/execute.ts";
import { arrive, finishLoading } from "../../browse/extract/arrive.ts";
import { Gate } from "../../browse/gate/gate.ts";
import { pauseFor } from "../../browse/gate/manners.ts";
import type { Session } from "../../browse/session/session.ts";
import { badEnvironment, Exit, Failure, failed, messageOf } from "../../src/errors/failure.ts";
import type { FlowCommand } from "../../src/flow/command.ts";
import { quote } from "../../src/text/display.ts";
import { type Values, withValues } from "./arguments.ts";
import { hostRule } from "./recipe.ts";
import type { Recipe } from "./schema.ts";
import { faultsOf, type Harvest, withSavedNames } from "./shape.ts";

/** Steps that may ask the site for something. */
const PACED = ["goto", "click", "press", "select", "check", "uncheck"];

/** A step whose element is not there. */
export class Diverged extends Failure {
  /** Its place among the recipe's steps. */
  at = 0;
}

export async function perform(session: Session, step: FlowCommand): Promise<Reply> {
  const caller = { cwd: session.project, env: {} };
  const { reply, problem } = await execute(session, parseFlowCommand(step), caller);
  if (!problem) return reply;
  const message = formatProblem(problem).replace(/ Run: browse .*/, "");
  if (problem.cause === "environment") throw badEnvironment(message);
  throw problem.cause === "divergence" ? new Diverged(Exit.failed, message) : failed(message);
}

export async function harvest(session: Session, step: FlowCommand): Promise<Harvest> {
  const { data, dataset } = await perform(session, step);
  if (!dataset) throw failed("A dialog opened before the data could be read.");
  return { ...dataset, rows: [data].flat() as Row[] };
}

/** Lends the session to a recipe, which may only read, is told no by every dialog and gets no file. */
async function guarded<T>(session: Session, hosts: string[], work: (gate: Gate) => Promise<T>): Promise<T> {
  const { dialogs, claimDownload } = session;
  const { standing, planned } = dialogs;
  const gate = await Gate.open(session.host, (await session.tab()).page, hostRule(hosts), "browser");
  const own = [...session.tabs];
  Object.assign(dialogs, { standing: { accept: false }, planned: undefined });
  session.claimDownload = (download) => void download.cancel();
  session.gate = gate;
  try {
    return await work(gate);
  } finally {
    await Promise.allSettled(
      session.tabs.filter((tab) => !own.includes(tab)).map(({ page }) => page.close()),
    );
    Object.assign(dialogs, { standing, planned });
    Object.assign(session, { claimDownload, gate: undefined });
    await gate.close();
    // The next browse command would report the recipe's doings as its own.
    session.logs.takeNews();
  }
}

async function takeStep(session: Session, gate: Gate, step: FlowCommand, at: number): Promise<void> {
  const { page } = await session.tab();
  const url = step.action === "goto" ? String(step.url) : undefined;
  // Going to a fragment of the open page would not load it anew, and its data would be the old.
  if (at === 0 && url?.includes("#") && url.split("#")[0] === page.url().split("#")[0])
    await page.goto("about:blank");
  const pause = at > 0 && PACED.includes(step.action) ? pauseFor(url ?? page.url()) : 0;
  if (pause > 0) await Bun.sleep(pause);
  const known = gate.troubles.length;
  await arrive(session, gate, () => perform(session, step));
  // What a page sends by itself while it loads is mostly analytics, and not worth a word.
  for (const { message, mayBeHarmless } of gate.troubles.slice(known))
    if (!mayBeHarmless || url === undefined) session.notices.push(`Step ${at + 1}: ${message}`);
}

async function checkedHarvest(
  session: Session,
  recipe: Recipe,
  step: FlowCommand,
  isAsSaved: boolean,
): Promise<Harvest> {
  const { shape } = recipe;
  const min_pages = Math.min(shape.min_pages ?? 1, Number(step.max_pages ?? Infinity));
  const faultsIn = (data: Harvest): string[] => faultsOf({ ...shape, min_pages }, data, isAsSaved);
  const read = async (): Promise<Harvest> => withSavedNames(shape, await harvest(session, step));
  let data = await read().catch((error) => {
    if (!(error instanceof Diverged)) throw error;
    const doubt = isAsSaved
      ? " A recipe holds no login or stored data: if the page needs that, set it up with browse first."
      : " The site may have nothing for these arguments: try the recipe's own.";
    throw failed(
      `${error.message} So every field went empty: ${Object.keys(shape.fields).map(quote).join(", ")}.${doubt}`,
    );
  });
  // A script may still be filling the fields in.
  if (faultsIn(data).length > 0 && !step.next && !step.scroll) {
    await finishLoading(session);
    data = await read();
  }
  const faults = faultsIn(data);
  if (faults.length > 0) throw failed(`The site may have changed: ${faults.join("; ")}.`);
  return data;
}

/** What else is known that may be the cause of a failure. */
async function clues(session: Session, gate: Gate): Promise<string[]> {
  const view = await session.look().catch(() => undefined);
  const asksForLogin = view?.tree.nodes.some(({ state }) => state?.includes("password"));
  return [
    ...gate.troubles
      .slice(0, 3)
      .map(({ message, mayBeHarmless }) => (mayBeHarmless ? `Perhaps unrelated: ${message}` : message)),
    ...(asksForLogin
      ? [`${view?.tree.url} asks for a password. Log in with browse, then run this again.`]
      : []),
  ];
}

/** The recipe's data, in the shape that it expects. Anything less is thrown. */
export function runLive(session: Session, recipe: Recipe, values: Values): Promise<Harvest> {
  const steps = recipe.steps.map((step) => withValues(step, values));
  const isAsSaved = Object.entries(recipe.arguments).every(([name, each]) => values[name] === each.default);
  return guarded(session, recipe.hosts, async (gate) => {
    let at = 0;
    try {
      for (; at < steps.length - 1; at++) await takeStep(session, gate, steps[at] as FlowCommand, at);
      return await checkedHarvest(session, recipe, steps[at] as FlowCommand, isAsSaved);
    } catch (error) {
      if (error instanceof Failure && error.exitCode === Exit.environment) throw error;
      const lines = [
        `step ${at + 1} (${steps[at]?.action}): ${messageOf(error)}`,
        ...(await clues(session, gate)),
      ];
      const message = [...new Set(lines)].join("\n");
      throw error instanceof Diverged ? Object.assign(error, { at, message }) : failed(message);
    }
  });
}
