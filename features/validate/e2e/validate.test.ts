import { describe, expect, test } from "bun:test";
import { makeProject } from "../../../test/project.ts";
import { SUM_SCENARIO, sumProject } from "../../../test/support/sums.ts";

describe.concurrent("validate", () => {
  test("shows what each step demands, and warns of weak ones at their lines", async () => {
    const steps = [
      "1. Add **two** [mugs](mugs.md)\n   to the cart.",
      '2. Then it shows "2 items" and $24.00.',
      "3. Then the cart looks right.",
      '4. Then click "Pay".',
      "5. Then the Pay button is disabled.",
      "6. Log out.",
    ];
    await using project = makeProject({ "cart.md": `# Cart\n\n${steps.join("\n")}\n` });
    const [plain, strict] = await Promise.all([
      project.proofrun(["validate", "cart.md"]),
      project.proofrun(["validate", "cart.md", "--strict", "--json"]),
    ]);
    expect(plain.stdout).toMatch(/2\. expect .*\n +must check: "2 items", "\$24.00"/);
    expect(plain.stdout).toContain("cart.md:6: warning: step 3 expects nothing checkable");
    const [file] = strict.json.files;
    expect(file.steps.map(({ line }) => line)).toEqual([3, 5, 6, 7, 8, 9]);
    expect(file.problems.map(({ line }) => line)).toEqual([6, 7, 9]);
    expect([plain.code, strict.code]).toEqual([0, 2]);
  });

  test("takes --scenario as run does, in place of the nearest", async () => {
    await using project = sumProject({ files: { "ci/broken.yaml": "suites: [gone.md]\n" } });
    const validate = (file) => project.proofrun(["validate", "--json", "--scenario", file]);
    const [sound, broken] = await Promise.all([validate("proofrun.yaml"), validate("ci/broken.yaml")]);
    expect([sound.code, broken.code]).toEqual([0, 2]);
    expect(broken.json.files[0].path).toEndWith("ci/broken.yaml");
  });

  test("reports every file, whatever is wrong with the others", async () => {
    await using project = sumProject({
      files: {
        "other.yaml": `${SUM_SCENARIO}secret: X\n`,
        "empty.md": "",
        "x.yml": "a: 1",
      },
    });
    const { code, json } = await project.proofrun([
      "validate",
      "--json",
      "other.yaml",
      "empty.md",
      "x.yml",
      "gone.md",
      "sum.md",
    ]);
    expect(json.files).toMatchObject([
      {
        kind: "scenario",
        problems: [{ file: "other.yaml", line: 5, message: expect.stringContaining('"secrets"') }],
      },
      { kind: "suite", problems: [{ line: 1, message: expect.stringContaining("no steps") }] },
      { kind: null, problems: [{ message: expect.stringContaining("none of these") }] },
      { kind: null, problems: [{ file: "gone.md", message: "it does not exist." }] },
      { kind: "suite", problems: [] },
    ]);
    expect([code, json.errors]).toEqual([2, 4]);
  });
});
