import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { BrowserHost } from "../../../browse/browser/host.ts";
import { settingsIn } from "../../../browse/client/settings.ts";
import { mergeStates, readState, type SavedState } from "../../../browse/session/state-file.ts";
import { resolveUrl } from "../../../src/driver/urls.ts";
import { badEnvironment, badInput } from "../../../src/errors/failure.ts";
import { scoreOf, verdictOf } from "../score/score.ts";
import { Crawl } from "./crawl.ts";
import { Findings } from "./findings.ts";
import { pageOf } from "./links.ts";
import { type AuditJob, auditSite } from "./passes.ts";
import type { Audit } from "./schema.ts";
import { Visitor } from "./visitor.ts";

function loginFrom({ state, project }: AuditJob): SavedState {
  if (state === undefined) return mergeStates([]);
  const path = /^[\w-]+$/.test(state) ? join(project, ".proofrun/states", `${state}.json`) : resolve(state);
  if (!existsSync(path))
    throw badInput(
      `There is no saved login at ${path}. Log in with browse, then run: browse state save ${state}`,
    );
  return readState(path);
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
      links_unchecked: crawl.unchecked,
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
