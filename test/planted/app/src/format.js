const euros = new Intl.NumberFormat("en-IE", { style: "currency", currency: "EUR" });

export const money = (cents) => euros.format(cents / 100);

export const clock = (hour) => `${String(hour).padStart(2, "0")}:00`;

export const daysFromNow = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

/** Fills `{{name}}` slots in text that the front desk writes. */
export const fill = (text, values) => text.replace(/\{\{(\w+)\}\}/g, (slot, name) => values[name] ?? slot);
