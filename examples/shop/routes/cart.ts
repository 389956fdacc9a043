import { Hono } from "hono";
import { z } from "zod";
import { additionMessage, addToCart, MAX_QUANTITY } from "../cart.ts";
import { readForm } from "../form.ts";
import { DISCOUNT, priceCart } from "../pricing.ts";
import { findProduct } from "../products.ts";
import { redirectWith } from "../session.ts";
import type { ShopEnv } from "../state.ts";
import { cartPage } from "../views/cart.ts";

const quantityForm = z.object({ quantity: z.coerce.number().int().min(1).max(MAX_QUANTITY) });
const discountForm = z.object({ code: z.string().trim().toUpperCase() });

export const cartRoutes = new Hono<ShopEnv>()
  .get("/", (c) => c.html(cartPage(c.var, priceCart(c.var.session.cart, c.var.shop.bugs))))
  // Only reached when the page's script has not run; with it, the form goes to POST /api/cart.
  .post("/:id/add", (c) => {
    const product = findProduct(c.req.param("id"));
    if (!product) return c.notFound();
    const added = addToCart(c.var.session.cart, product, 1);
    return redirectWith(c, "/cart", added ? "success" : "error", additionMessage(product, added));
  })
  .post("/:id/quantity", async (c) => {
    const product = findProduct(c.req.param("id"));
    if (!product) return c.notFound();
    const { data } = await readForm(c.req, quantityForm);
    if (!data) return redirectWith(c, "/cart", "error", `Enter a quantity from 1 to ${MAX_QUANTITY}.`);
    c.var.session.cart.quantities.set(product, data.quantity);
    return redirectWith(c, "/cart", "success", "Quantity updated.");
  })
  .post("/:id/remove", (c) => {
    const product = findProduct(c.req.param("id"));
    if (!product) return c.notFound();
    c.var.session.cart.quantities.delete(product);
    return redirectWith(c, "/cart", "success", "Removed from your cart.");
  })
  .post("/discount", async (c) => {
    const { data } = await readForm(c.req, discountForm);
    if (data?.code !== DISCOUNT.code) return redirectWith(c, "/cart", "error", "That code is not valid.");
    c.var.session.cart.discounted = true;
    return redirectWith(c, "/cart", "success", `Code ${DISCOUNT.code} applied.`);
  });
