import { expect, test } from "bun:test";
import { findMisplaced, passagesOf } from "./labels.ts";
import { valueOfFigure } from "./literals.ts";

const misplaced = (step, figure, ...lines) => findMisplaced(step, [figure], passagesOf(lines))?.found;

test.each([
  ["Then the tax is $5.00", "$5.00", ["Tax $9.00", "Postage $5.00"], "$9.00"],
  ["Then the tax is $5.00", "$5.00", ["Sales tax (8%): $9.00 · Postage: $5.00"], "$9.00"],
  ["Then the tax is $5.00", "$5.00", ["Tax", "$9.00", "Postage", "$5.00"], "$9.00"],
  ["Then the total tax is $5.00", "$5.00", ["Total $5.00", "Total tax $9.00"], "$9.00"],
  ["Then the tax is $5.00 and the postage $9.00", "$5.00", ["Tax $9.00 Postage $5.00"], "$9.00"],
  ["Then 2 tickets remain", "2", ["3 tickets remain", "Gate 2"], "3"],
  ["Налог равен 5,00 ₽", "5,00 ₽", ["Налог 9,00 ₽", "Доставка 5,00 ₽"], "9,00 ₽"],
  ["세금은 5,000원이다", "5,000원", ["세금 9,000원", "배송비 5,000원"], "9,000원"],
])("%s is not proven by %s in %j", (step, figure, lines, found) => {
  expect(misplaced(step, figure, ...lines)).toBe(found);
});

test.each([
  ["Then the tax is $5.00", "$5.00", ["Tax $5.00", "Postage $5.00", "Total before tax $20.00"]],
  ["Then the total, with shipping, is $58.00", "$58.00", ["Shipping $6.00", "Order total $58.00"]],
  ["Then the total is $30.00", "$30.00", ["Subtotal $25.00", "To pay $30.00"]],
  ["Alors le sous-total est de $28.00", "$28.00", ["Subtotal $28.00", "Total $34.00"]],
  ["Then the price is $42.00", "$42.00", ["$42.00", "Free shipping over $50.00"]],
  ["Then the cart has 2 items", "2", ["Cart (2)", "Showing 12 items"]],
  ['Then the log shows "cart 500"', "500", ["Cart 1", "GET cart 500"]],
])("%s is proven by %s in %j", (step, figure, lines) => {
  expect(misplaced(step, figure, ...lines)).toBeUndefined();
});

test("a figure has one value however it is written", () => {
  expect(["1.234,50 €", "$1,234.5", "1 234,50", "１２３４.５"].map(valueOfFigure)).toEqual(
    Array(4).fill("1234.5"),
  );
  expect(["1,200", "100", "0", "0.125", "$30.00"].map(valueOfFigure)).toEqual([
    "1200",
    "100",
    "0",
    "0.125",
    "30",
  ]);
});
