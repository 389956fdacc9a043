import type { Bugs } from "./bugs.ts";
import type { Cart } from "./cart.ts";
import type { Product } from "./products.ts";

export const DISCOUNT = { code: "BREW10", percent: 10 };
export const SHIPPING = { cents: 600, freeFrom: 7500 };

export interface Line {
  product: Product;
  quantity: number;
  cents: number;
}

/** A priced cart. Every amount is in cents. */
export interface Bill {
  lines: Line[];
  code: string | null;
  subtotal: number;
  discount: number;
  shipping: number;
  total: number;
}

const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);

export function priceCart(cart: Cart, bugs: Bugs): Bill {
  const lines = [...cart.quantities].map(([product, quantity]) => ({
    product,
    quantity,
    cents: product.cents * quantity,
  }));
  const subtotal = sum(lines.map((line) => line.cents));
  const percent = cart.discounted && !bugs.has("discount-ignored") ? DISCOUNT.percent : 0;
  const discount = Math.round((subtotal * percent) / 100);
  const shipping = lines.length === 0 || subtotal >= SHIPPING.freeFrom ? 0 : SHIPPING.cents;
  const goods = bugs.has("wrong-total") ? sum(lines.map((line) => line.product.cents)) : subtotal;
  const code = cart.discounted ? DISCOUNT.code : null;
  return { lines, code, subtotal, discount, shipping, total: goods - discount + shipping };
}
