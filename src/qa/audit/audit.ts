import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { generalized, type Sighting, sighting, withinSite } from "../../../browse/audit/finding.ts";
import { poorVitals } from "../../../browse/audit/inspect.ts";
import { fromLogs } from "../../../browse/audit/logged.ts";
import { BrowserHost } from "../../../browse/browser/host.ts";
import { causeOf } from "../../../browse/call/setback.ts";
import { settingsIn } from "../../../browse/client/settings.ts";
import { mergeStates, readState, type SavedState } from "../../../browse/session/saved-state.ts";
import { resolveUrl } from "../../../browse/session/urls.ts";
import { badEnvironment, badInput, Failure } from "../../errors/failure.ts";
import { within } from "../../process/time-limit.ts";
import { plural } from "../../text/display.ts";
import { scoreOf, verdictOf } from "../score.ts";
import { Crawl } from "./crawl.ts";
import { Findings } from "./findings.ts";
import type { Stop } from "./frontier.ts";
import { pageOf } from "./links.ts";
import { Probe } from "./probe.ts";
import type { Audit, AuditSettings } from "./schema.ts";
import { Visitor } from "./visitor.ts";

const PAGE_MS = 180_000;
/** Links to pages beyond the limit, and to files, are still asked for: this many for each page allowed. */
const CHECKS_PER_PAGE = 4;
const SLOW_PAGES_RETIMED = 8;

export interface AuditJob extends AuditSettings {
  project: string;
  /** Where screenshots go. */
  folder: string;
  signal: AbortSignal;
  progress(doing: string): void;
}

function loginFrom({ state, project }: AuditJob): SavedState {
  if (state === undefined) return mergeStates([]);
  const path = /^[\w-]+$/.test(state) ? join(project, ".proofrun/states", `${state}.json`) : resolve(state);
  if (!existsSync(path))
    throw badInput(
      `There is no saved login at ${path}. Log in with browse, then run: browse state save ${state}`,
    );
  return readState(path);
}

/** Has the visitors share out the work that `next` gives, until there is none and none is under way. */
async function shareOut<T>(
  visitors: Visitor[],
  job: AuditJob,
  next: (busy: number) => T | undefined,
  work: (visitor: Visitor, item: T) => Promise<unknown>,
): Promise<void> {
  const underWay = new Set<Promise<unknown>>();
  const loop = async (visitor: Visitor): Promise<void> => {
    while (!job.signal.aborted) {
      const item = next(underWay.size);
      if (item === undefined && underWay.size === 0) return;
      if (item === undefined) {
        await Promise.race(underWay);
        continue;
      }
      const working: Promise<unknown> = work(visitor, item).finally(() => underWay.delete(working));
      underWay.add(working);
      await working;
    }
  };
  await Promise.all(visitors.map(loop));
  if (job.signal.aborted) throw badEnvironment("The audit was interrupted.");
}

/** One page that hangs, crashes or runs off must not cost the audit of the others. */
async function guarded(crawl: Crawl, visitor: Visitor, stop: Stop, work: Promise<unknown>): Promise<void> {
  try {
    if (
      !(await within(
        PAGE_MS,
        work.then(() => true),
      ))
    )
      throw new Error(`it took over ${PAGE_MS / 1000} s`);
  } catch (error) {
    if (error instanceof Failure) throw error;
    crawl.skipped.set(stop.url, `could not be audited to the end: ${causeOf(error)}`);
    await visitor.session.newTab();
  }
}

/** Asks the server for what was linked and not opened. */
async function checkAddress(
  crawl: Crawl,
  visitor: Visitor,
  stop: Stop & { isImage?: boolean },
): Promise<void> {
  const { request } = await visitor.session.context();
  // Redirects are not followed: one could lead off the site, or to a page that logs out.
  const statusOf = (method: string): Promise<number> =>
    request.fetch(stop.url, { method, maxRedirects: 0, timeout: 15_000 }).then(
      (answer) => answer.dispose().then(() => answer.status()),
      () => 0,
    );
  const quick = await statusOf("HEAD");
  const status = quick > 0 && quick < 400 ? quick : await statusOf("GET");
  if (status < 400) return;
  const place = {
    url: stop.from?.url ?? stop.url,
    steps: [`goto ${withinSite(stop.from?.url ?? stop.url, crawl.origin)}`],
  };
  if (stop.isImage) {
    const subject = withinSite(stop.url, crawl.origin);
    return crawl.findings.add(
      [
        sighting("broken-image", {
          cause: generalized(stop.url),
          subject,
          evidence: `${subject} has HTTP status ${status}`,
        }),
      ],
      place,
    );
  }
  if (status === 404 && !crawl.files.has(stop.url) && (await crawl.routes.wayTo(visitor, stop))) return;
  await crawl.refused(stop, status);
  await crawl.findings.add(
    fromLogs({
      console: [],
      requests: [{ method: "GET", url: stop.url, type: "document", status }],
      origin: crawl.origin,
    }),
    place,
  );
}

