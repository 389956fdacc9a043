// The regression tests share one scenario, which lists flows whose fixes are yet to come. A commit may
// hold only the lines whose files it has, or the tests could not run at that commit.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { isSeq, parseDocument } from "yaml";
import { z } from "zod";
import { writeAtomic } from "../../../src/files/write.ts";
import { recordingPath } from "../../../src/flow/recording.ts";
import { DEFAULT_EXECUTOR } from "../../../src/scenario/scenario.ts";
import { sharedFiles } from "./regression-files.ts";

const Listed = z.object({
  suites: z.array(z.object({ path: z.string() }).optional().catch(undefined)).default([]),
  secrets: z.array(z.string()).default([]),
});

const contentOf = (path: string): string | undefined =>
  existsSync(path) ? readFileSync(path, "utf8") : undefined;

/** Notes what the files hold now, and returns the function that puts that back. */
export function remember(paths: string[]): () => void {
  const before = paths.map((path) => ({ path, content: contentOf(path) }));
  return () => {
    for (const { path, content } of before) {
      if (content === undefined) rmSync(path, { force: true });
      else if (content !== contentOf(path)) writeAtomic(path, content);
    }
  };
}

/**
 * Takes suites out of a scenario, with the secrets that only they type. With no suite left it goes,
 * and so do its scripts. `isDropped` is given the path of each suite.
 */
export function dropSuites(scenario: string, isDropped: (suite: string) => boolean): void {
  const document = parseDocument(contentOf(scenario) ?? "");
  const { suites = [], secrets = [] } = Listed.safeParse(document.toJS()).data ?? {};
  const paths = suites.map((entry) => entry && join(dirname(scenario), entry.path));
  const dropped = paths.filter((path) => path !== undefined).filter(isDropped);
  if (dropped.length === 0) return;
  if (dropped.length === suites.length) {
    for (const path of sharedFiles(scenario)) rmSync(path, { force: true });
    return;
  }
  const typists = (name: string): (string | undefined)[] =>
    paths.filter((path) => path && contentOf(recordingPath(path, DEFAULT_EXECUTOR))?.includes(name));
  const isKept = (path: string | undefined): boolean => path === undefined || !dropped.includes(path);
  const keep = (key: string, wanted: boolean[]): void => {
    const list = document.get(key);
    if (isSeq(list)) list.items = list.items.filter((_, at) => wanted[at]);
    if (!wanted.includes(true)) document.delete(key);
  };
  keep("suites", paths.map(isKept));
  keep(
    "secrets",
    secrets.map(typists).map((all) => all.length === 0 || all.some(isKept)),
  );
  writeAtomic(scenario, document.toString({ lineWidth: 0 }));
}
