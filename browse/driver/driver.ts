// The web driver's side of the driver protocol: one session for each suite of a run.

import { dirname } from "node:path";
import { checkCommands } from "../../src/driver/check.ts";
import { performed } from "../../src/driver/entry.ts";
import { badEnvironment, badInput, Failure } from "../../src/errors/failure.ts";
import { projectRoot } from "../../src/files/project-root.ts";
import type { DriverRequest, RequestOf, ResultOf } from "../../src/flow/driver-protocol.ts";
import { within } from "../../src/process/time-limit.ts";
import { causeOf } from "../browser/browser-error.ts";
import type { BrowserHost } from "../browser/host.ts";
import { programFor } from "../browser/launch.ts";
import { parseFlowCommand } from "../cli/parse.ts";
import type { Settings } from "../client/settings.ts";
import { keepEvidence } from "../session/evidence.ts";
import { mergeStates, readState, restoreState, saveState } from "../session/saved-state.ts";
import { Session } from "../session/session.ts";
import { execute } from "./execute.ts";

const CLOSE_MS = 10_000;

async function dismissDialog({ dialogs }: Session): Promise<void> {
  if (dialogs.open) await dialogs.answer(dialogs.open, { accept: false });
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
    await within(CLOSE_MS, Promise.allSettled([closing]));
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
      // A flow may launch an app of its own, and then has no use for a browser.
      if (!brief.flow || brief.inherit.length > 0)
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

  #check(request: RequestOf<"check">): ResultOf<"check"> {
    const result = checkCommands(request, (command) => parseFlowCommand(command, request.flow));
    const drivesApp = request.commands.some(({ action }) => action === "app launch");
    if (!result.bad && !drivesApp) this.#warmUp();
    return result;
  }

  /** The browser starts while the app does. One to attach to may itself be started by a set-up script. */
  #warmUp(): void {
    this.host.configure(this.settings);
    if (this.host.isAttached) return;
    programFor(this.settings);
    // If it fails, it will fail again for the first suite, and be reported there.
    this.host.get().catch(() => undefined);
  }

  async #perform({
    session: name,
    step,
    command,
    values,
  }: RequestOf<"perform">): Promise<ResultOf<"perform"> | undefined> {
    const session = this.get(name);
    const invocation = parseFlowCommand(command, session.suite?.flow);
    invocation.options.step = step;
    const caller = { cwd: session.project, env: {}, replay: true };
    return session.inTurn(async () => {
      session.isInRepair = false;
      session.variables.lent = values ?? {};
      const { entry, problem } = await execute(session, invocation, caller);
      session.isInRepair = problem?.cause === "divergence";
      return entry && performed(entry, session.variables);
    });
  }

  async #close({ session: name, save_state, failed, stay }: RequestOf<"close">): Promise<ResultOf<"close">> {
    const session = this.get(name);
    try {
      await dismissDialog(session);
      if (save_state !== undefined && !session.app) await saveState(session, save_state);
      const folder = session.suite?.evidence_dir;
      return failed && folder ? await keepEvidence(session, folder) : {};
    } finally {
      if (!stay) await this.#drop(name);
    }
  }
}
