// The test plans and feature files that a project has before it has proofrun.

import { basename, dirname, join, relative } from "node:path";
import { caught } from "../../src/errors/caught.ts";
import { Failure } from "../../src/errors/failure.ts";
import { stemOf, suitesIn } from "../../src/scenario/entries.ts";
import { testFilesIn } from "../../src/scenario/files.ts";
import { isFeaturePath, isSuitePath, readSuite } from "../../src/scenario/suite.ts";
import { plainlyActs } from "../../src/wording/clauses.ts";
import { openGit, Repo } from "../qa/index.ts";

export interface FoundTests {
  /** A name for its entry. */
  name: string;
  /** A file, or a folder of nothing else, from the scenario's folder. */
  path: string;
  suites: number;
}

const MOST_READ = 500;
const MOST_OFFERED = 12;
/** Any manual has lists and says "should", so a Markdown file has to be named like a test, or have cases or labelled results. */
const NAMED_AS_TEST =
  /(?<![a-z])(?:tests?|testing|test-?(?:plans?|cases?)|plans?|specs?|suites?|cases?|scenarios?|checklists?|qa|uat|e2e|smoke|acceptance|regression|pruebas|testes|recette)(?![a-z])|тест|测试|テスト|테스트/i;
const NEVER_TEST = /(^|\/)(?:\.|(?:readme|changelog|contributing|agents|claude|skill)\.)/i;

/** How many suites a file comes to, or 0 if it is no test. */
function suitesOf(folder: string, file: string): number {
  const path = join(folder, file);
  const entries = suitesIn({ name: "", path, needs: [], tags: [] }, true, []);
  const read = entries.map((entry) => caught(() => readSuite(path, entry.case)));
  const steps = read.flatMap((suite) => (suite instanceof Failure ? [] : suite.steps));
  const expected = steps.filter(({ isExpectation }) => isExpectation).length;
  const orders = steps.filter(({ isExpectation, text }) => !isExpectation && plainlyActs(text)).length;
  const isLikeOne = expected > 0 && orders + steps.filter(({ action }) => action).length > 0;
  const isTest = isFeaturePath(file)
    ? steps.length > 0
    : isLikeOne && (entries.length > 1 || NAMED_AS_TEST.test(file) || steps.some(({ outcome }) => outcome));
  return isTest ? entries.length : 0;
}

/** The largest first. `own` is a suite that the scenario has already. */
export function findTests(folder: string, own: string): FoundTests[] {
  const ignore = (): void => undefined;
  const git = openGit(folder, ignore);
  const repo = new Repo(git?.root ?? folder, git, ignore);
  const files = repo.files
    .map((file) => relative(folder, join(repo.root, file)))
    .filter((file) => isSuitePath(file) && !NEVER_TEST.test(file) && file !== relative(folder, own))
    .sort(
      (one, other) =>
        Number(isFeaturePath(other) || NAMED_AS_TEST.test(other)) -
        Number(isFeaturePath(one) || NAMED_AS_TEST.test(one)),
    )
    .slice(0, MOST_READ);
  const tests = files
    .map((path) => ({ path, suites: suitesOf(folder, path) }))
    .filter(({ suites }) => suites > 0);
  const counts = new Map(tests.map(({ path, suites }) => [join(folder, path), suites]));
  /** The highest folder above a test that holds several, and nothing else. */
  const offerFor = (path: string): string => {
    let offered = path;
    for (let parent = dirname(path); parent !== "."; parent = dirname(parent)) {
      const within = testFilesIn(join(folder, parent))?.files ?? [];
      if (!within.every((file) => counts.has(file))) break;
      if (within.length > 1) offered = parent;
    }
    return offered;
  };
  const names = new Set([stemOf(dirname(own), own), "summary"]);
  return [...Map.groupBy(tests, ({ path }) => offerFor(path))]
    .map(([path, all]) => ({ path, suites: all.reduce((sum, { suites }) => sum + suites, 0) }))
    .sort((one, other) => other.suites - one.suites)
    .slice(0, MOST_OFFERED)
    .map(({ path, suites }) => {
      const short = stemOf(".", basename(path));
      const name = names.has(short) ? `${stemOf(".", path)}-${names.size}` : short;
      names.add(name);
      return { name, path, suites };
    });
}
