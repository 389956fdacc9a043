import { html } from "hono/html";
import { MAX_QUANTITY } from "../cart.ts";
import { money } from "../format.ts";
import type { Bill, Line } from "../pricing.ts";
import type { Visit } from "../state.ts";
import { productArt } from "./art.ts";
import { totals } from "./bill.ts";
import { emptyState, type Html, layout } from "./layout.ts";

function row({ product, quantity, cents }: Line): Html {
  return html`<li class="cart-row">
    ${productArt(product)}
    <div>
      <h2><a href="/products/${product.id}">${product.name}</a></h2>
      <p class="muted">${money(product.cents)} each</p>
    </div>
    <p class="price">${money(cents)}</p>
    <div class="row-actions">
      <form class="inline-form" method="post" action="/cart/${product.id}/quantity" novalidate>
        <input type="number" name="quantity" value="${quantity}" min="1" max="${MAX_QUANTITY}" aria-label="Quantity">
        <button class="button secondary">Update</button>
      </form>
      <form method="post" action="/cart/${product.id}/remove"><button class="plain remove">Remove</button></form>
    </div>
  </li>`;
}

function contents({ shop }: Visit, bill: Bill): Html {
  return html`<div class="columns">
    <ul class="panel" aria-label="Cart items">${shop.arrange(bill.lines).map(row)}</ul>
    <section class="panel stack" aria-labelledby="summary-heading">
      <h2 id="summary-heading">Order summary</h2>
      <form class="field" method="post" action="/cart/discount">
        <label for="code">Discount code</label>
        <div class="inline-form">
          <input id="code" name="code" autocomplete="off">
          <button class="button secondary">Apply</button>
        </div>
      </form>
      ${totals(bill)}
      <a class="button" href="/checkout">Go to checkout</a>
    </section>
  </div>`;
}

export function cartPage(visit: Visit, bill: Bill): Html {
  const body =
    bill.lines.length > 0
      ? contents(visit, bill)
      : emptyState("Your cart is empty", "Whatever you add will wait for you here.");
  return layout(visit, "Your cart", html`<h1>Your cart</h1> ${body}`);
}
