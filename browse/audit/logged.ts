import { shorten } from "../../src/text/display.ts";
import {
  type ConsoleEntry,
  formatConsole,
  formatRequest,
  hasFailed,
  isError,
  type RequestEntry,
} from "../session/logs.ts";
import { generalized, type Sighting, sighting, withinSite } from "./finding.ts";

/** What the browser and development servers say of themselves, on any site. */
const NOISE =
  /GL Driver Message|GroupMarkerNotSet|fallback to software WebGL|React DevTools|third-party cookie|\[(vite|HMR|Fast Refresh)\]/i;
/** An app learns from these that nobody is logged in. */
const EXPECTED_STATUSES = new Set([401, 403]);

function fromConsole(entry: ConsoleEntry): Sighting[] {
  if ((!isError(entry) && entry.level !== "warning") || NOISE.test(entry.text)) return [];
  const rule =
    entry.level === "uncaught" ? "uncaught-error" : isError(entry) ? "console-error" : "console-warning";
  const subject = shorten(entry.text.split("\n")[0] ?? "", 120);
  return [
    sighting(rule, { cause: generalized(subject), subject, evidence: shorten(formatConsole(entry), 600) }),
  ];
}

function fromRequest(entry: RequestEntry, origin: string, mayRefuse: boolean): Sighting[] {
  const { method, url, type, status = 0 } = entry;
  // A picture is judged by whether it shows, and a page by who links to it.
  if (!hasFailed(entry) || type === "image" || url.endsWith("/favicon.ico")) return [];
  // With these an app asks what the server can do, and No is an answer.
  if (["HEAD", "OPTIONS"].includes(method) && status < 500) return [];
  const isCall = ["fetch", "xhr", "document"].includes(type);
  if (
    isCall &&
    status > 0 &&
    status < 500 &&
    (mayRefuse || type === "document" || EXPECTED_STATUSES.has(status))
  )
    return [];
  // Another site being out of reach says more about this machine than about the app.
  if (status === 0 && !url.startsWith(`${origin}/`)) return [];
  const subject = `${method} ${shorten(withinSite(url.split("?")[0] ?? "", origin), 100)} (${entry.failure ?? status})`;
  const rule = status >= 500 ? "server-error" : "failed-request";
  return [
    sighting(rule, { cause: `${method} ${generalized(url)}`, subject, evidence: formatRequest(entry) }),
  ];
}

export interface Logged {
  console: ConsoleEntry[];
  requests: RequestEntry[];
  origin: string;
  /** Bad input was sent on purpose, so a 4xx is the right answer. */
  mayRefuse?: boolean;
}

/** What is wrong in a stretch of the console and network logs. */
export function fromLogs({ console, requests, origin, mayRefuse = false }: Logged): Sighting[] {
  return [
    ...console.flatMap(fromConsole),
    ...requests.flatMap((entry) => fromRequest(entry, origin, mayRefuse)),
  ];
}
