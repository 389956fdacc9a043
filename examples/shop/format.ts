const dollars = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });
const days = new Intl.DateTimeFormat("en-US", { dateStyle: "medium" });

export const money = (cents: number) => dollars.format(cents / 100);
export const day = (date: Date) => days.format(date);
export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;
