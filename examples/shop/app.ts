import { Hono } from "hono";
import type { Bug } from "./bugs.ts";
import { applyRedesign, arrangement } from "./redesign.ts";
import { accountRoutes } from "./routes/account.ts";
import { apiRoutes } from "./routes/api.ts";
import { assetRoutes } from "./routes/assets.ts";
import { cartRoutes } from "./routes/cart.ts";
import { catalogueRoutes } from "./routes/catalogue.ts";
import { checkoutRoutes } from "./routes/checkout.ts";
import { orderRoutes } from "./routes/orders.ts";
import { withSession } from "./session.ts";
import type { Shop, ShopEnv } from "./state.ts";
import { notFoundPage } from "./views/layout.ts";

export function createApp(bugs: Bug[], redesign: boolean): Hono<ShopEnv> {
  const shop: Shop = {
    bugs: new Set(bugs),
    arrange: arrangement(redesign),
    accounts: new Map(),
    sessions: new Map(),
  };
  const app = new Hono<ShopEnv>();

  app.use(async (c, next) => {
    c.set("shop", shop);
    // The same address may serve another variant of the shop a moment later.
    c.header("Cache-Control", "no-store");
    await next();
  });
  if (redesign) app.use(applyRedesign);

  app.get("/healthz", (c) => c.json({ ok: true }));
  app.route("/", assetRoutes);

  app.use(withSession);
  app.route("/", catalogueRoutes);
  app.route("/", accountRoutes);
  app.route("/cart", cartRoutes);
  app.route("/checkout", checkoutRoutes);
  app.route("/orders", orderRoutes);
  app.route("/api", apiRoutes);
  app.notFound((c) => c.html(notFoundPage(c.var), 404));
  return app;
}
