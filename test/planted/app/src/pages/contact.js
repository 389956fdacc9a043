import { isEmail } from "../checks.js";
import { field, html, problem } from "../html.js";
import { page } from "../layout.js";

const inbox = [];
const subscribers = new Set();

const contactForm = (values, message) =>
  page(
    "Contact",
    html`<p>Use this form, or write to <a href="mailto:desk@example.com">desk@example.com</a>.</p>
    ${problem(message)}
    <form method="post" action="/contact" novalidate>
      ${field("Email", "email", values.email, html`type="email" autocomplete="email"`)}
      <p><label for="message">Message</label>
      <textarea id="message" name="message" rows="5">${values.message ?? ""}</textarea></p>
      <button>Send message</button>
    </form>`,
    { status: message ? 422 : 200 },
  );

export const start = () => contactForm({});

export function send({ form }) {
  const words = (form.message ?? "").match(/\S+/g) ?? [];
  if (words.length === 0) return contactForm(form, "Write a message.");
  if (words.length > 500) return contactForm(form, "Keep the message to 500 words.");
  if (!isEmail(form.email)) return contactForm(form, "Enter an email address, such as name@example.com.");
  inbox.push(form);
  return page("Message sent", html`<p>Thank you. We answer within one working day.</p>`);
}

const newsletterForm = (values, message) =>
  page(
    "Newsletter",
    html`<p>One email a month, with news from the building.</p>
    ${problem(message)}
    <form method="post" action="/newsletter">
      ${field("Email", "email", values.email, html`type="email" autocomplete="email" required`)}
      <div hidden>${field("Website", "website", "", html`autocomplete="off"`)}</div>
      <button>Subscribe</button>
    </form>`,
    { status: message ? 422 : 200 },
  );

export const newsletter = () => newsletterForm({});

export function subscribe({ form }) {
  if (!isEmail(form.email)) return newsletterForm(form, "Enter an email address, such as name@example.com.");
  // Only spam robots fill in the hidden field.
  if (!form.website) subscribers.add(form.email);
  return page("You are subscribed", html`<p>The next letter goes out at the start of the month.</p>`);
}
