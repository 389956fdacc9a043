import { expect, test } from "bun:test";
import { differenceOf, faultsOf, shapeOf } from "./shape.ts";

const harvest = (rows, pages = 2) => ({ columns: Object.keys(rows[0] ?? {}), rows, pages });
const [kettle, mug] = [
  { name: "Kettle", price: 30, badge: "Sale" },
  { name: "Mug", price: 9, badge: null },
];
const shape = shapeOf(harvest([kettle, mug]), []);

test.each([
  [[kettle, mug, mug], []],
  [[kettle, { ...mug, price: null }], ['the field "price" went empty in 1 of 2 rows']],
  [[mug, mug], ['the field "badge" went empty in 2 of 2 rows']],
  [[{ ...kettle, price: "30" }], ['the field "price" should be of the type number, and is "30"']],
  [
    [{ name: "Mug", cost: 9, badge: "New" }],
    ['the field "price" is gone; there are now "name", "cost", "badge"'],
  ],
])("%j has the faults %j", (rows, faults) => expect(faultsOf(shape, harvest(rows), true)).toEqual(faults));

test("a list that ends after one page is a fault, and so is a missing badge, unless other rows were asked for", () => {
  expect(faultsOf(shape, harvest([mug], 1), true)).toHaveLength(2);
  expect(faultsOf(shape, harvest([mug], 1), false)).toEqual([]);
});

test("with other arguments, a rare field may be rarer, but not gone from a long list", () => {
  const mugs = Array(40).fill(mug);
  expect(faultsOf(shape, harvest([kettle, ...mugs]), false)).toEqual([]);
  expect(faultsOf(shape, harvest(mugs), false)).toEqual(['the field "badge" went empty in 40 of 40 rows']);
});

test("a field that nearly every row had may not go missing from half of them", () => {
  const usual = shapeOf(harvest([...Array(8).fill(kettle), mug]), []);
  const faultsWith = (lacking) =>
    faultsOf(usual, harvest([...Array(10 - lacking).fill(kettle), ...Array(lacking).fill(mug)]), true);
  expect([faultsWith(3), faultsWith(5)]).toEqual([[], ['the field "badge" went empty in 5 of 10 rows']]);
});

test("even where every field is optional, no data is no success", () => {
  const loose = shapeOf(harvest([kettle], 1), ["name", "price", "badge"]);
  expect(faultsOf(loose, harvest([{ name: null, price: null, badge: null }]), true)).toEqual([
    "every field went empty",
  ]);
  expect(faultsOf(loose, harvest([]), true)).not.toBeEmpty();
});

test("a difference names the row and the field, unless that field varies", () => {
  expect(differenceOf([mug], [{ ...mug, price: 8 }])).toBe('the field "price" of row 1 is 8, not 9');
  expect(differenceOf([mug], [{ ...mug, price: 8 }], ["price"])).toBeUndefined();
  expect(differenceOf([mug], [mug, mug], ["price"])).toBe("it gives 2 rows, not 1");
});
