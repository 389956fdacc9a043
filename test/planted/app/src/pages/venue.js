import { html } from "../html.js";
import { notFound, page } from "../layout.js";

export const home = () =>
  page(
    "Meeting rooms by the hour",
    html`<p>Three rooms for 1 to 20 people, open every day from 08:00 to 18:00.</p>
    <p>Time at the front desk: <span id="desk-time">--:--</span></p>
    <img src="/images/lobby.svg" width="480" height="240" alt="The long table in the lobby">
    <p><a class="button" href="/book">Book a room</a></p>
    <p>Not sure yet? <a href="/rooms">Compare the rooms</a> or <a href="/prices">see what they cost</a>.</p>`,
    { script: "home" },
  );

const HISTORY = [
  ["The mill", "The building began as a flour mill, and the hoist still hangs over the courtyard."],
  ["The print works", "Presses filled the ground floor next. Their bolts are still in the boards."],
  ["The empty years", "For a long time its future was undefined and the doors stayed shut."],
  ["The repair", "A new roof came first, then a lift, then the wiring."],
  ["The rooms", "Each room is named after a tree that can be seen from its window."],
];

export const about = () =>
  page(
    "About us",
    html`<p class="lead">Fernhill Rooms is an old mill made over for meetings, workshops and interviews.</p>
    ${HISTORY.map(([title, text]) => html`<section class="chapter"><h2>${title}</h2><p>${text}</p></section>`)}
    <img src="/images/terrace.svg" width="480" height="240" loading="lazy" alt="The roof terrace in summer">`,
  );

export const directions = () =>
  page(
    "Directions",
    html`<p>We are at the top of Mill Lane. The doors open at 08:00 and close at 18:00.</p>
    <img src="/images/lobby.svg" width="480" height="240" alt="The lobby, seen from the main door">
    <ul>
      <li>From the station: <span data-distance="900" data-unit="meter">900</span></li>
      <li>From the airport: <span data-distance="14" data-unit="kilometer">14</span></li>
    </ul>
    <p><button type="button" id="print">Print directions</button></p>`,
    { script: "directions" },
  );

export const guide = () =>
  page(
    "Visitor guide",
    html`<nav class="tabs" aria-label="Guide">
      <a href="#/arriving">Arriving</a>
      <a href="#/wifi">Wi-Fi</a>
      <a href="#/leaving">Leaving</a>
    </nav>
    <div id="view" class="view" aria-live="polite"></div>`,
    { script: "guide" },
  );

export function floors({ floor = "ground" }) {
  if (!["ground", "first", "second"].includes(floor)) return notFound();
  return page(
    "Floor plans",
    html`<nav class="tabs" aria-label="Floors">
      <a href="/floors/ground">Ground floor</a>
      <a href="/floors/first">First floor</a>
      <a href="/floors/second">Second floor</a>
    </nav>
    <div id="view" class="view" aria-live="polite"></div>`,
    { script: "floors" },
  );
}
