import { setTimeout as delay } from "node:timers/promises";
import { bookingsOn } from "./bookings.js";

// Stands in for the building's calendar service, round trip included.
const ROUND_TRIP_MS = 300;

export async function hoursBooked(date) {
  await delay(ROUND_TRIP_MS);
  return bookingsOn(date).reduce((sum, booking) => sum + booking.hours, 0);
}

export async function nextEvent() {
  await delay(ROUND_TRIP_MS);
  return { title: "Open morning", text: "See every room on the first Monday of the month, from 09:00." };
}
