import { Hono } from "hono";
import { emptyCart } from "../cart.ts";
import { BLANK_FORM, readForm } from "../form.ts";
import { checkoutForm, newOrderNumber } from "../orders.ts";
import { priceCart } from "../pricing.ts";
import { requireAccount } from "../session.ts";
import type { ShopEnv } from "../state.ts";
import { checkoutPage } from "../views/checkout.ts";

export const checkoutRoutes = new Hono<ShopEnv>()
  .use(requireAccount)
  .get("/", (c) => {
    const bill = priceCart(c.var.session.cart, c.var.shop.bugs);
    if (bill.lines.length === 0) return c.redirect("/cart", 303);
    return c.html(checkoutPage(c.var, bill, BLANK_FORM));
  })
  .post("/", async (c) => {
    const { shop, session, account } = c.var;
    const form = await readForm(c.req, checkoutForm);
    const bill = priceCart(session.cart, shop.bugs);
    if (bill.lines.length === 0) return c.redirect("/cart", 303);
    if (!form.data) return c.html(checkoutPage(c.var, bill, form));

    const number = newOrderNumber();
    account.orders.unshift({ number, placedAt: new Date(), address: form.data, bill });
    session.cart = emptyCart();
    return c.redirect(`/orders/${number}/confirmation`, 303);
  });
