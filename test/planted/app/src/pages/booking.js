import { addBooking, CLOSES, findBooking, OPENS, refusal } from "../bookings.js";
import { clock, daysFromNow, money } from "../format.js";
import { field, html, problem, table } from "../html.js";
import { notFound, page, redirect } from "../layout.js";
import { CATERING, quote } from "../prices.js";
import { findRoom, ROOMS } from "../rooms.js";

const STARTS = Array.from({ length: CLOSES - OPENS }, (_, index) => OPENS + index);

const option = (value, label, chosen) =>
  html`<option value="${value}" ${String(value) === chosen ? "selected" : ""}>${label}</option>`;

const bookingForm = (values, message) =>
  page(
    "Book a room",
    html`${problem(message)}
    <form method="post" action="/book">
      <p><label for="room">Room</label><select id="room" name="room">
        ${ROOMS.map((room) => option(room.id, `${room.name} (${room.seats} seats)`, values.room))}
      </select></p>
      ${field("Email", "email", values.email, html`type="email" autocomplete="email" required`)}
      ${field("Date", "date", values.date, html`type="date" min="${daysFromNow(0)}" required`)}
      <p><label for="start">Start</label><select id="start" name="start">
        ${STARTS.map((hour) => option(hour, clock(hour), values.start))}
      </select></p>
      ${field("Hours", "hours", values.hours, html`type="number" min="1" max="8" required`)}
      ${field("Attendees", "attendees", values.attendees, html`type="number" min="1" max="20" required`)}
      <p><label><input type="checkbox" name="catering" ${values.catering ? "checked" : ""}>
        Catering, ${money(CATERING)} for each attendee</label></p>
      <button>Confirm booking</button>
    </form>`,
    { status: message ? 422 : 200 },
  );

export const start = ({ query, user }) => bookingForm({ room: query.room, email: user?.email });

export function create({ form }) {
  const wanted = {
    room: form.room,
    email: form.email?.trim().toLowerCase(),
    date: form.date,
    start: Number(form.start),
    hours: Number(form.hours),
    attendees: Number(form.attendees),
    catering: Boolean(form.catering),
  };
  const message = refusal(wanted);
  if (message) return bookingForm(form, message);
  return redirect(`/booked/${addBooking(wanted).token}`);
}

export function confirmation({ token }) {
  const booking = findBooking(token);
  if (!booking) return notFound();
  const room = findRoom(booking.room);
  const { charge, food, vat, total } = quote(room, booking);
  const rows = [
    ["Room", money(charge)],
    ["Catering", money(food)],
    ["VAT", money(vat)],
    ["Total", money(total)],
  ];
  return page(
    "Booking confirmed",
    html`<p>${room.name} is yours on ${booking.date} from ${clock(booking.start)} to
    ${clock(booking.start + booking.hours)}. Attendees: ${booking.attendees}.</p>
    ${table(`Invoice ${booking.number}`, ["Item", "Amount"], rows)}`,
  );
}
