import { randomInt } from "node:crypto";
import { z } from "zod";
import type { Bill } from "./pricing.ts";

export const COUNTRIES = ["Australia", "Canada", "Germany", "Japan", "United Kingdom", "United States"];

const required = (message: string) => z.string(message).trim().min(1, message);

export const checkoutForm = z.object({
  name: required("Enter your full name."),
  street: required("Enter your street address."),
  city: required("Enter your city."),
  postcode: required("Enter your postal code."),
  country: z.enum(COUNTRIES, "Choose a country."),
  terms: z.literal("on", "Accept the terms of sale to continue."),
});

export interface Order {
  number: string;
  placedAt: Date;
  address: Omit<z.infer<typeof checkoutForm>, "terms">;
  bill: Bill;
}

export function newOrderNumber(): string {
  return `SP${randomInt(10_000_000, 100_000_000)}`;
}
