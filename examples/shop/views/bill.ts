import { html } from "hono/html";
import { money } from "../format.ts";
import type { Bill, Line } from "../pricing.ts";
import type { Visit } from "../state.ts";
import { productArt } from "./art.ts";
import type { Html } from "./layout.ts";

export function totals(bill: Bill): Html {
  return html`<dl class="totals">
    <div><dt>Subtotal</dt> <dd>${money(bill.subtotal)}</dd></div>
    ${bill.code && html`<div><dt>Discount (${bill.code})</dt> <dd>−${money(bill.discount)}</dd></div>`}
    <div><dt>Shipping</dt> <dd>${bill.shipping > 0 ? money(bill.shipping) : "Free"}</dd></div>
    <div class="total"><dt>Total</dt> <dd>${money(bill.total)}</dd></div>
  </dl>`;
}

function summaryLine({ product, quantity, cents }: Line): Html {
  return html`<li class="summary-line">
    ${productArt(product)}
    <div><p>${product.name}</p> <p class="muted">Quantity ${quantity}</p></div>
    <p>${money(cents)}</p>
  </li>`;
}

export function orderSummary({ shop }: Visit, bill: Bill): Html {
  return html`<section class="panel stack" aria-labelledby="summary-heading">
    <h2 id="summary-heading">Order summary</h2>
    <ul class="stack">${shop.arrange(bill.lines).map(summaryLine)}</ul>
    ${totals(bill)}
  </section>`;
}
