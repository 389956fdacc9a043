import { Hono } from "hono";
import { requireAccount } from "../session.ts";
import type { Account, ShopEnv } from "../state.ts";
import { confirmationPage, historyPage, orderPage } from "../views/orders.ts";

const findOrder = (account: Account, number: string) =>
  account.orders.find((order) => order.number === number);

export const orderRoutes = new Hono<ShopEnv>()
  .use(requireAccount)
  .get("/", (c) => {
    const { orders } = c.var.account;
    return c.html(historyPage(c.var, c.var.shop.bugs.has("lost-order") ? orders.slice(1) : orders));
  })
  .get("/:number", (c) => {
    const order = findOrder(c.var.account, c.req.param("number"));
    return order ? c.html(orderPage(c.var, order)) : c.notFound();
  })
  .get("/:number/confirmation", (c) => {
    const order = findOrder(c.var.account, c.req.param("number"));
    return order ? c.html(confirmationPage(c.var, order)) : c.notFound();
  });
