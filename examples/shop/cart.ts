import type { Product } from "./products.ts";

export const MAX_QUANTITY = 20;

export interface Cart {
  quantities: Map<Product, number>;
  discounted: boolean;
}

export function emptyCart(): Cart {
  return { quantities: new Map(), discounted: false };
}

/** Returns false, and adds nothing, if the cart would hold too many of the product. */
export function addToCart(cart: Cart, product: Product, quantity: number): boolean {
  const wanted = (cart.quantities.get(product) ?? 0) + quantity;
  if (wanted > MAX_QUANTITY) return false;
  cart.quantities.set(product, wanted);
  return true;
}

export function countItems(cart: Cart): number {
  return [...cart.quantities.values()].reduce((sum, quantity) => sum + quantity, 0);
}

export function additionMessage(product: Product, added: boolean): string {
  return added ? `${product.name} added to your cart.` : `The limit is ${MAX_QUANTITY} of each product.`;
}
