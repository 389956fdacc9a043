// The browser as the driver kit serves it to a run.
import { dirname } from "node:path";
import type { Backend } from "../../src/driver/kit/driver.ts";
import type { SuiteBrief } from "../../src/driver/kit/session.ts";
import { badEnvironment, badInput, Failure } from "../../src/errors/failure.ts";
import { projectRoot } from "../../src/files/project-root.ts";
import { untilAborted } from "../../src/process/time-limit.ts";
import { causeOf } from "../browser/browser-error.ts";
import type { BrowserHost } from "../browser/host.ts";
import { programFor } from "../browser/launch.ts";
import { GRAMMAR, type Invocation } from "../cli/parse.ts";
import type { Settings } from "../client/settings.ts";
import { Logins } from "../session/login-limits.ts";
import type { Session } from "../session/session.ts";
import { CommandCall } from "./execute.ts";
import { SuiteSession } from "./suite-session.ts";

const logins = new Logins();

async function open(host: BrowserHost, suite: SuiteBrief, signal: AbortSignal): Promise<Session> {
  const base = suite.variables.base_url;
  if ((base !== undefined && !/^(https?|file):\/\/./.test(base)) || !URL.canParse(base ?? "about:blank")) {
    throw badInput(
      `base_url is "${base}", which is not an address. Write it in full, as http://localhost:3000`,
    );
  }
  host.fence.allowFolder(projectRoot(suite.project_dir));
  host.fence.allowFolder(dirname(suite.evidence_dir));
  const session = new SuiteSession(host, suite, logins);
  try {
    await untilAborted(signal, session.begin());
    return session;
  } catch (error) {
    await session.end();
    if (error instanceof Failure) throw error;
    throw badEnvironment(
      `The page on which its needs ended did not open: ${session.mask.text(causeOf(error))}`,
    );
  }
}

/** `settings` are the runner's. What an agent's own calls bring has no say in a run. */
export const browserBackend = (host: BrowserHost, settings: Settings): Backend<Session> => ({
  ...GRAMMAR,
  // The browser starts while the app does. One to attach to may itself be started by a set-up script.
  prepare({ commands }) {
    if (commands.some(({ action }) => action === "app launch")) return;
    host.configure(settings);
    if (host.isAttached) return;
    programFor(settings);
    // If it fails, it will fail again for the first suite, and be reported there.
    host.get().catch(() => undefined);
  },
  open(suite, _key, signal) {
    host.configure(settings);
    return open(host, suite, signal);
  },
  call: (session, invocation, signal) =>
    new CommandCall(session, invocation as Invocation, { cwd: session.project, env: {} }, signal),
  tidy: () => host.close(),
});
