import type { Context } from "hono";
import type { Bugs } from "./bugs.ts";
import type { Cart } from "./cart.ts";
import type { Order } from "./orders.ts";
import type { Arrange } from "./redesign.ts";

export interface Account {
  name: string;
  email: string;
  passwordHash: string;
  /** Newest first. */
  orders: Order[];
}

export interface Notice {
  kind: "success" | "error";
  text: string;
}

export interface Session {
  cart: Cart;
  account?: Account;
  /** Shown once, on the next page. */
  notice?: Notice;
  /** The page that asked the visitor to log in. */
  returnTo?: string;
}

/** All that one running shop knows. It lives in memory and ends with the server. */
export interface Shop {
  bugs: Bugs;
  arrange: Arrange;
  accounts: Map<string, Account>;
  sessions: Map<string, Session>;
}

/** What every route and page is given. */
export interface Visit {
  shop: Shop;
  session: Session;
}

export interface ShopEnv {
  Variables: Visit;
}

export type ShopContext = Context<ShopEnv>;
