import { html } from "./html.js";

const MORE = [
  ["/availability", "Availability"],
  ["/usage", "Busy days"],
  ["/split", "Split a bill"],
  ["/floors", "Floor plans"],
  ["/guide", "Visitor guide"],
  ["/news", "News"],
  ["/newsletter", "Newsletter"],
  ["/developers", "Developers"],
];

export function page(title, content, { status = 200, script } = {}) {
  const document = html`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · Fernhill Rooms</title>
  <link rel="icon" href="/images/logo.svg">
  <link rel="stylesheet" href="/static/style.css">
  ${script ? html`<script type="module" src="/static/${script}.js"></script>` : ""}
</head>
<body id="top">
  <a class="skip" href="#main">Skip to content</a>
  <header>
    <a class="brand" href="/">Fernhill Rooms</a>
    <nav aria-label="Main">
      <a href="/rooms">Rooms</a>
      <a href="/book">Book</a>
      <a href="/pricing">Pricing</a>
      <a href="/account">Account</a>
      <details class="menu">
        <summary>More</summary>
        <ul>${MORE.map(([path, label]) => html`<li><a href="${path}">${label}</a></li>`)}</ul>
      </details>
    </nav>
  </header>
  <main id="main">
    <h1>${title}</h1>
    ${content}
  </main>
  <footer>
    <a href="/about">About</a>
    <a href="/directions">Directions</a>
    <a href="/help">Help</a>
    <a href="/terms">Terms</a>
    <a href="/contact">Contact</a>
    <a href="#top">Back to top</a>
  </footer>
</body>
</html>`;
  return { status, headers: { "content-type": "text/html; charset=utf-8" }, body: document.text };
}

export const notFound = () =>
  page("Page not found", html`<p>We could not find that page. <a href="/">Go to the home page</a>.</p>`, {
    status: 404,
  });

export const failure = () =>
  page("Something went wrong", html`<p>Please try again in a moment.</p>`, { status: 500 });

export const redirect = (location, headers = {}) => ({ status: 303, headers: { location, ...headers } });

export const json = (value) => ({
  headers: { "content-type": "application/json" },
  body: JSON.stringify(value),
});
