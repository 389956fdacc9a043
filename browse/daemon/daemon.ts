import type { Socket } from "node:net";
import { type Daemon, listen } from "../../src/driver/kit/daemon.ts";
import { Suites } from "../../src/driver/kit/suites.ts";
import { Exit, messageOf } from "../../src/errors/failure.ts";
import { BrowserHost } from "../browser/host.ts";
import type { Address } from "../client/address.ts";
import type { Settings } from "../client/settings.ts";
import type { CommandRequest, CommandResponse, DriverHello } from "../client/wire.ts";
import { browserBackend } from "../driver/driver.ts";
import { Session } from "../session/session.ts";
import { Trail } from "../trail/trail.ts";
import { moduleFor } from "./modules.ts";
import { respond } from "./respond.ts";

const IDLE_MS = (Number(process.env.PROOFRUN_IDLE_SECONDS) || 1800) * 1000;

function projectSession(host: BrowserHost, project: string, crashed: boolean): Session {
  const session = new Session(host, project);
  session.trail = new Trail();
  host.fence.allowFolder(project);
  if (crashed) {
    session.notices.push(
      "The browser's daemon had died and has been started again. Its cookies, storage, tabs and refs are gone.",
    );
  }
  return session;
}

/** Serves one project's session, or the suites of one run. */
export async function serve(address: Address, crashed: boolean, settings: Settings): Promise<Daemon> {
  const { base, project, run } = address;
  const host = new BrowserHost();
  const suites = new Suites(browserBackend(host, settings), `run:${run}`);
  const own = project === undefined ? undefined : projectSession(host, project, crashed);

  async function answer(request: CommandRequest): Promise<CommandResponse & { stopped?: true }> {
    try {
      const session = own ?? suites.get(request.session ?? "");
      return await ((await moduleFor(request.argv)) ?? respond)(session, request);
    } catch (error) {
      return { code: Exit.environment, stdout: "", stderr: messageOf(error) };
    }
  }

  async function serveOwn(message: CommandRequest | DriverHello, socket: Socket): Promise<void> {
    if ("driver" in message) return;
    const response = await answer(message);
    if (response.stopped) daemon.vacate();
    socket.end(`${JSON.stringify(response)}\n`, () => response.stopped && process.exit());
  }

  const daemon = await listen({ base, suites, idleMs: IDLE_MS, staysOpen: own !== undefined, serveOwn });
  return daemon;
}
