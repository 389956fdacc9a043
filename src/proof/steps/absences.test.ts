import { expect, test } from "bun:test";
import { absentIn } from "./absences.ts";

test.each([
  ['Then "Mug" is no longer in the list, and the footer shows "1 item left".', ["Mug"]],
  ['Then the footer shows "2 left" and "Mug" is gone.', ["Mug"]],
  ['Then "Mug", "Jug" and "Pot" are removed from the cart.', ["Mug", "Jug", "Pot"]],
  ['Then it shows "Mug" and "Jug", and "Pot" disappears.', ["Pot"]],
  ['Then the list shows "Mug" and "Jug" but not "Pot".', ["Pot"]],
  ["The “Log in” link isn’t shown any more.", ["Log in"]],
  ['Verify that the page does not show "Error" or "Oops".', ["Error", "Oops"]],
  ['Then there is no "Delete" button in the header.', ["Delete"]],
  ['Then there is no "Milk" entry left in the list.', ["Milk"]],
  ['Then it is saved, with no "Draft of" entry left.', ["Draft of"]],
  ['Then it shows "Eggs" instead of "Milk".', ["Milk"]],
  ['Check that "Mug" has been removed.', ["Mug"]],
  ['Then " " is typed, and "Mug" should not be visible', ["Mug"]],
])("%s", (text, absent) => expect(absentIn(text)).toEqual(absent));

test.each([
  'Then "Save" is no longer disabled.',
  'Then "Mug" is not in stock.',
  'Then "Mug" is not listed as sold.',
  'Then the error under "Email" is gone.',
  'Then the page does not show "Mug" twice.',
  'Then "Mug" is not removed.',
  'Then a message says that "Mug" has been removed.',
  'Then no "Save" button is disabled, and no "Mug" is sold out.',
  'Then there is no "Mug" row selected.',
  'Then "Mug" is hidden behind a tab.',
  'Then it shows "Mug is gone" and "Not found".',
  'Then the list shows only "Mug".',
  'Then it shows "Save changes" instead of "Save".',
])("%s says of no quote that it is absent", (text) => expect(absentIn(text)).toEqual([]));

test.each([
  ["Alors « Mug » n'apparaît plus dans le panier", ["Mug"]],
  ["Então a mensagem “Erro” não é exibida.", ["Erro"]],
  ["No aparece «Mug»", ["Mug"]],
  ["„Mug“ wird nicht mehr angezeigt", ["Mug"]],
  ["Кнопка «Войти» не отображается", ["Войти"]],
  ["页面不显示“错误”", ["错误"]],
  ["「エラー」が表示されないこと", ["エラー"]],
  ["'오류'가 표시되지 않는다", ["오류"]],
  ["O erro sob “Email” desaparece", []],
  ["« Mug » n'apparaît plus comme vendu", []],
])("in other languages, what is absent in: %s", (text, absent) => {
  expect(absentIn(text)).toEqual(absent);
});
