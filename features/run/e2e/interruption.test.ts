import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { readJournal } from "../../../src/flow/journal.ts";
import { readRecording } from "../../../src/flow/recording.ts";
import { listRuns, readRun } from "../../../src/workspace/history.ts";
import { descendantsOf, filesUnder, isAlive, until } from "../../../test/project.ts";
import { CART_PROOF, CART_SUITE, statuses, suiteProject } from "../../../test/support/suites.ts";
import { SUM_PROOF, sumProject } from "../../../test/support/sums.ts";

const READERS = {
  ".json": (path) => JSON.parse(readFileSync(path, "utf8")),
  ".jsonl": readJournal,
  ".flow.yaml": readRecording,
};

const moments = fc.sample(fc.tuple(fc.constantFrom("SIGKILL", "SIGKILL", "SIGINT"), fc.nat(3), fc.nat(60)), {
  seed: 6,
  numRuns: 8,
});

test.each(moments)(
  "after %s, %d verdicts and %d ms in, all that was finished is there",
  async (signal, done, ms) => {
    const names = ["a", "b", "c", "d", "endless"];
    await using project = sumProject({ suites: Object.fromEntries(names.map((name) => [name, {}])) });
    const base = join(project.dir, "runs");
    const run = project.run(
      ["--run-base-dir", base],
      `case $PWD in *endless) sleep 600;; esac; ${SUM_PROOF}`,
    );
    const folder = await until(() => listRuns(base, "sums")[0]);
    await until(() => readRun(folder).verdicts.length >= done);
    await Bun.sleep(ms);
    const before = readRun(folder);
    const started = descendantsOf(run.child.pid).map(({ pid }) => pid);
    run.child.kill(signal);
    await run;
    await until(() => !started.some(isAlive));

    const after = readRun(folder);
    expect([before.state, after.state]).toEqual(["running", "interrupted"]);
    expect(after.verdicts.slice(0, before.verdicts.length)).toMatchObject(
      before.verdicts.map(({ name }) => ({ name, status: "PASS" })),
    );
    // The agent's own claim is the one file that we do not write.
    for (const path of filesUnder(project.dir).filter((each) => basename(each) !== "result.json")) {
      for (const [ending, read] of Object.entries(READERS)) if (path.endsWith(ending)) read(path);
    }
  },
);

test("two runs of one project at once have a folder and a browser each", async () => {
  await using project = suiteProject({ suites: { cart: CART_SUITE } });
  const meet = (own, other) =>
    project.prove(
      `browse goto /; touch '${project.dir}/${own}'; until [ -e '${project.dir}/${other}' ]; do sleep 0.05; done\n${CART_PROOF}`,
    );
  const both = await Promise.all([meet("one", "two"), meet("two", "one")]);
  expect(both.flatMap(statuses)).toEqual(["cart PASS agent", "cart PASS agent"]);
  expect(new Set(both.map(({ json }) => json.run_dir).filter(existsSync)).size).toBe(2);
  expect(statuses(await project.replay())).toEqual(["cart PASS replay"]);
});
