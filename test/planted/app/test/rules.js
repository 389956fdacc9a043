import assert from "node:assert/strict";
import { test } from "node:test";
import { addBooking, refusal } from "../src/bookings.js";
import { html } from "../src/html.js";
import { quote } from "../src/prices.js";
import { findRoom, searchRooms } from "../src/rooms.js";

const wanted = {
  room: "alder",
  email: "guest@example.com",
  date: "2099-03-02",
  start: 9,
  hours: 2,
  attendees: 2,
};

test("a short booking costs the hourly rate plus VAT", () => {
  assert.equal(quote(findRoom("alder"), wanted).total, 4800);
});

test("a long booking gets 10% off the room", () => {
  assert.equal(quote(findRoom("alder"), { ...wanted, hours: 6 }).charge, 10800);
});

test("a booking must end by closing time", () => {
  assert.ok(refusal({ ...wanted, start: 17 }));
});

test("a slot cannot be booked twice, but the next one can", () => {
  addBooking(wanted);
  assert.match(refusal(wanted), /already booked/);
  assert.equal(refusal({ ...wanted, start: 11 }), undefined);
});

test("search finds a room by its equipment", () => {
  assert.deepEqual(searchRooms("projector"), [findRoom("cedar")]);
});

test("templates escape their values", () => {
  assert.equal(html`<p>${"<b>"}</p>`.text, "<p>&lt;b&gt;</p>");
});
