import { describe, expect, test } from "bun:test";
import { literalsOf } from "../../proof/steps/demands.ts";
import { MarkdownDocument } from "./document.ts";

const kindOf = (step) => (step.isExpectation ? "!" : step.isContext ? "~" : ".");
/** Each step as its kind, and the words that its checks must hold. */
const shapeOf = (steps) => steps.map((step) => kindOf(step) + literalsOf(step).join("|")).join(" ");
const whole = (text) => new MarkdownDocument(text).whole();
const cases = (text) => new MarkdownDocument(text).cases();

describe("one test in many layouts", () => {
  const SHAPE = ". !Cart . !Paid";
  test.each(
    Object.entries({
      "the planner's, whose items stand a space short": `**Steps:**\n  1. Open "Shop"\n    - expect: "Cart"\n  2. Press "Pay"\n    - expect: "Paid"`,
      "items nested with tabs": `1. Open "Shop"\n\t- Expected: "Cart"\n2. Press "Pay"\n\t- "Paid" appears`,
      "a label on the item's next line": `1. Open "Shop"\n   **Expected:** "Cart"\n2. Press "Pay"\n   → "Paid"`,
      "labels at the margin": `1. Open "Shop"\n**Expected:**\n- "Cart"\n2. Press "Pay"\n\n**Result:** "Paid"`,
      "labelled lines": `Step 1: Open "Shop"\nExpected result: "Cart"\nStep 2: Press "Pay"\nExpected result: "Paid"\nActual result: "Sorry"`,
      "steps as headings": `## Step 1: Open "Shop"\nExpected: "Cart"\n## Step 2: Press "Pay"\nExpected: "Paid"`,
      "a table": `| # | Action | Test data | Expected result | Status |\n|-|-|-|-|-|\n| 1 | Open "Shop" | - | "Cart" | Pass |\n| 2 | Press "Pay" | 4242 | "Paid" | |`,
      "a table with too short a rule, under a line": `Do this:\n| Step | Expected | Result |\n|---|\n| Open "Shop" | "Cart" | fine |\n| Press "Pay" | "Paid" | no |`,
      "a table between lists": `1. Open "Shop"\n\nAction | Expected\n-|-\n&nbsp; | "Cart"\nPress "Pay" | N/A\n\n- Then it shows "Paid"`,
      "an HTML table": `<table>\n<tr><th>Step</th><th>Expected</th></tr>\n\n<tr>\n<td>Open "Shop"</td>\n<td><b>"Cart"</b></td>\n</tr>\n<tr><td>Press "Pay"</td><td>"Paid"</td></tr>\n</table>`,
      "a checklist": `- [x] Open "Shop"\n- [ ] "Cart" is in the header\n- [ ] Press "Pay"\n- [ ] Receipt with "Paid"`,
      "Gherkin's lines": `**When** I open "Shop"\n**Then** I get "Cart"\n**When** I press "Pay"\n**Then** I get "Paid"`,
      "a test in a code block":
        '```gherkin\nWhen I open "Shop"\nThen I get "Cart"\nWhen I press "Pay"\nThen I get "Paid"\n```',
      "output in code blocks":
        "```sh\nshop open\n```\n\nExpected output:\n\n```\n$ shop open\n----\nCart\n```\n\n```sh\nshop pay\n```\n\n**Expected:**\n```\nPaid <id>\n```",
      "output after a sentence":
        "1. Run it\n\nThe output is:\n\n```\nCart\n```\n\n2. Pay\n3. It prints:\n   ```\n   Paid\n   ```",
      "comments in a script": '```sh\nshop open\n# Expected: "Cart"\nshop pay\n# should print "Paid"\n```',
      "a paragraph after the list": `1. Open "Shop"\n\nYou should see:\n\n- "Cart"\n\n2. Press "Pay"\n\nThe page should show "Paid".`,
    }),
  )("%s", (_, text) => {
    const { steps, warnings } = whole(`# Pay\n\n${text}\n`);
    expect([shapeOf(steps), warnings]).toEqual([SHAPE, []]);
  });
});

