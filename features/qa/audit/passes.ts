import { generalized, type Sighting, sighting, withinSite } from "../../../browse/audit/finding.ts";
import { poorVitals } from "../../../browse/audit/inspect.ts";
import { fromLogs } from "../../../browse/audit/logged.ts";
import { causeOf } from "../../../browse/browser/browser-error.ts";
import { badEnvironment, Failure } from "../../../src/errors/failure.ts";
import { within } from "../../../src/process/time-limit.ts";
import { plural } from "../../../src/text/display.ts";
import type { Crawl } from "./crawl.ts";
import type { Stop } from "./frontier.ts";
import { Probe } from "./probe.ts";
import type { AuditSettings } from "./schema.ts";
import type { Visitor } from "./visitor.ts";

const PAGE_MS = 180_000;
/** Links to pages beyond the limit, and to files, are still asked for: this many for each page allowed. */
const CHECKS_PER_PAGE = 4;
/** One page may have many links, however few pages are opened. */
const FEWEST_CHECKS = 200;
const SLOW_PAGES_RETIMED = 8;

export interface AuditJob extends AuditSettings {
  project: string;
  /** Where screenshots go. */
  folder: string;
  signal: AbortSignal;
  progress(doing: string): void;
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

export async function auditSite(job: AuditJob, crawl: Crawl, visitors: Visitor[]): Promise<void> {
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
  const toCheck = unopened.slice(0, Math.max(job.maxPages * CHECKS_PER_PAGE, FEWEST_CHECKS));
  crawl.unchecked = unopened.length - toCheck.length;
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
