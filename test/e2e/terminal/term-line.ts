import { afterAll, expect } from "bun:test";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Driver } from "../../../src/executor/driver.ts";
import { inPack } from "../../../src/files/pack.ts";
import { uniqueValue } from "../../../src/flow/unique.ts";
import { makeProject } from "../../project.ts";

export const TERM = inPack("executors/cli-executor/bin/term");
export const MENU_APP = inPack("test/fixtures/menu-app.py");
/** Past any version manager's shim, which is slow and looks under HOME. */
export const PYTHON = Bun.spawnSync([
  "python3",
  "-c",
  "import sys; print(sys.executable, end='')",
]).stdout.toString();

/** One driver for all the tests of a file, spoken to as the runner does. */
export function termLine(env = {}) {
  const project = makeProject();
  const temporary = join(project.root, "temporary");
  mkdirSync(temporary);
  const key = uniqueValue();
  const driver = new Driver(TERM, key, { ...project.env, TMPDIR: temporary, ...env });
  afterAll(async () => {
    await driver.close();
    await project[Symbol.asyncDispose]();
  });
  let count = 0;

  async function open(settings = {}) {
    const suite = `suite-${++count}`;
    const [dir, evidence] = ["project", "evidence"].map((name) => join(project.root, suite, name));
    for (const folder of [dir, evidence]) mkdirSync(folder, { recursive: true });
    const journal = join(project.root, suite, "journal");
    const { session } = await driver.ask("open", {
      ...{
        suite,
        text: "",
        step_count: 1,
        variables: {},
        secrets: {},
        inherit: [],
        keep: false,
        trace: false,
      },
      ...{ project_dir: dir, evidence_dir: evidence, journal },
      ...settings,
    });
    const perform = (action, keys = {}, values?) =>
      driver.ask("perform", { session, step: 1, command: { action, ...keys }, values });
    let closing = null;
    const close = (request = {}) => {
      closing ??= driver.ask("close", { session, failed: false, ...request });
      return closing;
    };
    return {
      dir,
      evidence,
      close,
      perform,
      journal: () => readFileSync(journal, "utf8"),
      /** Calls the driver as an agent does. */
      term: (...words) => project.start([TERM, "--session", session, ...words]),
      /** A command that must succeed, and so may take as long as a loaded machine needs. */
      async ok(action, keys = {}, values?) {
        const entry = await perform(action, { timeout: 30_000, ...keys }, values);
        expect(entry.problem, entry.summary).toBeUndefined();
        return entry;
      },
      async fails(action, keys, cause, words = "") {
        const { problem, summary } = await perform(action, keys);
        expect(problem?.cause, summary).toBe(cause);
        expect(Object.values(problem).join("\n")).toContain(words);
        return problem;
      },
      [Symbol.asyncDispose]: () => close(),
    };
  }
  return { project, driver, key, temporary, open };
}

/** For a check that must fail because the answer is final: waiting it out would outlast the test. */
export const NEVER = 3_600_000;