test.each([
  ["前置条件", "测试步骤", "预期结果"],
  ["前提条件", "手順", "期待される結果"],
  ["사전 조건", "테스트 절차", "기대 결과"],
  ["Precondiciones", "Pasos", "Resultado esperado"],
  ["Pré-condições", "Passos", "Resultados esperados"],
  ["Prérequis", "Étapes", "Résultat attendu"],
  ["Voraussetzungen", "Testschritte", "Erwartetes Ergebnis"],
  ["Предусловия", "Шаги", "Ожидаемый результат"],
])("%s, %s and %s are read as headings, labels, columns and rows", (given, steps, expected) => {
  const layouts = [
    `# T\n## ${given}\n- a\n## ${steps}\n1. b\n## ${expected}\n- «c»`,
    `**${given}:** a\n**${steps}：** b\n**${expected} :** «c»`,
    `|${given}|${steps}|${expected}|\n|-|-|-|\n|a|b|«c»|`,
    `| | |\n|-|-|\n|${given}|a|\n|${steps}|b|\n|${expected}|«c»|`,
  ];
  expect(layouts.map((text) => shapeOf(whole(text).steps))).toEqual(layouts.map(() => "~ . !c"));
});

test("a step keeps the line that it stands on, whatever was tidied above it", () => {
  const text = `---\na: b\n---\n1. Open\n**Expected:** x\n\n<table>\n<tr><td>Action<td>Expected\n<tr><td>Pay<td>y\n</table>\n${"\n".repeat(300)}- Then z`;
  expect(whole(text).steps.map(({ line }) => line)).toEqual([4, 5, 9, 9, 311]);
});

test("what is for people is no step, and the same label among results is one", () => {
  const text = `# T\n- **Priority:** High\n- Status: Passed\n\n## Steps\n1. Pay\n\n## Expected\n- Status: "Paid"\n- Title: "Receipt"\n\n**Result:** PASS / FAIL`;
  expect(shapeOf(whole(text).steps)).toBe(". !Paid !Receipt");
});

test("a status that is yet to be filled in is no step", () => {
  for (const blank of ["[To be filled]", "TBD", "\\_\\_\\_"])
    expect(shapeOf(whole(`Steps:\nPay\nExpected: "Paid"\nStatus: ${blank}`).steps)).toBe(". !Paid");
});

test("a label that we do not know ends the preconditions", () => {
  for (const label of ["**Journey:**", "Journey:"])
    expect(
      shapeOf(whole(`**Preconditions:**\n- Logged in\n\n${label}\n\n- Pay\n- "Paid" appears`).steps),
    ).toBe("~ . !Paid");
});

test("a test that is named like a label of ours is still a test", () => {
  const text =
    '# Shop\n## Order summary\n1. Pay\n2. Priority: choose "High"\n3. Then "Paid"\n## Comments\n- Post one\n- Verify "Posted"';
  expect(shapeOf(whole(text).steps)).toBe(". . !Paid . !Posted");
});

test.each([
  ["Note creation", "- Add one\n- It is listed"],
  ["Pinned notes", "- Add one\n- It is listed"],
  ["Notes", "- [ ] Add one\n- [ ] First in the list"],
  ["Comments", "1. Post one\n2. It is listed"],
  ["Tags", "- [ ] Add one\n- [ ] First in the list"],
  ["Users", "- Create one\n- It is listed"],
])("a test of an app's %s is no remark", (title, items) => {
  expect(shapeOf(whole(`# App\n## ${title}\n${items}`).steps)).toBe(". !");
});

test("remarks and advice stay what they are", () => {
  const text =
    '1. Pay\n2. Then "Paid"\n## Notes on timing\n- Run it at night\n- The bank is slow\n## Troubleshooting\n- Clear the cache\n- The port is taken';
  expect(shapeOf(whole(text).steps)).toBe(". !Paid ~ ~");
});

test.each([
  "Cancel preserves data",
  "Marcar uma mensagem como lida funciona",
  "Logout encerra a sessão",
  "Les liens ouvrent bien la page. Sinon, ajuster les modèles",
  "Clear tag filter works",
  "Filter counts display correctly",
  "Swipe right → Delete (red background)",
  "Right colours:\n  - Late = red",
])("what may be a statement needs a check if it has a box, and is warned of if not: %s", (text) => {
  expect(shapeOf(whole(`- [ ] Pay\n- [ ] ${text}`).steps)).toBe(". !");
  expect(whole(`- Pay\n- ${text}`).warnings).toEqual([
    { line: 2, message: expect.stringContaining("is read as an action") },
  ]);
});

