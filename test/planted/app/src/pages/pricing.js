import { isBetween } from "../checks.js";
import { money } from "../format.js";
import { field, html, problem, table } from "../html.js";
import { page } from "../layout.js";
import { CATERING, roomCharge } from "../prices.js";
import { ROOMS } from "../rooms.js";

const HOURS = [1, 2, 3, 4, 5, 6, 7, 8];

const price = (cents) => html`<span data-cents="${cents}">${money(cents)}</span>`;

export function rates() {
  const headings = ["Room", ...HOURS.map((hours) => (hours === 1 ? "1 hour" : `${hours} hours`))];
  const rows = ROOMS.map((room) => [room.name, ...HOURS.map((hours) => price(roomCharge(room, hours)))]);
  return page(
    "Pricing",
    html`<p>Book 4 hours or more and get 10% off the room. Catering is ${money(CATERING)} for each attendee.</p>
    ${table("Room charges", headings, rows)}
    <p class="note">VAT of 20% is added to rooms and catering.</p>
    <p><button type="button" id="vat" aria-pressed="false">Show prices with VAT</button></p>
    <p><a href="/rates.csv" download>Download the rates</a> or <a href="/split">split a bill</a>.</p>`,
    { script: "pricing" },
  );
}

export const csv = () => ({
  headers: { "content-type": "text/csv", "content-disposition": 'attachment; filename="rates.csv"' },
  body: `room,euros per hour\n${ROOMS.map((room) => `${room.name},${room.rate / 100}\n`).join("")}`,
});

function share(query) {
  const cents = Math.round(Number(query.amount) * 100);
  const people = Number(query.people);
  if (!isBetween(cents, 1, 1_000_000)) return { message: "Enter an amount from €0.01 to €10,000." };
  if (!isBetween(people, 1, 20)) return { message: "Enter the number of people, up to 20." };
  return {
    result: `Each pays ${money(Math.floor(cents / people))}, with ${money(cents % people)} left over.`,
  };
}

export function split({ query }) {
  const { message, result } = "amount" in query ? share(query) : {};
  return page(
    "Split a bill",
    html`${problem(message)}
    <form action="/split">
      ${field("Amount in euros", "amount", query.amount, html`type="number" min="0.01" max="10000" step="0.01" required`)}
      ${field("People", "people", query.people, html`type="number" min="1" max="20" required`)}
      <button>Work it out</button>
    </form>
    ${result ? html`<p role="status">${result}</p>` : ""}`,
    { status: message ? 422 : 200 },
  );
}
