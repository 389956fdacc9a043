import { join } from "node:path";
import { writeAtomic } from "../../src/files/write.ts";
import type { ResultOf } from "../../src/flow/driver-protocol.ts";
import { within } from "../../src/process/time-limit.ts";
import { shorten } from "../../src/text/display.ts";
import { collapseSpace } from "../../src/text/match.ts";
import { freePath } from "./files.ts";
import { formatConsole, formatRequest, hasFailed, isError } from "./logs.ts";
import type { Session } from "./session.ts";
import { saveTrace } from "./trace.ts";

const PICTURE_MS = 10_000;
const TRACE_MS = 30_000;
const ERRORS_OF_A_KIND = 2;

async function keepPicture(session: Session): Promise<string | undefined> {
  const picture = await session.current?.page.screenshot({ fullPage: true, timeout: PICTURE_MS });
  if (!picture) return undefined;
  const path = freePath(session, "screenshots", "failure.png");
  writeAtomic(path, picture);
  return path;
}

async function keepTrace(session: Session): Promise<string | undefined> {
  const context = session.current?.page.context();
  if (!context || !session.suite?.trace) return undefined;
  const path = freePath(session, "traces", "trace.zip");
  await saveTrace(context, path);
  return path;
}

/** Of the open page only, and the latest. */
function lastErrors({ logs, mask }: Session): string[] {
  const requests = logs.requests
    .since(logs.lastLoad.requests)
    .filter((request) => hasFailed(request) && !request.url.endsWith("/favicon.ico"));
  const logged = logs.console.since(logs.lastLoad.console).filter(isError);
  return [requests.map(formatRequest), logged.map(formatConsole)]
    .flatMap((lines) => [...new Set(lines)].slice(-ERRORS_OF_A_KIND))
    .map((line) => shorten(collapseSpace(mask.text(line)), 200));
}

/** Saves what the page looked like, logged and went through. A page that is past helping leaves only its logs. */
export async function keepEvidence(session: Session, folder: string): Promise<ResultOf<"close">> {
  const write = (name: string, lines: string[]): void =>
    writeAtomic(join(folder, name), session.mask.text(lines.map((line) => `${line}\n`).join("")));
  write("console.log", session.logs.console.since().map(formatConsole));
  write("network.log", session.logs.requests.since().map(formatRequest));
  if (session.app) write("app.log", [session.app.output]);
  const errors = lastErrors(session);
  return {
    errors: errors.length > 0 ? errors : undefined,
    screenshot: await keepPicture(session).catch(() => undefined),
    trace: await within(TRACE_MS, keepTrace(session)).catch(() => undefined),
  };
}
