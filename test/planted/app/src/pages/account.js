import { bookingsOf, deleteBooking } from "../bookings.js";
import { clock, money } from "../format.js";
import { field, html, problem, table } from "../html.js";
import { page, redirect } from "../layout.js";
import { balanceDue, quote } from "../prices.js";
import { findRoom } from "../rooms.js";
import { DEMO, logIn, logOut } from "../sessions.js";

const loginForm = (email, message) =>
  page(
    "Log in",
    html`<p>Demo account: <code>${DEMO.email}</code> with the password <code>${DEMO.password}</code></p>
    ${problem(message)}
    <form method="post" action="/login">
      ${field("Email", "email", email, html`type="email" autocomplete="username" required`)}
      ${field("Password", "password", "", html`type="password" autocomplete="current-password" required`)}
      <button>Log in</button>
    </form>`,
    { status: message ? 422 : 200 },
  );

export const login = () => loginForm("");

export function enter({ form }) {
  const cookie = logIn(form.email?.trim().toLowerCase(), form.password);
  if (!cookie) return loginForm(form.email, "The email or password is wrong.");
  return redirect("/account", { "set-cookie": cookie });
}

export function leave({ cookie }) {
  logOut(cookie);
  return redirect("/login", { "set-cookie": "fernhill=; Path=/; Max-Age=0" });
}

const tabs = html`<nav class="tabs" aria-label="Account">
  <a href="/account">Bookings</a> <a href="/account/invoices">Invoices</a> <a href="/logout">Log out</a>
</nav>`;

const deleteLink = ({ number }) =>
  html`<a href="/account/bookings/${number}/delete">Delete<span class="sr-only"> booking ${number}</span></a>`;

export function overview({ user }) {
  const bookings = bookingsOf(user.email);
  const hours = bookings.reduce((sum, booking) => sum + booking.hours, 0);
  const rows = bookings.map((booking) => [
    booking.number,
    findRoom(booking.room).name,
    booking.date,
    `${clock(booking.start)} to ${clock(booking.start + booking.hours)}`,
    booking.paid ? "Paid" : deleteLink(booking),
  ]);
  return page(
    "Your bookings",
    html`${tabs}<p>Logged in as ${user.name}. Hours booked: ${hours}</p>
    ${table("Bookings", ["Number", "Room", "Date", "Time", "Action"], rows)}`,
  );
}

export function invoices({ user }) {
  const all = bookingsOf(user.email).map((each) => ({ ...each, ...quote(findRoom(each.room), each) }));
  const rows = all.map(({ number, date, total, paid }) => [
    number,
    date,
    money(total),
    paid ? "Paid" : "Unpaid",
  ]);
  return page(
    "Your invoices",
    html`${tabs}${table("Invoices", ["Number", "Date", "Total", "Status"], rows)}
    <p>Balance due: ${money(balanceDue(all))}</p>`,
  );
}

export function remove({ user, number }) {
  deleteBooking(user.email, Number(number));
  return redirect("/account");
}
