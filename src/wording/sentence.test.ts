import { describe, expect, test } from "bun:test";
import { literalsOf } from "../proof/steps/demands.ts";
import { parseSteps } from "../scenario/suite.ts";

/** The step as the second of a suite: `do`, `note`, or what its checks must hold. */
function read(text) {
  const [, step] = parseSteps(`1. Open the shop.\n2. ${text}`);
  if (!step.isExpectation) return step.isContext ? "note" : "do";
  return literalsOf(step);
}

describe("an action and its outcome in one step", () => {
  test.each([
    'Tap "Join" and verify "Welcome" appears',
    'Tap "Join", then check that "Welcome" is shown',
    'Tap "Join" to confirm that "Welcome" appears.',
    'Tap "Join". The page displays "Welcome".',
    'Tap "Join"; the page must say "Welcome"',
    'Tap "Join" and "Welcome" appears',
    'Tap "Join", which shows "Welcome"',
    'Tap "Join" → "Welcome"',
    'Open the "Join" menu → "Welcome"',
    'Click "Join" → click "Next" → "Welcome"',
    'Tap "Join" -> a greeting, "Welcome"',
    '"Join" button => "Welcome"',
    'Tap "Join" → /login page with "Welcome"',
    'Tap "Join", and confirm the greetings say "Welcome"',
    'Tap "Join" — expect "Welcome"',
    'Tap "Join" (should show "Welcome")',
    'Tap "Join" **Expected:** "Welcome"',
    'Tap "Join". Result: "Welcome"',
    'Star "Join" and make sure that it says "Welcome"',
    'Put 2 of "Join" at $4.00 in the cart, and confirm the message "Welcome"',
    'Verify "Welcome" appears, then click "Join"',
    '**Given** a shopper "Ada" with $5.00, **When** she taps "Join", **Then** she sees "Welcome"',
    'Given a shopper "Ada" When she taps "Join" And she waits 2 s Then she sees "Welcome"',
    'given "Ada" is in, when I tap "Join", then I see "Welcome"',
    "Clique em “Join” e verifique se aparece “Welcome”",
    "Pulsa «Join», aparece «Welcome»",
    "Pulsa «Join» y comprueba que aparece «Welcome»",
    "Cliquer sur « Join » et vérifier que « Welcome » s'affiche",
    "Auf „Join“ klicken und prüfen, ob „Welcome“ erscheint",
    "Нажмите «Join» и убедитесь, что появилось «Welcome»",
    "点击“Join”，验证页面显示“Welcome”",
    "点击“Join”后显示“Welcome”",
    "「Join」をクリックすると「Welcome」と表示される",
    "'Join'을 클릭하면 'Welcome'이 표시된다",
    '**Dado** "Ada", **Quando** toca em "Join", **Então** vê "Welcome"',
    '**Gegeven** "Ada", **Als** zij op "Join" tikt, **Dan** ziet zij "Welcome"',
    "假如有用户“Ada”，当她点击“Join”，那么看到“Welcome”",
  ])("%s", (text) => {
    const [, step] = parseSteps(`1. Open the shop.\n2. ${text}`);
    expect(literalsOf(step)).toEqual(["Welcome"]);
    expect(step.action).toContain("Join");
  });
});

test.each([
  'Confirm the "Welcome" message',
  'Confirm the page says "Welcome"',
  'Check the heading "Welcome"',
  'Check the box says "Welcome"',
  'The heading must be "Welcome"',
  'The page displays "Welcome"',
  'The label says "Welcome"',
  '"Welcome" is on the page',
  'Is "Welcome" shown?',
  'Look for "Welcome" on the page',
  "**Expected:** `Welcome`",
  'Clicking "Join" shows "Welcome"',
  'The link should open "Welcome"',
  'Then it shows "Welcome", with a name such as "Ada"',
  "Al pulsar «Join» aparece «Welcome»",
  "O título deve ser “Welcome”",
  "La page affiche ‹ Welcome ›",
  "Die Seite zeigt »Welcome«",
  "Die Seite zeigt ‚Welcome‘",
  "При нажатии на кнопку «Join» появляется „Welcome“",
  "页面显示《Welcome》",
  "『Welcome』が表示されること",
  "＂Welcome＂ 문구가 보인다",
  'Then it shows "Welcome”',
])("only an expectation: %s", (text) => {
  expect(read(text)).toEqual(["Welcome"]);
});

test.each([
  'Check the "Remember me" box',
  'Check "Remember me"',
  "Check out as a guest",
  "Confirm the order",
  "Confirm the upload",
  "Confirm your identity with the code",
  "Confirm the changes with the button",
  'Confirm the dialog with "OK"',
  'Click the row that shows "Mug"',
  "Open Settings → Profile → Edit",
  'Go to "Settings" → "Profile"',
  "Open the cart → click Pay",
  "Add the mug, the kettle and the two cups",
  'Log in as ada. The password is "tea4two".',
  "If a banner is shown, close it",
  "Wait until the spinner is gone",
  "The shopper clicks Pay",
  "Do not enter a name",
  "Delete the third and show what is active",
  "Star the message so it is first",
  "Dann klicke auf „Weiter“",
  "Confirme o pedido",
  "输入验证码，点击确认",
  "「同意する」にチェックする",
  "Затем нажмите «Далее»",
])("only an action: %s", (text) => {
  expect(read(text)).toBe("do");
});

test.each([
  ["Die Summe beträgt 1.234,50 €", ["1.234,50 €"]],
  ["Die Summe ist 1.234,50", ["1.234,50"]],
  ["Le total est de 1 234,50 €", ["1 234,50 €"]],
  ["Das Total ist CHF 1’234.50", ["CHF 1’234.50"]],
  ["O peso é 2,5 kg", ["2,5"]],
  ["合計は１，２３４円である", ["1,234円"]],
  ["总计显示￥５８．００，共３件", ["¥58.00", "3"]],
  ["Go to checkout → Total $58.00", ["$58.00"]],
  ["Tip is $5.00", ["$5.00"]],
  ["The booking is confirmed", []],
  ["Can sign up", []],
  ["Sign in and confirm normal routing", []],
  ["Deleting a row removes it from the list", []],
])("the figures of: %s", (text, literals) => {
  expect(read(text)).toEqual(literals);
});

test("a statement describes the start until something has been done", () => {
  const steps = parseSteps(
    "1. The cart is empty.\n2. Add a mug.\n3. The cart is full.\n4. This step may be slow.",
  );
  expect(steps.map(({ isExpectation }) => isExpectation)).toEqual([false, false, true, false]);
});

test("after a Then, And expects too, unless it plainly uses a control", () => {
  const steps = parseSteps('- When I pay\n- Then it is paid\n- And return a receipt\n- And I click "Next"');
  expect(steps.map(({ isExpectation }) => isExpectation)).toEqual([false, true, true, false]);
});
