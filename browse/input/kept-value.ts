// Whether a field has kept what was typed. A page may dress a value up, but it may not drop or change it.

const essence = (value: string): string => value.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
const groupsOf = (value: string): string => (value.match(/\d+/g) ?? []).map(Number).join();
/** Its sign and its decimal mark are part of it. */
const AMOUNT = /^\s*(-\d+([.,]\d+)?|\d*[.,]\d+)\s*$/;

function isSameNumber(held: string, wanted: string): boolean {
  const readings = [held.replace(/[^\d.-]/g, ""), held.replace(/[^\d,-]/g, "").replace(",", ".")];
  return (
    wanted.trim() !== "" && readings.some((reading) => reading !== "" && Number(reading) === Number(wanted))
  );
}

export function isKept(held: string, wanted: string): boolean {
  if (isSameNumber(held, wanted)) return true;
  // "1,250" has every digit of 12.50, and is another amount.
  if (AMOUNT.test(wanted))
    return (
      isSameNumber(held, wanted.replace(",", ".")) ||
      (essence(held) === essence(wanted) && held.includes(wanted.trim()))
    );
  if (essence(held) === essence(wanted)) {
    // Spaces and brackets may go from a card's or a phone's number. An apostrophe may not go from a name.
    const isCode = /\d{2}/.test(wanted) && /^[\p{L}\d\s()+./-]+$/u.test(wanted) && !/\p{Ll}{3}/u.test(wanted);
    return held.length >= wanted.trim().length || isCode;
  }
  if (/\p{L}/u.test(wanted) || !/\d/.test(wanted)) return false;
  const isPaddedDate = /^\d+\D\d+(\D\d+)?$/.test(wanted.trim()) && groupsOf(held) === groupsOf(wanted);
  const number = essence(wanted).replace(/^0/, "");
  const hasCountryCode =
    held.startsWith("+") && number.length >= 7 && new RegExp(`^\\d{1,3}${number}$`).test(essence(held));
  return isPaddedDate || hasCountryCode;
}
