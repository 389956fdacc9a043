/** What could steer a terminal or pass for our marker, and is not already escaped by JSON. */
const UNSAFE = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]|<(?=\s*\/?\s*page-content)/gi;

/** JSON on one line that parses back to `value`, and is safe to show whatever a page put in it. */
export const jsonLine = (value: unknown): string =>
  JSON.stringify(value).replace(UNSAFE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** One JSON document, with a line for each row of a list. */
export const formatJson = (data: unknown): string =>
  Array.isArray(data) ? `[\n${data.map(jsonLine).join(",\n")}\n]` : jsonLine(data);
