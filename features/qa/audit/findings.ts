import { join } from "node:path";
import type { Page } from "playwright";
import { SEVERITIES, type Sighting } from "../../../browse/audit/finding.ts";
import { inspect } from "../../../browse/audit/inspect.ts";
import { writeAtomic } from "../../../src/files/write.ts";
import type { Finding } from "./schema.ts";

const LISTED_PAGES = 50;

export interface Place {
  url: string;
  steps: string[];
  /** The open page, to take a picture of. */
  page?: Page;
}

/** Gathers sightings into findings: one cause on forty pages is one finding. */
export class Findings {
  readonly #byId = new Map<string, { finding: Finding; pages: Set<string> }>();

  constructor(readonly folder: string) {}

  async add(sightings: Sighting[], { url, steps, page }: Place): Promise<void> {
    for (const { mark, ...sighting } of sightings) {
      const known = this.#byId.get(sighting.id);
      known?.pages.add(url);
      if (known) continue;
      const finding: Finding = { ...sighting, url, steps, page_count: 1, pages: [] };
      this.#byId.set(sighting.id, { finding, pages: new Set([url]) });
      // A finding stands without its picture, if the page has gone by then.
      if (page) finding.screenshot = await this.#picture(page, sighting.id, mark).catch(() => undefined);
    }
  }

  async #picture(page: Page, id: string, mark: number | undefined): Promise<string> {
    const path = join(this.folder, "screenshots", `${id}.png`);
    if (mark !== undefined) await inspect(page, "highlight", mark);
    try {
      writeAtomic(path, await page.screenshot({ caret: "initial", timeout: 10_000 }));
    } finally {
      if (mark !== undefined) await inspect(page, "highlight");
    }
    return path;
  }

  /** The gravest first. */
  list(): Finding[] {
    const rank = ({ severity }: Finding): number => SEVERITIES.indexOf(severity);
    return [...this.#byId.values()]
      .map(({ finding, pages }) => ({
        ...finding,
        page_count: pages.size,
        pages: [...pages].sort().slice(0, LISTED_PAGES),
      }))
      .sort((a, b) => rank(a) - rank(b) || a.id.localeCompare(b.id));
  }
}
