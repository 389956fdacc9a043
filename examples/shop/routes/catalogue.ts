import { Hono } from "hono";
import { findProduct, searchProducts } from "../products.ts";
import type { ShopEnv } from "../state.ts";
import { cataloguePage, productPage } from "../views/catalogue.ts";

export const catalogueRoutes = new Hono<ShopEnv>()
  .get("/", (c) => {
    const query = c.req.query("q")?.trim() ?? "";
    return c.html(cataloguePage(c.var, query, searchProducts(query, c.var.shop.bugs)));
  })
  .get("/products/:id", (c) => {
    const product = findProduct(c.req.param("id"));
    return product ? c.html(productPage(c.var, product)) : c.notFound();
  });
