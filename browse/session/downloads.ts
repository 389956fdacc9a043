import { writeFileSync } from "node:fs";
import type { Download } from "playwright";
import { Ring } from "../browser/ring.ts";
import type { Arrivals } from "./arrivals.ts";

export interface Downloaded {
  /** The name that the site gave it. */
  name: string;
  path: string;
}

/** The files that a session's pages have downloaded. */
export class Downloads {
  readonly saved = new Ring<Downloaded>(50);

  constructor(
    readonly arrivals: Arrivals,
    readonly freePath: (name: string) => string,
  ) {}

  async save(download: Download, chosen?: string): Promise<string> {
    const name = download.suggestedFilename();
    const path = chosen ?? this.freePath(name);
    // Taking the name at once keeps a second download of the same name from choosing it too.
    if (chosen === undefined) writeFileSync(path, "");
    await download.saveAs(path);
    this.saved.add({ name, path });
    return path;
  }

  /** `claim` takes it in place of the session's own folder. */
  receive(download: Download, claim: ((download: Download) => void) | undefined): void {
    claim?.(download);
    this.arrivals.add(
      claim ? Promise.resolve(undefined) : this.save(download).then((path) => `downloaded: ${path}`),
    );
  }
}