test("merged cells leave the others under their columns, and a merged result follows its last action", () => {
  const rows = [
    "<th>Area<th>Step<th>Data<th>Expected",
    '<td rowspan="3">Shop<td colspan=2>Open<td>"A"',
    "<td>Type<td>x<td rowspan='2'>\"B\"",
    "<td>Pay<td>",
    '<td>Help<td>Ask<td><td>"C"',
  ];
  const { steps, warnings } = whole(`<table>\n${rows.map((row) => `<tr>${row}`).join("\n")}\n</table>`);
  expect([shapeOf(steps), warnings]).toEqual([". !A . . !B . !C", []]);
});

test("a row with a cell too many is warned of", () => {
  expect(whole('|Step|Expected|\n|-|-|\n|Type `a|b`|"A"|\n|Pay|"B"|Pass|').warnings).toEqual([
    { line: 3, message: expect.stringContaining("more cells") },
  ]);
});

test("an item that only names the steps under it is none itself", () => {
  expect(shapeOf(whole('- [ ] Users\n  - [ ] Add one\n  - [ ] "Ada" is listed').steps)).toBe(". !Ada");
  expect(shapeOf(whole('1. Verify the cart\n   - Click "Cart"\n   - Verify "Mug"').steps)).toBe(". !Mug");
});

test("what an expectation has to click is not demanded of the page", () => {
  expect(shapeOf(whole('1. Verify "Mug" can be reached\n   - Click "Cart"').steps)).toBe("!Mug .");
});

test("criteria at the end do not speak for the boxes above them", () => {
  const text = "## Inbox\n- [ ] Open it\n- [ ] Newest on top\n## Exit criteria\n- No errors";
  expect(shapeOf(whole(text).steps)).toBe(". ! !");
});

test("a postcondition is checked, unless it is an order", () => {
  const text = '1. Pay\n## Postconditions\n- The order is "Paid"\n- Delete the order';
  expect(shapeOf(whole(text).steps)).toBe(". !Paid .");
});

test("a box that is no order needs a check, unless its section says what to expect of it", () => {
  expect(
    shapeOf(whole('## A\n- [ ] Pay\n- [ ] Logo up top\n## B\n- [ ] Zapłać\n- Expected: "Paid"').steps),
  ).toBe(". ! . !Paid");
});

test("a cell may hold several steps", () => {
  const text = `|Steps|Expected|\n|-|-|\n|1. Open 2. Type "1. a 2. b"<br>3. Pay|- "A"<br>- "B"|`;
  expect(shapeOf(whole(text).steps)).toBe(". . . !A !B");
});

test("output with quotes of its own is demanded whole", () => {
  const { steps } = whole(
    '1. Run it\n2. It prints:\n   ```json\n   {\n     "name": "Ada",\n     ...\n   }\n   ```',
  );
  expect(literalsOf(steps[1])).toEqual(['"name": "Ada",']);
});

test.each([
  ["a table of no known kind", "| Try | Get |\n|-|-|\n| a | b |", "this table became no step"],
  ["an expectation in the description", 'We expect the page to say "Hi".', "became no step"],
  ["a label with nothing under it", "## Expected\n\n![](shot.png)\n\n## Steps", "nothing stands under"],
  ["a statement after the list", '\nThe header reads "Hi".', "became no step"],
  ["an item that is struck out", "- ~~Then it is free~~", "struck out"],
  ["an expectation among the notes", '- Note: it should show "Hi"', "is read as a note"],
  ["a check at the end of a note", "- Note: try it twice. Make sure that it holds", "is read as a note"],
  ["a step that says neither", "- Green tick by the name", "is read as an action"],
])("%s is warned of, with its line", (_, text, said) => {
  const isLate = /^(- |\n)/.test(text);
  const { warnings } = whole(isLate ? `# T\n- Pay\n${text}` : `# T\n\n${text}\n\n1. Pay\n2. Then it is paid`);
  expect(warnings).toEqual([{ line: text.startsWith("\n") ? 4 : 3, message: expect.stringContaining(said) }]);
});

