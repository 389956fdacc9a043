// What `validate` and `run` say of how a suite was read, and what a recording from the first release goes on doing.
import { describe, expect, test } from "bun:test";
import { stringify } from "yaml";
import { firstReading } from "../../../src/scenario/first-reading.ts";
import { hashOf } from "../../../src/scenario/suite.ts";
import { makeProject } from "../../../test/project.ts";
import { SAY_PASS } from "../../../test/support/suites.ts";
import { sumProject } from "../../../test/support/sums.ts";

const warningsOf = ({ json }) =>
  json.files.flatMap(({ problems }) => problems.map(({ line, message }) => `${line}: ${message}`));

describe.concurrent("reading", () => {
  test("validate shows each case of a folder, and what each step does and must check", async () => {
    await using project = makeProject({
      "t/a.feature":
        '@web\nFeature: F\nScenario: Join\nGiven "Ada"\nWhen I tap "Join"\nThen I see "Hi"\nScenario: Pay\nThen it is $2.00',
      "t/b.md": '- Tap "Join" and verify "Welcome" appears',
    });
    const [plain, { json }] = await Promise.all([
      project.proofrun(["validate", "t"]),
      project.proofrun(["validate", "t/*", "--json"]),
    ]);
    expect(plain.stdout).toContain(
      'a.join  (t/a.feature:3)  tags: web\n  1. note    Given "Ada"\n  2. do      When',
    );
    expect(plain.stdout).toMatch(/first do: +Tap "Join"\n +must check: "Welcome"\n/);
    expect(json.files[0].steps.map((step) => [step.case, step.number, step.literals])).toEqual([
      ["join", 1, []],
      ["join", 2, []],
      ["join", 3, ["Hi"]],
      ["pay", 1, ["$2.00"]],
    ]);
  });

  test("validate and run both warn of what became no step, of no expectation and of an undefined variable", async () => {
    const text = "1. Add ${amount} in ${region}.\n\n| Try | Get |\n|-|-|\n| 2 | 2 |\n";
    await using project = sumProject({
      scenario: { "sum-executor": { amount: "2" } },
      files: { "sum.md": text },
    });
    const expected = [
      /1: no step is an expectation/,
      /1: \$\{region\} is defined nowhere.*"sum-executor: \{ region: VALUE \}"/,
      /3: this table became no step/,
    ];
    for (const args of [[], ["sum.md"]])
      expect(warningsOf(await project.proofrun(["validate", "--json", ...args]))).toEqual(
        expected.map((each) => expect.stringMatching(each)),
      );
    const agent = `sum 1 add 2; sum 1 expect 2; ${SAY_PASS}`;
    const { stderr } = await project.run([], agent);
    for (const each of expected) expect(stderr).toMatch(new RegExp(`Warning: sum.md:${each.source}`));
    expect((await project.run(["--var", "region=eu"], agent)).stderr).not.toContain("defined nowhere");
  });

  test("a secret, an escaped name and a value that a need keeps are not undefined", async () => {
    await using project = sumProject({
      suites: { first: {}, second: { needs: ["first"] }, third: {} },
      scenario: { secrets: ["PIN"] },
      files: {
        "first.md": '1. Note the sum as ${sum}.\n2. Then it is "${sum}".',
        "second.md": '1. Add ${sum}, ${PIN}, ${unique} and $${HOME}.\n2. Then it is "2".',
        "third.md": '1. Add 1.\n2. Then it is "${sum}".',
      },
    });
    const { json } = await project.proofrun(["validate", "--json"]);
    expect(json.files[0].problems).toMatchObject([{ file: "third.md", line: 2 }]);
  });

  test("the cases of a file are proven one by one, and a change to one leaves the other's proof", async () => {
    const text = '## Test 1\n1. Add 2.\n2. Then it is "2".\n## Test 2\n1. Add 2.\n2. Then the sum is "2".\n';
    await using project = sumProject({ files: { "sum.md": text } });
    const modes = ({ json }) => json.suites.map(({ name, status, mode }) => `${name} ${status} ${mode}`);
    expect(modes(await project.run(["sum.test-2"]))).toEqual(["sum.test-2 PASS agent"]);
    project.write("sum.md", text.replace("Then it is", "Then it makes"));
    expect(modes(await project.run(["sum"]))).toEqual(["sum.test-1 PASS agent", "sum.test-2 PASS replay"]);
    expect((await project.proofrun(["validate", "sum.test-2.sum-executor.flow.yaml"])).code).toBe(0);
  });

  test.each([
    ["has more steps", '## Test 1\n1. Add 2\n   - expect: "two"\n## Test 2\n1. Look\n   - expect: "2"\n', 3],
    ["has the same steps, and more of them expect", "1. Add 2.\n2. The sum displays ‹two›.\n", 2],
    ["demands more of the same step", "1. Add 2.\n2. Then it shows ‹two› and 1.234,50.\n", 2],
  ])("a format 1 recording replays as it is where its suite now %s", async (_, text, line) => {
    const commands = [
      { action: "add", value: 2 },
      { action: "expect", value: 2 },
    ];
    const steps = firstReading(text).map(({ number, text }, at) => ({
      number,
      text,
      commands: [commands[at]],
    }));
    const recording = (steps) =>
      stringify({
        format_version: 1,
        executor: "sum-executor",
        suite: "sum.md",
        suite_hash: hashOf(text),
        steps,
      });
    await using project = sumProject({
      files: { "sum.md": text, "sum.sum-executor.flow.yaml": recording(steps) },
    });
    for (const flag of ["--frozen", "--update"])
      expect((await project.run([flag], "exit 9")).json.suites).toMatchObject([
        { name: "sum", status: "PASS", mode: "replay" },
      ]);
    expect(project.read("sum.sum-executor.flow.yaml")).toBe(recording(steps));
    const validated = await project.proofrun(["validate", "--json"]);
    expect(warningsOf(validated)).toContainEqual(
      expect.stringMatching(new RegExp(`^${line}: .*proving it again would check more`)),
    );
    expect(validated.code).toBe(0);

    project.write("sum.sum-executor.flow.yaml", recording(steps.slice(1)));
    expect((await project.run(["--frozen"])).json.suites[0].status).not.toBe("PASS");
  });

  test.each(
    Object.entries({
      "cycle.yaml": [
        "scenario_name: x\nsuites: &all\n  - *all\n",
        ":3: error: the alias *all stands inside its own anchor",
      ],
      "deep.yaml": [`steps: ${"[".repeat(10_000)}${"]".repeat(10_000)}`, "nested more than 100 deep"],
      "deep.md": [
        Array.from({ length: 500 }, (_, at) => `${"  ".repeat(at)}- a`).join("\n"),
        "nested more than 40 deep",
      ],
      "quotes.md": [
        `1. Open\n2. Then ${"“".repeat(50_000)}`,
        ":2: error: this step or paragraph has more than",
      ],
      "long.md": ["Open it.\n\n".repeat(30_000), "more than 10,000 lines"],
      "rows.feature": [
        `Feature: F\nScenario Outline: S\n${"Then <x>\n".repeat(1500)}Examples:\n${"|x|\n".repeat(5000)}`,
        "Split the file",
      ],
    }),
  )("%s is past a limit", async (name, [text, said]) => {
    await using project = makeProject({ [name]: text });
    const { code, stdout } = await project.proofrun(["validate", name]);
    expect([code, stdout]).toEqual([2, expect.stringContaining(said)]);
  });
});
