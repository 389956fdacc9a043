import { html } from "../html.js";
import { notFound, page } from "../layout.js";

const ARTICLES = new Map(
  Object.entries({
    cancelling: {
      title: "Cancelling a booking",
      body: html`<p>Log in, find the booking and choose Delete. The room is freed and the invoice is removed.</p>
      <p class="notice">A booking that has been paid for cannot be deleted online. Write to the front desk with
      the invoice number, and we will either move it to another day or return the money to the account it came
      from. Please allow five working days for a refund to arrive, and keep the invoice until it does.</p>`,
    },
    catering: {
      title: "Ordering catering",
      body: html`<p>Tick Catering when you book, and we bring coffee, tea and sandwiches for each attendee.</p>
      <div class="offer"><a class="button" href="/contact">Ask about a diet</a>
      <span class="ribbon">Vegan and gluten-free on request</span></div>`,
    },
    "404-errors": {
      title: "What to do about 404 errors",
      body: html`<p>A link to a booking stops working once that booking is deleted, and your browser then shows
      a 404 error. The same happens when a mail program breaks a long link over two lines.</p>
      <h2>What to try</h2>
      <ol><li>Check that the whole link was copied.</li><li>Log in and look for the booking in your account.</li>
      <li>If it is not there, write to the front desk with the date and the room.</li></ol>`,
    },
  }),
);

export const index = () =>
  page(
    "Help",
    html`<ul>
      <li><a href="/help/cancelling">Cancelling a booking</a></li>
      <li><a href="/help/catering">Ordering catering</a></li>
      <li><a href="/help/404-errors">What to do about 404 errors</a></li>
    </ul>
    <h2>Quick answers</h2>
    <p><button type="button" id="expand">Expand all answers</button></p>
    <details class="answer"><summary>Is there a lift?</summary><p>Yes, to every floor.</p></details>
    <details class="answer"><summary>Can I bring a dog?</summary><p>Assistance dogs only.</p></details>
    <p><button type="button" id="desk">Front desk hours</button>
    <button type="button" disabled>Live chat (offline)</button></p>
    <dialog aria-labelledby="desk-title">
      <h2 id="desk-title">Front desk</h2>
      <p>Staffed every day from 08:00 to 18:00.</p>
      <form method="dialog"><button>Close</button></form>
    </dialog>`,
    { script: "help" },
  );

export function article({ slug }) {
  const found = ARTICLES.get(slug);
  return found ? page(found.title, html`${found.body}<p><a href="/help">All help</a></p>`) : notFound();
}

export const terms = () =>
  page(
    "Terms",
    html`<nav class="tabs" aria-label="On this page">
      <a href="#bookings">Bookings</a> <a href="#charges">Charges</a> <a href="#payment">Payment</a>
    </nav>
    <h2 id="bookings">Bookings</h2>
    <p>A booking lasts 1 to 8 whole hours, between 08:00 and 18:00. The room is yours alone for that time.
    You may not bring more attendees than it has seats.</p>
    <h2 id="charges">Charges</h2>
    <p>Rooms are charged by the hour, with 10% off for 4 hours or more. Catering is €6 for each attendee.
    VAT of 20% is added to both.</p>
    <h2 id="payment">Payment</h2>
    <p>Each booking has one invoice, paid at the front desk. Your balance is the sum of your unpaid invoices.</p>
    <p>Plans change, so see <a href="/help/cancelling">how to cancel</a>.</p>
    <p>Where these terms leave a word undefined, it has its everyday meaning.</p>
    <p><a href="#">Read again from the start</a></p>`,
  );

export const developers = () =>
  page(
    "Developers",
    html`<p>Tomorrow's free hours are published as JSON. A room we do not have comes back as
    <code>undefined</code>, and sums on it give <code>NaN</code>.</p>
    <pre><code id="sample">const response = await fetch("/api/availability");
const rooms = await response.json();
const oak = rooms.find((room) => room.name === "Oak"); // undefined
oak?.hours * 60; // NaN
String(rooms[0]); // [object Object]</code></pre>
    <p><button type="button" id="copy"><span aria-hidden="true" class="copy-icon"></span><span class="sr-only">Copy the sample</span></button>
    <span id="copied" role="status"></span></p>
    <h2>Door signs</h2>
    <p>Send us a template for the sign on your door. We replace <code>{{name}}</code> with the room's name.</p>
    <pre><code>Welcome to {{name}}</code></pre>`,
    { script: "developers" },
  );
