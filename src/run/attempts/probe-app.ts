// Whether the app is there, asked before an agent is paid for. Only the driver's own word can stop a suite.
import { join } from "node:path";
import { badEnvironment } from "../../errors/failure.ts";
import { patience } from "../../executor/drivers.ts";
import { scratchFolder } from "../../files/scratch.ts";
import type { FlowCommand } from "../../flow/command.ts";
import { isListening } from "../../process/server.ts";
import { withNeeds } from "../../scenario/select.ts";
import { explainAppDown } from "../lifecycle/app-down.ts";
import type { Run } from "../lifecycle/run.ts";
import type { PlannedSuite } from "../planning/plan.ts";
import { addressVariable } from "../planning/variables.ts";
import { type Attempt, openingRequest } from "./attempt.ts";

/** A URL, or a host or a file that is no part of an email address. */
const PLACE =
  /\b(?:https?|file):\/\/[^\s"'`<>)]*|(?<![\w@.-])(?:localhost|[\w-]+(?:\.[\w-]+)*\.[a-z]{2,})(?![\w@.-]*@)/gi;

/** The suite or one of its needs names another place, in full or by a variable, so it may have no use for `app`. */
function mayGoElsewhere(run: Run, suite: PlannedSuite, app: URL): boolean {
  const texts = withNeeds(run.plan.suites, [suite]).map(({ text }) => text);
  const text = texts.join("\n").toLowerCase();
  const variables = Object.entries({ ...run.variables, ...run.secrets });
  const named = variables.filter(([name]) => text.includes(name.toLowerCase().replace(/_url$/, "")));
  const places = [text, ...named.map(([, value]) => value)].flatMap((each) => each.match(PLACE) ?? []);
  return places.some((place) => URL.parse(place.replace(/[.,;:]+$/, ""))?.origin !== app.origin);
}

/** Has the driver do `command` in a session of its own, and returns its report if it could not connect. */
async function tryToOpen(run: Run, suite: PlannedSuite, command: FlowCommand): Promise<string | undefined> {
  using scratch = scratchFolder("probe");
  const signal = AbortSignal.any([run.signal, patience()]);
  const { session } = await run.driver.ask(
    "open",
    {
      ...openingRequest(run, suite, run.plan.executor.name),
      // No suite's name begins with a dot.
      suite: `.probe-${suite.name}`,
      evidence_dir: join(scratch.path, "evidence"),
      journal: join(scratch.path, "journal.jsonl"),
      variables: run.variables,
      inherit: [],
      trace: false,
      keep: false,
    },
    signal,
  );
  const { problem } = await run.driver.ask("perform", { session, step: 1, command }, signal);
  await run.driver.ask("close", { session, failed: false }, signal);
  return problem?.unreachable === undefined ? undefined : problem.message;
}

/** The driver's report, if the app that the suite is about cannot be reached. */
export async function probeApp(run: Run, suite: PlannedSuite): Promise<string | undefined> {
  const { executor } = run.plan;
  const command = executor.driver.open_app;
  const app = URL.parse(run.variables[addressVariable(executor) ?? ""] ?? "");
  if (!command || !app?.protocol.startsWith("http") || mayGoElsewhere(run, suite, app)) return undefined;
  // An app that listens is spared a request. One that does not may still be reached by the driver, through a proxy.
  return (await isListening(app)) ? undefined : tryToOpen(run, suite, command);
}

async function requireApp({ run, suite }: Attempt): Promise<void> {
  const report = await probeApp(run, suite);
  if (report) throw badEnvironment(await explainAppDown(run, report));
}

/** Opens the attempt, unless the app is down. A replay finds that out by itself, once it is open. */
export async function openOnApp(attempt: Attempt, options: Parameters<Attempt["open"]>[0]): Promise<void> {
  if (!attempt.suite.current) await requireApp(attempt);
  try {
    await attempt.open(options);
  } catch (error) {
    // It begins on the page where its needs ended.
    if (attempt.suite.needs.length > 0) await requireApp(attempt);
    throw error;
  }
}
