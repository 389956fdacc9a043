import { html } from "hono/html";
import type { FormState } from "../form.ts";
import { COUNTRIES } from "../orders.ts";
import type { Bill } from "../pricing.ts";
import type { Visit } from "../state.ts";
import { orderSummary } from "./bill.ts";
import { checkboxField, selectField, textField } from "./fields.ts";
import { type Html, layout } from "./layout.ts";

export function checkoutPage(visit: Visit, bill: Bill, form: FormState): Html {
  const buttonType = visit.shop.bugs.has("dead-checkout") ? "button" : "submit";
  const content = html`<h1>Checkout</h1>
    <div class="columns">
      <form class="panel stack" method="post" action="/checkout" aria-labelledby="address-heading" novalidate>
        <h2 id="address-heading">Delivery address</h2>
        ${textField(form, { name: "name", label: "Full name", autocomplete: "name" })}
        ${textField(form, { name: "street", label: "Street address", autocomplete: "address-line1" })}
        <div class="field-pair">
          ${textField(form, { name: "city", label: "City", autocomplete: "address-level2" })}
          ${textField(form, { name: "postcode", label: "Postal code", autocomplete: "postal-code" })}
        </div>
        ${selectField(form, { name: "country", label: "Country", autocomplete: "country-name" }, COUNTRIES)}
        ${checkboxField(form, { name: "terms", label: "I accept the terms of sale" })}
        <button class="button" type="${buttonType}">Place order</button>
      </form>
      ${orderSummary(visit, bill)}
    </div>`;
  return layout(visit, "Checkout", content);
}
