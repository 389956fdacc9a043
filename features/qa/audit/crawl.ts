import { generalized, type Sighting, sighting, withinSite } from "../../../browse/audit/finding.ts";
import { inspect, inspectPage, poorVitals } from "../../../browse/audit/inspect.ts";
import type { Link, Outline } from "../../../browse/page/audit/types.ts";
import { ask } from "../../../browse/session/runtime.ts";
import { quote } from "../../../src/text/display.ts";
import type { Findings, Place } from "./findings.ts";
import { Frontier, type Stop } from "./frontier.ts";
import { anchorOf, isFile, looksUnsafe, pageOf } from "./links.ts";
import { ScriptedRoutes } from "./routes.ts";
import type { Visitor } from "./visitor.ts";

/** The server has the page and will not show it to us, or not now. That is no broken link. */
const WITHHELD = new Set([401, 403, 405, 429]);

/** What the visitors have learnt of a site. */
export class Crawl {
  readonly frontier = new Frontier();
  readonly routes = new ScriptedRoutes();
  /** The pages that were audited. */
  readonly pages: Stop[] = [];
  /** Files to ask for, and whether each is a picture. */
  readonly files = new Map<string, Stop & { isImage?: boolean }>();
  /** Pages that seemed slow while others were loading too. */
  readonly slow: Stop[] = [];
  /** Why each address was not opened. */
  readonly skipped = new Map<string, string>();
  /** How many linked addresses were neither opened nor asked for. */
  unchecked = 0;
  readonly #anchors = new Map<string, Set<string>>();
  readonly #wantedAnchors = new Map<string, Map<string, Stop>>();

  constructor(
    readonly origin: string,
    readonly findings: Findings,
  ) {}

  /** Files a finding on the page that links to `stop`. */
  blameLink(
    rule: "broken-link" | "soft-404" | "broken-anchor",
    stop: Stop,
    why: string,
    page?: Place["page"],
  ): Promise<void> {
    const target = withinSite(stop.url, this.origin);
    const source = stop.from?.url ?? stop.url;
    const link = stop.from
      ? `The link ${quote(stop.from.text)} on ${withinSite(source, this.origin)} leads to ${target}`
      : target;
    // The links of one template break together, and a missing anchor is its own.
    const cause = rule === "broken-anchor" ? target : generalized(target);
    const steps = [`goto ${withinSite(source, this.origin)}`, `goto ${target}`];
    return this.findings.add([sighting(rule, { cause, subject: target, evidence: `${link}: ${why}` })], {
      url: source,
      steps,
      page,
    });
  }

  /** Judges an address that did not answer with a page. */
  async refused(stop: Stop, status: number, page?: Place["page"]): Promise<void> {
    if (WITHHELD.has(status)) this.skipped.set(stop.url, `HTTP status ${status}`);
    else if (status < 500) await this.blameLink("broken-link", stop, `HTTP status ${status}`, page);
  }

  #follow(link: Link, from: string, ownAnchors: Set<string>, routesByHash: boolean): void {
    const url = pageOf(link.href);
    const stop = { url, from: { url: from, text: link.text } };
    if (looksUnsafe(link)) {
      if (url !== from) this.skipped.set(url, "looks as if it changes something");
      return;
    }
    if (link.download || isFile(url)) {
      if (!this.files.has(url)) this.files.set(url, stop);
      return;
    }
    this.frontier.add(stop);
    const anchor = anchorOf(link);
    if (anchor === undefined) return;
    const isHere = url === from.split("#")[0];
    if (isHere && ownAnchors.has(anchor)) return;
    // Where the page reads its own fragment, one that is no element is a view.
    if (isHere && routesByHash) {
      this.frontier.add({ ...stop, url: link.href });
      return;
    }
    const wanted = this.#wantedAnchors.get(url) ?? new Map<string, Stop>();
    if (!wanted.has(anchor)) wanted.set(anchor, { ...stop, url: link.href });
    this.#wantedAnchors.set(url, wanted);
  }

  #learn(url: string, outline: Outline, routesByHash: boolean): void {
    const anchors = new Set(outline.anchors);
    if (!routesByHash) this.#anchors.set(url, anchors);
    for (const link of outline.links) this.#follow(link, url, anchors, routesByHash);
    for (const image of outline.lazyImages.filter((each) => each.startsWith(`${this.origin}/`))) {
      this.files.set(image, { url: image, from: { url, text: "" }, isImage: true });
    }
  }

  /** Opens a page and audits it. Returns whether there was a page to audit. */
  async visit(visitor: Visitor, first: Stop): Promise<boolean> {
    let stop = first;
    let opened = await visitor.open(stop);
    // A server may know nothing of a route that the app's own script shows well enough.
    const inApp =
      "status" in opened && opened.status === 404 ? await this.routes.wayTo(visitor, stop) : undefined;
    if ("status" in opened && opened.status === 404 && stop.from) {
      stop = inApp ?? stop;
      opened = await visitor.open(stop);
    }
    if ("failure" in opened) {
      await this.blameLink("broken-link", stop, opened.failure);
      return false;
    }
    const page = await visitor.page();
    const url = stop.url.includes("#") && page.url() === stop.url ? stop.url : pageOf(page.url());
    const seen = (sightings: Sighting[]): Promise<void> =>
      this.findings.add(sightings, { url, steps: [...visitor.steps], page });
    if (opened.status >= 400) {
      await this.refused(stop, opened.status, page);
      await seen(visitor.takeLogged().filter(({ rule }) => rule === "server-error"));
    }
    if (opened.status >= 400 || opened.status === 204 || !url.startsWith(`${this.origin}/`)) return false;
    if (!/html/.test(await page.evaluate("document.contentType"))) return false;

    const outline = await inspect(page, "outline");
    if (url !== stop.url && outline.hasPassword && stop.from) this.skipped.set(stop.url, "needs a login");
    if (url !== stop.url && !this.frontier.claim(url)) return false;
    if (outline.notFound) {
      await this.blameLink(
        "soft-404",
        stop,
        `it says ${quote(outline.notFound)}, with HTTP status ${opened.status}`,
        page,
      );
      return false;
    }
    this.pages.push({ ...stop, url });
    this.#learn(url, outline, await ask(page.mainFrame(), "listensToHash"));
    if ((await poorVitals(page)).length > 0) this.slow.push(stop);
    await seen(visitor.takeLogged());
    await inspectPage(page, seen);
    for (const route of await this.routes.behindButtons(visitor, { ...stop, url })) this.frontier.add(route);
    return true;
  }

  /** Once all pages are known: the links whose fragment names nothing on its page. */
  async checkAnchors(): Promise<void> {
    for (const [url, wanted] of this.#wantedAnchors) {
      const anchors = this.#anchors.get(url);
      for (const [anchor, stop] of wanted) {
        if (anchors && !anchors.has(anchor))
          await this.blameLink(
            "broken-anchor",
            stop,
            `that page has no element with the id ${quote(anchor)}`,
          );
      }
    }
  }
}
