import { expect, test } from "bun:test";
import { demandsOf } from "./demands.ts";
import { asksForAction, asksForShortcut, needsGesture, saysNothingChanges, speaksOfExit } from "./wording.ts";

const step = (text) => ({ number: 1, text, isExpectation: true });
const sorts = (name, reads, { yes, no }) =>
  test(name, () => {
    expect(yes.filter((text) => !reads(step(text)))).toEqual([]);
    expect(no.filter((text) => reads(step(text)))).toEqual([]);
  });

sorts("a step that asks for an action", asksForAction, {
  yes: [
    'Click "Save"; it should show "Saved".',
    "Submitting the empty form should show an error.",
    "Then I can log in with the new password.",
    'Then click "Next".',
    "When the user saves the draft, it should be listed.",
    "Star the message.",
    "In the cart, press Remove.",
    "Apague o rascunho.",
    "Нажмите «Отправить».",
    "「보내기」를 누른다.",
  ],
  no: [
    'Then it shows "Sent".',
    "Then the Save button is disabled.",
    "Then the order is in the list.",
    "Then order 12 is listed.",
    "Then search results are shown.",
    "Then the message is sent to the archive.",
    'Then the status changes to "Done".',
    "Then the note is saved and open.",
    "Then the dialog closes and the list is empty.",
    "Then the cart has a link to checkout.",
    "Then nothing is left to pay.",
    "Verify the total is $30.00.",
    "Shipping should be free.",
    "Então aparece “Enviado”.",
    "Тогда появляется «Отправлено».",
  ],
});

sorts("a step that takes a control", needsGesture, {
  yes: [
    "Delete the draft.",
    'Open the app and click "Reports".',
    "The user presses the button.",
    "Clique em “Relatórios”.",
    "초안을 삭제한다.",
  ],
  no: [
    "Open the cart.",
    "Dismiss the banner if it is there.",
    "Given I add a mug",
    "Enter /admin in the address bar.",
    "Press F5.",
    "Change the window to 375x812.",
    "Save button is disabled.",
    "Sign up page is open.",
    "Log in as admin.",
  ],
});

sorts("an expectation that nothing changes", saysNothingChanges, {
  yes: [
    "Then the draft is still listed.",
    "Then no item is added.",
    "Then the total does not change.",
    "O rascunho continua na lista.",
    "초안이 그대로 있다.",
  ],
  no: ["Then it is saved.", 'Then "A" is gone, and "B" remains.', 'Then "Draft" is not listed.'],
});

sorts("a step about an exit code", speaksOfExit, {
  yes: [
    "Then it ends with code 0.",
    "Then it exits with 2.",
    "Then the exit status is 1.",
    "Then it exits successfully.",
    "Termina com código 0.",
  ],
  no: ["Then the output ends with a summary.", "Then it returns 3 rows.", "Then the list ends with 3 items."],
});

sorts("a step that asks for a mock", (each) => asksForShortcut(each, "mock"), {
  yes: ["Mock the forecast.", "Given the weather API returns an empty list"],
  no: ["Load the forecast.", "Then the server returns the forecast."],
});

test.each([
  ["Then 2 tickets remain", ["2"]],
  ["Then there are 1,204 results within 5 seconds", ["1,204"]],
  ["Then the 2nd row has 3 stars, as in step 4", ["3"]],
  ["Then order A-1042 of 2026-12-24 is due at 10:30, in v2", []],
  ["Then page 2 has no route from page 1", ["2"]],
  ["Then we are on slide 3 of 5, with the logo as on slide 1", ["3", "5"]],
  ["Então a página 2 não repete nada da página 1", ["2"]],
  ["Then the timer shows 30 seconds", ["30"]],
  ["Then two rows are left in the two lists", ["two"]],
  ['Then it shows "3 items" and $4.00', []],
  ["표가 ２장 남고, 3초 안에 2번째 줄에 나온다", ["2"]],
])("the whole numbers of: %s", (text, numbers) => {
  expect(demandsOf(step(text)).numbers).toEqual(numbers);
});

test.each([
  ['After clicking "Join", it should show "Welcome"', ["Welcome"]],
  ['Type "Ada" into "Name"; then the header shows "Ada"', ["Ada"]],
  ['Then the open "Billing" tab shows the "trash" icon', ["Billing"]],
])("what is only clicked or typed is not demanded: %s", (text, quoted) => {
  expect(demandsOf(step(text)).quoted).toEqual(quoted);
});
