import { html } from "hono/html";
import { countItems } from "../cart.ts";
import { counted, money } from "../format.ts";
import { DISCOUNT, SHIPPING } from "../pricing.ts";
import type { Session, Visit } from "../state.ts";

export type Html = ReturnType<typeof html>;

function navigation({ account, cart }: Session): Html {
  const accountLinks = account
    ? html`<a href="/orders">Orders</a>
      <form method="post" action="/logout"><button class="plain">Log out</button></form>`
    : html`<a href="/login">Log in</a> <a href="/sign-up">Sign up</a>`;
  return html`<nav class="navigation" aria-label="Main">
    <a href="/">Shop</a>
    ${accountLinks}
    <div class="cart-link">
      <a href="/cart" aria-describedby="cart-count">Cart</a>
      <span class="cart-count" id="cart-count" data-cart-count>${counted(countItems(cart), "item")}</span>
    </div>
  </nav>`;
}

function takeNotice(session: Session): Html | undefined {
  const { notice } = session;
  session.notice = undefined;
  if (!notice) return undefined;
  const role = notice.kind === "error" ? "alert" : "note";
  return html`<p class="notice ${notice.kind}" role="${role}">${notice.text}</p>`;
}

export function layout({ session }: Visit, title: string, content: Html): Html {
  return html`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="description" content="Kettles, grinders and brewers for coffee at home.">
  <title>${title} · Slow Pour</title>
  <link rel="icon" href="/favicon.svg">
  <link rel="stylesheet" href="/shop.css">
  <script type="module" src="/add-to-cart.js"></script>
</head>
<body>
  <header>
    <a class="skip-link" href="#content">Skip to content</a>
    <p class="offer">
      Free shipping from ${money(SHIPPING.freeFrom)} · ${DISCOUNT.percent}% off with code ${DISCOUNT.code}
    </p>
    <div class="masthead container">
      <a class="brand" href="/"><img src="/favicon.svg" alt="" width="30" height="30">Slow Pour</a>
      ${navigation(session)}
    </div>
  </header>
  <main class="content container" id="content">${takeNotice(session)} ${content}</main>
  <footer class="footer container">
    <p>Slow Pour is the proofrun demo shop. Nothing is charged or shipped.</p>
    ${session.account && html`<p>Logged in as ${session.account.email}</p>`}
  </footer>
</body>
</html>`;
}

export function emptyState(heading: string, advice: string): Html {
  return html`<div class="panel empty">
    <h2>${heading}</h2>
    <p class="muted">${advice}</p>
    <a class="button" href="/">Browse all gear</a>
  </div>`;
}

export function notFoundPage(visit: Visit): Html {
  const content = html`<h1>Page not found</h1>
    ${emptyState("Nothing is brewing here", "The address may be mistyped or out of date.")}`;
  return layout(visit, "Page not found", content);
}
