export const isEmail = (text = "") => /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(text.trim());

export const isBetween = (value, least, most) => Number.isInteger(value) && value >= least && value <= most;

export function isDate(text = "") {
  return /^\d{4}-\d{2}-\d{2}$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}
