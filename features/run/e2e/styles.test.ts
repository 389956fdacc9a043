// Tests as people write them, proven on the demo shop: each replays, and fails on the bug that it is about.
import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { inPack } from "../../../src/files/pack.ts";
import { makeProject } from "../../../test/project.ts";
import { bySuite, SAY_PASS } from "../../../test/support/suites.ts";

const ADD = `browse click 'button "Add to cart" in row "Stoneware Mug"'`;
/** Each is given the numbers of the steps that act and that check. */
const search = (word, results) => (act, check) =>
  `browse goto / --step ${act}; browse fill 'searchbox "Search products"' ${word}; browse click 'button "Search"'
  browse expect text '${results}' --step ${check}`;
const total = (act, check) =>
  `browse goto / --step ${act}; ${ADD}; ${ADD}; browse click 'link "Cart"'
  browse expect text 'Total $34.00' --step ${check}`;
const grinders = search("grinder", "2 results");
const note = (step, script) => `browse note --step ${step} 'It is so'; ${script}`;

/** For each file, its text and the proof of each of its suites. */
const FILES = {
  "planner.md": [
    `# Shop\n\n## Application Overview\n\n- Search\n- Cart\n\n## Test Scenarios\n\n### 1. Shopping\n\n**Seed:** \`seed.spec.ts\`\n
#### 1.1. Search\n\n**File:** \`search.spec.ts\`\n\n**Steps:**\n  1. Search for "grinder"\n    - expect: "2 results" heads the list\n
#### 1.2. Total\n\n**Steps:**\n  1. Add the mug twice, and open the cart\n    - expect: Total of $34.00\n`,
    { "planner.search": grinders(1, 2), "planner.total": total(1, 2) },
  ],
  "table.md": [
    `- Given a visitor\n\n| Step | Action | Test data | Expected result |\n|---|---|---|---|\n| 1 | Search the shop | "grinder" | "2 results" |\n`,
    { table: note(1, grinders(2, 3)) },
  ],
  "rows.md": [
    `| ID | Title | Steps | Expected |\n|-|-|-|-|\n| TC-1 | Search | Search for "grinder" | "2 results" |\n| TC-2 | Total | Add the mug twice | Total $34.00 |\n`,
    { "rows.tc-1-search": grinders(1, 2), "rows.tc-2-total": total(1, 2) },
  ],
  "checklist.md": [
    `- [ ] Type "grinder", tap "Search" and verify "2 results" appears\n`,
    { checklist: grinders(1, 1) },
  ],
  "arrow.md": [`- Add the mug twice and open "Cart" → total $34.00\n`, { arrow: total(1, 1) }],
  "one-line.md": [
    `1. **Given** a visitor "Ada", **When** she searches for "grinder", **Then** she sees "2 results"\n`,
    { "one-line": grinders(1, 1) },
  ],
  "result.md": [
    `1. Add the mug twice, and open the cart.\n\n**Result:** a total of $34.00.\n`,
    { result: total(1, 2) },
  ],
  "output.md": [
    `1. Search for "grinder".\n\nExpected output:\n\n\`\`\`\n2 results\n\`\`\`\n`,
    { output: grinders(1, 2) },
  ],
  "suche.feature": [
    `# language: de\n@rauch\nFunktionalität: Suche\n  Grundlage:\n    Angenommen der Laden ist offen\n
  Szenariogrundriss: Finden\n    Wenn ich nach „<Wort>“ suche\n    Dann sehe ich „<Treffer>“\n
    Beispiele:\n      | Wort | Treffer |\n      | grinder | 2 results |\n      | kettle | 1 result |\n`,
    {
      "suche.finden-1": note(1, grinders(2, 3)),
      "suche.finden-2": note(1, search("kettle", "1 result")(2, 3)),
    },
  ],
  "搜索.md": [
    `## 测试步骤\n\n1、搜索「grinder」\n\n## 预期结果\n\n- 「2 results」\n`,
    { 搜索: grinders(1, 2) },
  ],
  "合計.md": [`手順：マグを２回カートに追加する\n期待結果：合計は＄３４．００\n`, { 合計: total(1, 2) }],
  "поиск.md": [`- Введите «grinder» и убедитесь, что показано «2 results»\n`, { поиск: grinders(1, 1) }],
};
const PROOFS = Object.assign({}, ...Object.values(FILES).map(([, proofs]) => proofs));

const shopProject = () =>
  makeProject({
    ...Object.fromEntries(Object.entries(FILES).map(([name, [text]]) => [`tests/${name}`, text])),
    "proofrun.yaml": stringify({
      scenario_name: "styles",
      defaults: { trace: false, jobs: 2 },
      web_server: {
        command: `${inPack("bin/bun")} ${inPack("examples/shop/server.ts")} --port \${port} $BUGS`,
        url: "http://127.0.0.1:${port}",
      },
      suites: ["tests"],
    }),
  });

const outcomes = ({ json }) =>
  Object.fromEntries(
    json.suites.map(({ name, status, mode, reason }) => [
      name,
      status === "UNPROVEN" ? reason : `${status} ${mode}`,
    ]),
  );
const all = (outcome) => Object.fromEntries(Object.keys(PROOFS).map((name) => [name, outcome]));

test("every style is proven, replays, and fails on its bug", async () => {
  await using project = shopProject();
  const proven = await project.proofrun([
    "run",
    "--json",
    "--agent-command",
    `${bySuite(PROOFS)}\n${SAY_PASS}`,
  ]);
  expect(outcomes(proven)).toEqual(all("PASS agent"));
  expect(proven.stderr).not.toContain("Warning");
  expect(readdirSync(join(project.dir, "tests"))).toContain("planner.search.web-executor.flow.yaml");
  expect((await project.proofrun(["validate", "--strict"])).stdout).toContain("No problems.");
  expect(outcomes(await project.proofrun(["run", "--json", "--frozen"]))).toEqual(all("PASS replay"));

  // A check waits for the page to come right, which these never do.
  for (const name of readdirSync(join(project.dir, "tests")).filter((each) => each.endsWith(".flow.yaml")))
    project.write(
      `tests/${name}`,
      project.read(`tests/${name}`).replaceAll("{ action: expect text,", "$& timeout: 300,"),
    );
  const env = { BUGS: "--bug search-case --bug wrong-total" };
  const broken = await project.proofrun(["run", "--json", "--frozen"], { env });
  expect(outcomes(broken)).toEqual(all("FAILED replay"));
  expect(broken.json.suites.filter(({ command }) => !command.startsWith("expect text"))).toEqual([]);
}, 240_000);

test("on the broken shop, checking something else proves none of them", async () => {
  await using project = shopProject();
  const careless = bySuite(PROOFS)
    .replaceAll(/'\d results?'/g, "'No gear matches'")
    .replaceAll("'Total $34.00'", "Total");
  const args = ["run", "--json", "--agent-command", `${careless}\n${SAY_PASS}`];
  const { json } = await project.proofrun(args, { env: { BUGS: "--bug search-case --bug wrong-total" } });
  const said = json.suites.map(
    ({ reason }) => /no passing check that expects ("\d results?"|\$34\.00)/.test(reason) || reason,
  );
  expect(said).toEqual(Object.keys(PROOFS).map(() => true));
}, 240_000);
