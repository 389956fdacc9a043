import { getCookie, setCookie } from "hono/cookie";
import { createMiddleware } from "hono/factory";
import { emptyCart } from "./cart.ts";
import type { Account, Notice, Session, ShopContext, ShopEnv } from "./state.ts";

const COOKIE = "shop_session";

/** Starts a session under a new token; the token that the request came with stops working. */
export function startSession(c: ShopContext, session: Session = { cart: emptyCart() }): void {
  const token = crypto.randomUUID();
  c.var.shop.sessions.delete(getCookie(c, COOKIE) ?? "");
  c.var.shop.sessions.set(token, session);
  c.set("session", session);
  setCookie(c, COOKIE, token, { httpOnly: true, sameSite: "Lax", path: "/" });
}

export const withSession = createMiddleware<ShopEnv>(async (c, next) => {
  const session = c.var.shop.sessions.get(getCookie(c, COOKIE) ?? "");
  if (session) c.set("session", session);
  else startSession(c);
  await next();
});

export const requireAccount = createMiddleware<ShopEnv & { Variables: { account: Account } }>(
  async (c, next) => {
    const { session } = c.var;
    if (!session.account) {
      session.returnTo = c.req.path;
      return c.redirect("/login", 303);
    }
    c.set("account", session.account);
    return next();
  },
);

export function redirectWith(c: ShopContext, path: string, kind: Notice["kind"], text: string): Response {
  c.var.session.notice = { kind, text };
  return c.redirect(path, 303);
}
