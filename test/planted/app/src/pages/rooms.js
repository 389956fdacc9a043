import { bookingsOn, CLOSES, OPENS } from "../bookings.js";
import { hoursBooked } from "../calendar.js";
import { daysFromNow, money } from "../format.js";
import { field, html, table } from "../html.js";
import { json, notFound, page } from "../layout.js";
import { findRoom, ROOMS, searchRooms } from "../rooms.js";

const card = (room) => html`<section class="card">
  <h2><a href="/rooms/${room.id}">${room.name}</a></h2>
  <p class="clamp">${room.about}</p>
  <p class="ellipsis" title="${room.equipment.join(", ")}">${room.seats} seats · ${room.equipment.join(" · ")}</p>
</section>`;

export function list({ query }) {
  const found = searchRooms(query.q ?? "");
  return page(
    "Rooms",
    html`<form role="search" action="/rooms">
      ${field("Name or equipment", "q", query.q, html`type="search"`)}
      <button>Search</button>
    </form>
    <p><button type="button" id="compact">Compact view</button></p>
    <div id="results">${found.length ? found.map(card) : html`<p>No results found. Try another word.</p>`}</div>`,
    { script: "rooms" },
  );
}

export function show({ id }) {
  const room = findRoom(id);
  if (!room) return notFound();
  return page(
    room.name,
    html`<img src="/images/${room.picture}" width="480" height="240" alt="The table in ${room.name}">
    <p>${room.about}</p>
    <p>${room.seats} seats, ${money(room.rate)} an hour before VAT.</p>
    <ul>${room.equipment.map((item) => html`<li>${item}</li>`)}</ul>
    <p><a class="button" href="/book?room=${room.id}">Book ${room.name}</a></p>`,
  );
}

export const availability = () =>
  page("Availability", html`<p>Free hours tomorrow:</p><ul id="free" class="view" aria-live="polite"></ul>`, {
    script: "availability",
  });

export function freeHours() {
  const tomorrow = bookingsOn(daysFromNow(1));
  const free = (room) =>
    tomorrow
      .filter((booking) => booking.room === room.id)
      .reduce((left, booking) => left - booking.hours, CLOSES - OPENS);
  return json(ROOMS.map((room) => ({ name: room.name, hours: free(room) })));
}

export async function usage() {
  const dates = Array.from({ length: 7 }, (_, day) => daysFromNow(day));
  const hours = await Promise.all(dates.map(hoursBooked));
  const rows = dates.map((date, day) => [date, hours[day]]);
  return page("Busy days", table("The week ahead", ["Date", "Hours booked"], rows));
}
