// The web driver's side of the driver protocol: one session for each suite of a run.
import { dirname, join } from "node:path";
import { badEnvironment, badInput, Failure, messageOf } from "../../src/errors/failure.ts";
import { projectRoot } from "../../src/files/project-root.ts";
import { writeAtomic } from "../../src/files/write.ts";
import type { DriverRequest, RequestOf, ResultOf } from "../../src/flow/driver-protocol.ts";
import type { JournalEntry } from "../../src/flow/journal.ts";
import { within } from "../../src/process/time-limit.ts";
import type { BrowserHost } from "../browser/host.ts";
import { execute } from "../call/execute.ts";
import { causeOf } from "../call/setback.ts";
import { parseFlowCommand } from "../cli/parse.ts";
import type { Settings } from "../client/settings.ts";
import { freePath } from "../session/files.ts";
import { formatConsole, formatRequest } from "../session/logs.ts";
import { mergeStates, readState, restoreState, saveState } from "../session/saved-state.ts";
import { Session } from "../session/session.ts";

const EVIDENCE_MS = 10_000;

async function dismissDialog({ dialogs }: Session): Promise<void> {
  if (dialogs.open) await dialogs.answer(dialogs.open, { accept: false });
}

/** Saves what the page looked like and logged. A page that is past helping leaves only its logs. */
async function keepEvidence(session: Session, folder: string): Promise<string | undefined> {
  const write = (name: string, lines: string[]): void =>
    writeAtomic(join(folder, name), session.mask.text(lines.map((line) => `${line}\n`).join("")));
  write("console.log", session.logs.console.since().map(formatConsole));
  write("network.log", session.logs.requests.since().map(formatRequest));
  const page = session.current?.page;
  const picture = await page?.screenshot({ fullPage: true, timeout: EVIDENCE_MS }).catch(() => undefined);
  if (!picture) return undefined;
  const path = freePath(session, "screenshots", "failure.png");
  writeAtomic(path, picture);
  return path;
}

export class Suites {
  readonly #sessions = new Map<string, { session: Session; owner: object | undefined }>();

  constructor(
    readonly host: BrowserHost,
    readonly run: string,
    /** The runner's. What an agent's own calls bring has no say in a run. */
    readonly settings: Settings,
  ) {}

  get isEmpty(): boolean {
    return this.#sessions.size === 0;
  }

  get(name: string | undefined): Session {
    const session = this.#sessions.get(name ?? "")?.session;
    if (!session) throw badEnvironment(`The session ${name} has ended. Run: proofrun suite next`);
    return session;
  }

  /** `connection` is whatever tells one runner from another. */
  handle(request: DriverRequest, connection: object): Promise<unknown> {
    switch (request.op) {
      case "open":
        return this.#open(request, connection);
      case "check":
        return Promise.resolve(this.#check(request));
      case "perform":
        return this.#perform(request);
      case "probe":
        return Promise.resolve({ alive: this.#sessions.get(request.session)?.session.current !== undefined });
      case "close":
        return this.#close(request);
    }
  }

  /** Closes the sessions of a runner that has gone, except those that it asked us to keep. */
  async release(connection: object): Promise<void> {
    const owned = [...this.#sessions].filter(([, { owner }]) => owner === connection);
    await Promise.all(owned.map(([name]) => this.#drop(name)));
  }

  async #drop(name: string): Promise<void> {
    const closing = this.#sessions.get(name)?.session.close();
    this.#sessions.delete(name);
    await within(EVIDENCE_MS, Promise.allSettled([closing]));
  }

  async #open(brief: RequestOf<"open">, connection: object): Promise<ResultOf<"open">> {
    const base = brief.variables.base_url;
    if ((base !== undefined && !/^(https?|file):\/\/./.test(base)) || !URL.canParse(base ?? "about:blank")) {
      throw badInput(
        `base_url is "${base}", which is not an address. Write it in full, as http://localhost:3000`,
      );
    }
    this.host.fence.allowFolder(projectRoot(brief.project_dir));
    this.host.fence.allowFolder(dirname(brief.evidence_dir));
    this.host.configure(this.settings);
    const name = `run:${this.run}/${brief.suite}`;
    await this.#drop(name);
    const session = new Session(this.host, brief.project_dir, brief);
    this.#sessions.set(name, { session, owner: brief.keep ? undefined : connection });
    try {
      await restoreState(session, mergeStates(brief.inherit.map(readState)));
    } catch (error) {
      await this.#drop(name);
      if (error instanceof Failure) throw error;
      throw badEnvironment(
        `The page on which its needs ended did not open: ${session.mask.text(causeOf(error))}`,
      );
    }
    return { session: name, captured: [...session.variables.captured.keys()] };
  }

  #check({ commands }: RequestOf<"check">): ResultOf<"check"> {
    for (const [index, command] of commands.entries()) {
      try {
        parseFlowCommand(command);
      } catch (error) {
        return { bad: { index, message: messageOf(error).split("\n")[0] ?? "" } };
      }
    }
    return {};
  }

  async #perform({ session: name, step, command }: RequestOf<"perform">): Promise<JournalEntry | undefined> {
    const session = this.get(name);
    const invocation = parseFlowCommand(command);
    invocation.options.step = step;
    const caller = { cwd: session.project, env: {}, replay: true };
    return (await session.inTurn(() => execute(session, invocation, caller))).entry;
  }

  async #close({ session: name, save_state, failed }: RequestOf<"close">): Promise<ResultOf<"close">> {
    const session = this.get(name);
    try {
      await dismissDialog(session);
      if (save_state !== undefined) await saveState(session, save_state);
      const folder = session.suite?.evidence_dir;
      return { screenshot: failed && folder ? await keepEvidence(session, folder) : undefined };
    } finally {
      await this.#drop(name);
    }
  }
}
