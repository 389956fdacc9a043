import { html } from "hono/html";
import { counted, money } from "../format.ts";
import type { Product } from "../products.ts";
import type { Visit } from "../state.ts";
import { heroArt, productArt } from "./art.ts";
import { emptyState, type Html, layout } from "./layout.ts";

const CART_STATUS = html`<p class="toast" role="status" data-cart-status></p>`;

const HERO = html`<div class="hero">
  <div class="stack">
    <h1>Good coffee is worth the wait.</h1>
    <p class="lead">Kettles, grinders and brewers, built to be used every morning for years.</p>
  </div>
  ${heroArt()}
</div>`;

function addButton(product: Product, style: string): Html {
  return html`<form method="post" action="/cart/${product.id}/add" data-product="${product.id}">
    <button class="${style}">Add to cart</button>
  </form>`;
}

function card(product: Product): Html {
  return html`<li class="card">
    ${productArt(product)}
    <h3><a href="/products/${product.id}">${product.name}</a></h3>
    <p class="muted">${product.tagline}</p>
    <div class="card-footer">
      <p class="price">${money(product.cents)}</p>
      ${addButton(product, "button secondary")}
    </div>
  </li>`;
}

export function cataloguePage(visit: Visit, query: string, products: Product[]): Html {
  const listing =
    products.length > 0
      ? html`<ul class="cards">${visit.shop.arrange(products).map(card)}</ul>`
      : emptyState("No gear matches your search", "Check the spelling, or try a shorter word.");
  const content = html`${query ? html`<h1>Search</h1>` : HERO}
    <div class="toolbar">
      <h2>${query ? `${counted(products.length, "result")} for “${query}”` : "All gear"}</h2>
      <form class="inline-form" role="search" action="/">
        <input type="search" name="q" value="${query}" aria-label="Search products" placeholder="Search products">
        <button class="button">Search</button>
      </form>
    </div>
    ${listing} ${CART_STATUS}`;
  return layout(visit, query ? "Search" : "Coffee gear", content);
}

export function productPage(visit: Visit, product: Product): Html {
  const content = html`<article class="product">
      ${productArt(product)}
      <div class="stack">
        <p><a href="/">All gear</a></p>
        <h1>${product.name}</h1>
        <p class="lead">${product.tagline}</p>
        <ul class="features">${product.features.map((feature) => html`<li>${feature}</li>`)}</ul>
        <p class="price large">${money(product.cents)}</p>
        ${addButton(product, "button")}
      </div>
    </article>
    ${CART_STATUS}`;
  return layout(visit, product.name, content);
}
