export const CATERING = 600;
export const VAT = 0.2;

export function roomCharge(room, hours) {
  const discount = hours >= 4 ? 0.1 : 0;
  return Math.round(room.rate * hours * (1 - discount));
}

/** What a booking costs. All amounts are in cents. */
export function quote(room, { hours, attendees, catering }) {
  const charge = roomCharge(room, hours);
  const food = catering ? attendees * CATERING : 0;
  const vat = Math.round((charge + food) * VAT);
  return { charge, food, vat, total: charge + food + vat };
}

export function balanceDue(invoices) {
  return invoices.filter((invoice) => !invoice.paid).reduce((sum, invoice) => sum + invoice.total, 0);
}
