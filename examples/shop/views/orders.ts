import { html } from "hono/html";
import { day, money } from "../format.ts";
import type { Order } from "../orders.ts";
import type { Visit } from "../state.ts";
import { orderSummary } from "./bill.ts";
import { emptyState, type Html, layout } from "./layout.ts";

const STATUS = html`<span class="badge">Being packed</span>`;

function details(visit: Visit, { number, placedAt, address, bill }: Order): Html {
  return html`<div class="columns">
    <div class="panel stack">
      <div class="field">
        <label for="order-number">Order number</label>
        <output class="order-number" id="order-number">${number}</output>
      </div>
      <p class="order-status">${STATUS} <span class="muted">Placed on ${day(placedAt)}</span></p>
      <section class="delivery" aria-labelledby="address-heading">
        <h2 id="address-heading">Delivery address</h2>
        <p>${address.name}</p>
        <p>${address.street}</p>
        <p>${address.city} ${address.postcode}</p>
        <p>${address.country}</p>
      </section>
      <p><a href="/">Continue shopping</a></p>
    </div>
    ${orderSummary(visit, bill)}
  </div>`;
}

export function confirmationPage(visit: Visit, order: Order): Html {
  return layout(visit, "Order confirmed", html`<h1>Thank you for your order</h1> ${details(visit, order)}`);
}

export function orderPage(visit: Visit, order: Order): Html {
  return layout(visit, "Order details", html`<h1>Order details</h1> ${details(visit, order)}`);
}

function row({ number, placedAt, bill }: Order): Html {
  return html`<tr>
    <th scope="row"><a href="/orders/${number}">${number}</a></th>
    <td>${day(placedAt)}</td>
    <td>${STATUS}</td>
    <td>${money(bill.total)}</td>
  </tr>`;
}

function table({ shop }: Visit, orders: Order[]): Html {
  const columns = ["Order", "Placed", "Status", "Total"];
  return html`<div class="panel">
    <table class="orders" aria-label="Orders">
      <thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
      <tbody>${shop.arrange(orders).map(row)}</tbody>
    </table>
  </div>`;
}

export function historyPage(visit: Visit, orders: Order[]): Html {
  const body =
    orders.length > 0
      ? table(visit, orders)
      : emptyState("No orders yet", "Orders appear here as soon as you place them.");
  return layout(visit, "Your orders", html`<h1>Your orders</h1> ${body}`);
}
