import type { Bugs } from "./bugs.ts";

export const PRODUCTS = [
  {
    id: "gooseneck-kettle",
    name: "Gooseneck Kettle",
    cents: 6400,
    tagline: "A steady stream, right where you aim it.",
    features: ["Holds 900 ml", "Works on gas and induction", "Walnut handle that stays cool"],
  },
  {
    id: "ceramic-dripper",
    name: "Ceramic Dripper",
    cents: 2400,
    tagline: "Deep ribs for a clean, bright cup.",
    features: ["Brews one or two cups", "Takes size 02 cone filters", "Glass server included"],
  },
  {
    id: "hand-grinder",
    name: "Hand Grinder",
    cents: 4800,
    tagline: "Steel burrs, quiet enough for early starts.",
    features: ["36 click settings", "Holds 25 g of beans", "Comes apart without tools"],
  },
  {
    id: "stoneware-mug",
    name: "Stoneware Mug",
    cents: 1400,
    tagline: "Thick walls that keep the last sip warm.",
    features: ["Holds 350 ml", "Half-dipped satin glaze", "Safe in the dishwasher"],
  },
  {
    id: "french-press",
    name: "French Press",
    cents: 3600,
    tagline: "Four minutes to a full-bodied pot.",
    features: ["Brews four cups", "Double steel mesh", "Heatproof glass in a copper frame"],
  },
  {
    id: "brew-scale",
    name: "Brew Scale",
    cents: 4200,
    tagline: "Weighs and times, so a good cup repeats.",
    features: ["Reads to a tenth of a gram", "Timer starts as you pour", "Charges over USB-C"],
  },
  {
    id: "moka-pot",
    name: "Moka Pot",
    cents: 3200,
    tagline: "Short, strong and straight off the stove.",
    features: ["Brews three small cups", "Cast aluminium body", "Spare gasket included"],
  },
  {
    id: "electric-grinder",
    name: "Electric Grinder",
    cents: 12900,
    tagline: "From espresso to cold brew at one touch.",
    features: ["40 mm conical burrs", "Holds 250 g of beans", "Stops by itself"],
  },
] as const;

export type Product = (typeof PRODUCTS)[number];

export function findProduct(id: string): Product | undefined {
  return PRODUCTS.find((product) => product.id === id);
}

/** The products whose name holds every word of the query. */
export function searchProducts(query: string, bugs: Bugs): Product[] {
  const fold = (text: string) => (bugs.has("search-case") ? text : text.toLowerCase());
  const words = fold(query).split(/\s+/);
  return PRODUCTS.filter((product) => words.every((word) => fold(product.name).includes(word)));
}
