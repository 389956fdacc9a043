/** Faults that can be switched on, to watch a suite catch them. */
export const BUGS = {
  "wrong-total": "Every button works, but the total counts each product once, whatever its quantity",
  "search-case": "Search only finds words typed in the same case as the product's name",
  "discount-ignored": "The discount code is accepted and takes nothing off",
  "dead-checkout": "The Place order button does nothing",
  "lost-order": "An order is confirmed, then missing from the order history",
} as const;

export type Bug = keyof typeof BUGS;
export type Bugs = ReadonlySet<Bug>;

export function isBug(name: string): name is Bug {
  return Object.hasOwn(BUGS, name);
}
