import type { Repo } from "../project/repo.ts";
import { Uses } from "./graph.ts";
import { linkLaravel } from "./laravel.ts";
import { linkPython } from "./python.ts";
import { linkRails } from "./rails.ts";

const MAX_FILES = 20_000;

/** `gone` are the deleted files, since a page that still names one is the page to visit. */
export function usesIn(repo: Repo, gone: string[]): Uses {
  const files = [...new Set([...gone, ...repo.files])];
  if (files.length > MAX_FILES)
    repo.warn(`Templates were followed in ${MAX_FILES} of ${files.length} files, so routes may be missing.`);
  const uses = new Uses();
  for (const link of [linkPython, linkRails, linkLaravel]) link(uses, repo, files.slice(0, MAX_FILES));
  return uses;
}
