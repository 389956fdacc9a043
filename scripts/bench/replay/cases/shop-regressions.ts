import { shop } from "./apps.ts";
import type { Case } from "./case.ts";
import { alterField, intercept, restyle, rewrite, sends } from "./edits.ts";

const PRODUCT = /^\/products\//;
const CONFIRMATION = /\/confirmation$/;

export const shopRegressions: Case[] = [
  {
    what: "The total ignores quantities",
    app: shop({ bug: "wrong-total" }),
    edits: [sends("/cart", "<dt>Total</dt> <dd>$44.00")],
    breaks: ["cart", 5],
  },
  {
    what: "Search minds upper and lower case",
    app: shop({ bug: "search-case" }),
    edits: [sends("/", "0 results for “grinder”")],
    breaks: ["search", 2],
  },
  {
    what: "The discount code is accepted and takes nothing off",
    app: shop({ bug: "discount-ignored" }),
    edits: [sends("/cart", "−$0.00")],
    breaks: ["cart", 7],
  },
  {
    what: "Place order does nothing",
    app: shop({ bug: "dead-checkout" }),
    edits: [sends("/checkout", 'type="button">Place order')],
    breaks: ["checkout", 2],
  },
  {
    what: "A confirmed order is missing from the history",
    app: shop({ bug: "lost-order" }),
    edits: [sends("/orders", "No orders yet")],
    breaks: ["order-history", 2],
  },
  {
    what: "The header says 13 items for 3",
    app: shop(),
    edits: [rewrite("/api/cart", '"count":', '"count":1')],
    breaks: ["cart", 2],
  },
  {
    what: "Adding to the cart gets a 500",
    app: shop(),
    edits: [intercept("POST", "/api/cart", () => new Response("Internal Server Error", { status: 500 }))],
    breaks: ["cart", 2],
  },
  {
    what: "The page says Quantity updated, and nothing is saved",
    app: shop(),
    edits: [alterField(/\/quantity$/, "quantity", "1")],
    breaks: ["cart", 5],
  },
  {
    what: "Any password logs in",
    app: shop(),
    edits: [alterField("/login", "password", "correct-horse-42")],
    breaks: ["login", 4],
  },
  {
    what: "A form's error messages are in the page and not displayed",
    app: shop(),
    edits: [restyle("/sign-up", ".field-error", "display: none")],
    breaks: ["sign-up", 3],
  },
  {
    what: "The login error has the colour of its background",
    app: shop(),
    edits: [restyle("/login", ".notice.error", "color: var(--error-tint)")],
    breaks: ["login", 4],
  },
  {
    what: "The total is cut off by a box that is too short",
    app: shop(),
    edits: [restyle("/cart", ".totals", "max-height: 3rem; overflow: hidden")],
    breaks: ["cart", 5],
  },
  {
    what: "A loading screen never leaves the order confirmation",
    app: shop(),
    edits: [
      rewrite(
        CONFIRMATION,
        "</body>",
        '<div style="position: fixed; inset: 0; background: #fff; padding: 40vh 45vw">Loading…</div></body>',
      ),
    ],
    breaks: ["checkout", 5],
  },
  {
    what: "Add to cart is disabled on a product's page",
    app: shop(),
    edits: [rewrite(PRODUCT, '<button class="button">Add', '<button class="button" disabled>Add')],
    breaks: ["product", 3],
  },
  {
    what: "A transparent layer covers Add to cart on a product's page",
    app: shop(),
    edits: [
      restyle(PRODUCT, ".product", "position: relative"),
      rewrite(PRODUCT, "</article>", '<div style="position: absolute; inset: 0"></div></article>'),
    ],
    breaks: ["product", 3],
  },
  {
    what: "A wrong price stands beside the right one, which is struck out",
    app: shop(),
    edits: [rewrite(PRODUCT, 'large">$42.00', 'large"><s>$$42.00</s> $$37.80')],
    breaks: ["product", 2],
  },
  {
    what: "A script throws on a product's page",
    app: shop(),
    edits: [rewrite(PRODUCT, "</body>", "<script>analytics.track('view')</script></body>")],
    breaks: ["product", 5],
  },
  {
    what: "The order goes to 11 Example Street for 1",
    app: shop(),
    edits: [rewrite(/^\/orders\//, "<p>1 Example", "<p>11 Example")],
    breaks: ["order-history", 5],
  },
];
