import { printable } from "../../../../src/text/display.ts";

const CSI = "\x1b\\[";
const TO_ANOTHER_LINE = new RegExp(`${CSI}[\\d;]*[HfdBE]`, "g");
const FORWARD = new RegExp(`${CSI}(\\d{0,3})C`, "g");

/** A terminal turns each LF into CRLF on its way out. */
export const withLineFeeds = (output: string): string => output.replace(/(?<!\r)\r+\n/g, "\n");

/** Output without escape codes. Words that a move of the cursor kept apart stay apart. */
export function plainText(output: string): string {
  const spaced = output
    .replace(TO_ANOTHER_LINE, "\n")
    .replace(FORWARD, (_code, count: string) => " ".repeat(Number(count || 1)));
  const lines = withLineFeeds(Bun.stripANSI(spaced)).replace(/(?<=^|\n)\r+/g, "");
  return printable(lines.replace(/\r+/g, "\n"));
}
