import { randomUUID } from "node:crypto";
import { isBetween, isDate, isEmail } from "./checks.js";
import { daysFromNow } from "./format.js";
import { findRoom } from "./rooms.js";
import { DEMO } from "./sessions.js";

export const OPENS = 8;
export const CLOSES = 18;

const bookings = [];
let nextNumber = 1001;

export function addBooking(details) {
  const booking = { paid: false, ...details, number: nextNumber++, token: randomUUID() };
  bookings.push(booking);
  return booking;
}

export const bookingsOf = (email) => bookings.filter((booking) => booking.email === email);

export const bookingsOn = (date) => bookings.filter((booking) => booking.date === date);

export const findBooking = (token) => bookings.find((booking) => booking.token === token);

export function deleteBooking(email, number) {
  const index = bookings.findIndex((each) => each.email === email && !each.paid && each.number === number);
  if (index !== -1) bookings.splice(index, 1);
}

function overlaps(a, b) {
  return a.start < b.start + b.hours && b.start < a.start + a.hours;
}

/** Why the booking cannot be made, or nothing if it can. */
export function refusal(wanted) {
  const room = findRoom(wanted.room);
  if (!room) return "Choose a room.";
  if (!isEmail(wanted.email)) return "Enter an email address, such as name@example.com.";
  if (!isDate(wanted.date) || wanted.date < daysFromNow(0)) return "Choose today or a later date.";
  if (!isBetween(wanted.start, OPENS, CLOSES - 1)) return "Choose a start between 08:00 and 17:00.";
  if (!isBetween(wanted.hours, 1, 8)) return "Book between 1 and 8 hours.";
  if (wanted.start + wanted.hours > CLOSES) return "The booking must end by 18:00.";
  if (!isBetween(wanted.attendees, 1, room.seats)) return `${room.name} takes 1 to ${room.seats} attendees.`;
  const sameRoom = bookingsOn(wanted.date).filter((other) => other.room === wanted.room);
  if (sameRoom.some((other) => overlaps(wanted, other)))
    return `${room.name} is already booked at that time.`;
}

const demo = { email: DEMO.email, catering: false };
addBooking({ ...demo, room: "alder", date: daysFromNow(1), start: 9, hours: 2, attendees: 3, paid: true });
addBooking({ ...demo, room: "birch", date: daysFromNow(2), start: 10, hours: 3, attendees: 6 });
addBooking({ ...demo, room: "cedar", date: daysFromNow(3), start: 14, hours: 1, attendees: 12 });