async function auditSite(job: AuditJob, crawl: Crawl, visitors: Visitor[]): Promise<void> {
  const { findings, frontier, pages } = crawl;
  const at = (stop: Stop): string => withinSite(stop.url, crawl.origin);
  let visits = 0;
  const nextPage = (busy: number): Stop | undefined =>
    pages.length + busy < job.maxPages && visits < job.maxPages * CHECKS_PER_PAGE
      ? frontier.next()
      : undefined;
  await shareOut(visitors, job, nextPage, (visitor, stop) => {
    job.progress(`Auditing page ${++visits}: ${at(stop)}`);
    return guarded(crawl, visitor, stop, crawl.visit(visitor, stop));
  });
  await crawl.checkAnchors();

  const unopened = [
    ...crawl.files.values(),
    ...frontier.waiting.filter(({ url, click }) => !click && !url.includes("#")),
  ];
  const toCheck = unopened.slice(0, job.maxPages * CHECKS_PER_PAGE);
  if (toCheck.length > 0) job.progress(`Checking ${plural(toCheck.length, "more link")}`);
  await shareOut(
    visitors,
    job,
    () => toCheck.shift(),
    (visitor, stop) => guarded(crawl, visitor, stop, checkAddress(crawl, visitor, stop)),
  );

  // Pages that load side by side slow each other down, and a first visit may compile the page.
  const slow = crawl.slow.slice(0, SLOW_PAGES_RETIMED);
  await shareOut(
    visitors.slice(0, 1),
    job,
    () => slow.shift(),
    async (visitor, stop) => {
      job.progress(`Timing again, alone: ${at(stop)}`);
      const measure = (): Promise<Sighting[]> =>
        visitor.open(stop).then(async () => poorVitals(await visitor.page()));
      const first = await measure();
      const again =
        first.length > 0 ? (await measure()).filter(({ id }) => first.some((each) => each.id === id)) : [];
      await findings.add(again, { url: stop.url, steps: visitor.steps, page: await visitor.page() });
    },
  );

  const probe = new Probe(findings);
  const toProbe = job.probe ? [...pages] : [];
  await shareOut(
    visitors,
    job,
    () => toProbe.shift(),
    (visitor, stop) => {
      job.progress(`Probing ${at(stop)}`);
      return guarded(crawl, visitor, stop, probe.page(visitor, stop));
    },
  );
}

/** The first page, after any redirect. An audit of nothing must not read as a clean one. */
async function entrance(visitor: Visitor, url: string): Promise<string> {
  const opened = await visitor.open({ url });
  if ("failure" in opened) throw badEnvironment(opened.failure);
  if (opened.status >= 400) {
    const remedy = [401, 403].includes(opened.status)
      ? "Log in with browse, save the state, and add --state NAME."
      : "Give the address of a page that loads.";
    throw badEnvironment(`${url} answers with HTTP status ${opened.status}. ${remedy}`);
  }
  const landed = new URL((await visitor.page()).url());
  const site = (host: string): string => host.replace(/^www\./, "");
  if (site(landed.hostname) === site(new URL(url).hostname)) return pageOf(landed.href);
  throw badEnvironment(
    `${url} leads to another site, ${landed.origin}. If that is a login, log in with browse, save the state, and add --state NAME.`,
  );
}

export async function runAudit(job: AuditJob): Promise<Audit> {
  const started = Date.now();
  const asked = resolveUrl(job.url, undefined, "");
  if (!asked.startsWith("http"))
    throw badInput(`${job.url} is not a site. Serve the files, and give their http:// address.`);
  const login = loginFrom(job);
  const host = new BrowserHost();
  host.configure(settingsIn(process.env));
  job.signal.addEventListener("abort", () => host.close(), { once: true });
  const hire = async (origin: string): Promise<Visitor> => {
    const visitor = new Visitor(host, origin, job.project);
    await visitor.start(login, job.probe ? ["audit/effects.ts"] : []);
    return visitor;
  };
  try {
    const scout = await hire(new URL(asked).origin);
    const url = await entrance(scout, asked).finally(() => scout.session.close());
    const { origin } = new URL(url);
    const jobs = Math.min(job.jobs ?? Math.min(availableParallelism() + 1, 6), job.maxPages);
    const crawl = new Crawl(origin, new Findings(job.folder));
    crawl.frontier.add({ url });
    await auditSite(job, crawl, await Promise.all(Array.from({ length: jobs }, () => hire(origin))));
    const findings = crawl.findings.list();
    if (crawl.pages.length === 0 && findings.length === 0)
      throw badEnvironment(
        `${url} could not be audited: ${crawl.skipped.get(url) ?? "it is not an HTML page"}.`,
      );
    const pages = crawl.pages.map((page) => page.url).sort();
    return {
      format_version: 1,
      url,
      date: new Date().toISOString(),
      ready: verdictOf(findings).ready,
      ...scoreOf(findings),
      pages,
      pages_left: crawl.frontier.waiting.length,
      skipped: [...crawl.skipped]
        .filter(([address, why]) => !pages.includes(address) || why.startsWith("could not"))
        .map(([address, reason]) => ({ url: address, reason })),
      probed: job.probe === true,
      duration: (Date.now() - started) / 1000,
      findings,
    };
  } catch (error) {
    throw job.signal.aborted ? badEnvironment("The audit was interrupted.") : error;
  } finally {
    await host.close();
  }
}
