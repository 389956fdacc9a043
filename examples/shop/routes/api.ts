import { Hono } from "hono";
import { z } from "zod";
import { additionMessage, addToCart, countItems } from "../cart.ts";
import { priceCart } from "../pricing.ts";
import { findProduct, searchProducts } from "../products.ts";
import type { ShopEnv, Visit } from "../state.ts";

const addition = z.object({ productId: z.string(), quantity: z.int().min(1).default(1) });
const BAD_ADDITION = 'Send JSON such as {"productId": "moka-pot", "quantity": 1}.';

function describeCart({ shop, session }: Visit) {
  const { lines, ...amounts } = priceCart(session.cart, shop.bugs);
  return {
    count: countItems(session.cart),
    lines: lines.map(({ product, ...line }) => ({ productId: product.id, name: product.name, ...line })),
    ...amounts,
  };
}

export const apiRoutes = new Hono<ShopEnv>()
  .get("/products", (c) => c.json(searchProducts(c.req.query("q") ?? "", c.var.shop.bugs)))
  .get("/cart", (c) => c.json(describeCart(c.var)))
  .post("/cart", async (c) => {
    const { data } = addition.safeParse(await c.req.json().catch(() => null));
    if (!data) return c.json({ message: BAD_ADDITION }, 400);

    const product = findProduct(data.productId);
    if (!product) return c.json({ message: `There is no product "${data.productId}".` }, 404);

    const added = addToCart(c.var.session.cart, product, data.quantity);
    return c.json({ message: additionMessage(product, added), ...describeCart(c.var) }, added ? 200 : 409);
  });
