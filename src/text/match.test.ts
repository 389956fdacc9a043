import { expect, test } from "bun:test";
import { containsPhrase } from "./match.ts";

test.each([
  ["You have 1 item.", "1 item"],
  ["Total: $30.", "$30"],
  ["$30, then $40", "$30"],
  ["Total\n  $30.00", "Total $30.00"],
  ["Prix\u00a0: 30,00\u202f€", "30,00 €"],
  ["It’s “done”…", `It's "done"...`],
  ["Cafe\u0301 ouvert", "Café"],
  ["Versand\u00adkosten", "Versandkosten"],
  ["Discount −$5.20", "-$5.20"],
  ["pages 3-5", "5"],
  ["カートに商品を追加しました", "商品を追加"],
  ["購物車 共 3 件", "共3件"],
  ["장바구니에 담았습니다", "장바구니"],
  ["\u200fتم الحفظ بنجاح", "تم الحفظ"],
  ["👍🏽 Liked", "👍🏽"],
  ["11 items, 1 item", "1 item"],
])("%j has %j", (text, phrase) => {
  expect(containsPhrase(text, phrase)).toBe(true);
});

test.each([
  ["11 items", "1 item"],
  ["1 items", "1 item"],
  ["$30.50", "$30"],
  ["$1,300", "300"],
  ["0.5 kg", "5 kg"],
  ["Balance: -$30.00", "$30.00"],
  ["-5 degrees", "5 degrees"],
  ["Subtotal", "total"],
  ["Unsaved", "saved"],
  ["Cafés", "Café"],
  ["Недоступно", "доступно"],
  ["共13件", "3件"],
  ["saved", "Saved"],
  ["anything", " "],
])("%j does not have %j", (text, phrase) => {
  expect(containsPhrase(text, phrase)).toBe(false);
});