describe("cases", () => {
  const titled = (found) => found.cases.map(({ title, steps }) => `${title}: ${shapeOf(steps)}`);
  const PLAN = `# Shop\n\n## Application Overview\n\nLog in as ada.\n\n- Search\n- Cart\n\n## Preconditions\n\n- The shop is open\n\n## Test Scenarios\n\n### 1. Cart\n\n**Seed:** \`seed.ts\`\n\n#### 1.1. Add\n\n**Steps:**\n  1. Add it\n    - expect: "1 item"\n\n#### 1.2. Remove\n\n**Steps:**\n  1. Remove it\n    - expect: "0 items"\n`;

  test("each has the preconditions and the prose above it, and nothing of the others", () => {
    const found = cases(PLAN);
    expect([titled(found), found.evidence, found.warnings]).toEqual([
      ["1.1. Add: ~ . !1 item", "1.2. Remove: ~ . !0 items"],
      "marked",
      [],
    ]);
    expect(found.cases[1].text).toContain("Log in as ada.");
    expect(found.cases[1].text).not.toContain("Add it");
  });

  test("a change to one, or to their numbers, leaves the others as they were", () => {
    const essences = (text) => cases(text).cases.map(({ essence }) => essence);
    const [add, remove] = essences(PLAN);
    expect(essences(PLAN.replace('"1 item"', '"one"').replace("1.2.", "1.7."))).toEqual([
      expect.not.stringContaining(add),
      remove,
    ]);
    expect(essences(PLAN.replace("is open", "is shut"))).not.toContain(remove);
  });

  test.each(
    Object.entries({
      rows: `|ID|Title|Steps|Expected|\n|-|-|-|-|\n|TC-1|Add|Go|"A"|\n|TC-2|Pay|Go|"B"|`,
      "bold lines": `**TC-1 Add**\n1. Go\n2. Then "A"\n\n**TC-2 Pay**\n1. Go\n2. Then "B"`,
      items: `- TC-1 Add\n  - Steps: Go\n  - Expected: "A"\n- TC-2 Pay\n  - Steps: Go\n  - Expected: "B"`,
      "headings of one rank": `## TC-1 Add\n## Steps\n- Go\n## Expected\n- "A"\n## TC-2 Pay\n## Steps\n- Go\n## Expected\n- "B"`,
      "a table each": `|ID|TC-1|\n|-|-|\n|Title|Add|\n|Steps|Go|\n|Expected|"A"|\n\n|ID|TC-2|\n|-|-|\n|Title|Pay|\n|Steps|Go|\n|Expected|"B"|`,
    }),
  )("as %s", (_, text) => {
    expect(titled(cases(text))).toEqual(["TC-1 Add: . !A", "TC-2 Pay: . !B"]);
  });

  test("as rows of criteria, and not as a table of the file's particulars", () => {
    const about = "|Field|Value|\n|-|-|\n|Module|Cart|\n|ID prefix|CART|\n|Tests|cart.ts|\n|Status|Done|";
    const text = `# T\n\n${about}\n\n## Cart\n\n|ID|Criterion|\n|-|-|\n|C-1|"A"|\n|C-2|"B"|`;
    expect(titled(cases(text))).toEqual(["C-1: !A", "C-2: !B"]);
  });

  test("an outline has one for each row", () => {
    const text = `## Scenario Outline: Find\n\nWhen I search for "<word>"\nThen I get "<found>"\n\n| word | found |\n|-|-|\n| a | A |\n| b | B |`;
    expect(cases(text).cases.map(({ steps }) => shapeOf(steps))).toEqual([". !A", ". !B"]);
  });

  test("Gherkin's words for sections serve in Markdown, in any of its languages", () => {
    const text =
      "```\nAchtergrond:\n  Gegeven een winkel\n@snel\nAbstract Scenario: Zoek\n  Als ik zoek\n  Dan zie ik '<wat>'\n  Voorbeelden:\n  | wat |\n  | A |\n  | B |\n```";
    expect(cases(text).cases.map(({ steps, tags }) => `${shapeOf(steps)} ${tags}`)).toEqual([
      "~ . !A snel",
      "~ . !B snel",
    ]);
  });

  test("plain headings are weaker evidence, and parts of one test are none", () => {
    const under = (one, other, numbers = [1, 2]) =>
      cases(`# T\n## ${one}\n1. Go\n2. Then "A"\n## ${other}\n${numbers[0]}. Go\n${numbers[1]}. Then "B"`)
        ?.evidence;
    expect([under("Add", "Pay"), under("Part 1: Add", "Part 2: Pay"), under("Add", "Pay", [3, 4])]).toEqual([
      "headed",
      undefined,
      undefined,
    ]);
  });

  test("what is expected of them all, and is in none, is warned of", () => {
    expect(cases(`${PLAN}\n## Success criteria\n\n- No errors\n`).warnings).toEqual([
      { line: 34, message: expect.stringContaining("became no step") },
    ]);
  });
});
