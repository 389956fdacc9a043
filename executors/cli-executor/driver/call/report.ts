// What an agent is shown of a program.
import { shorten } from "../../../../src/text/display.ts";
import type { Program } from "../program/program.ts";
import { highlightsOf } from "../screen/highlights.ts";
import { maskedText } from "../screen/screen.ts";
import type { Session } from "./session.ts";

const START = 2000;
const END = 6000;
const MAX_HIGHLIGHTS = 8;

/** The lines of a masked text, without the middle of a long one. */
export function capped(text: string): string[] {
  const whole = text.trimEnd();
  if (whole.length <= START + END) return whole === "" ? [] : whole.split("\n");
  const gap = `[${whole.length - START - END} characters left out. For all of it: term save output FILE]`;
  return [whole.slice(0, START), gap, whole.slice(-END)].join("\n").toWellFormed().split("\n");
}

export const statusLine = ({ label, status }: Program): string => `[${label} ${status}]`;

export async function screenLines({ mask }: Session, program: Program): Promise<string[]> {
  const screen = await program.emulator.look();
  const text = maskedText(screen, mask);
  const lines = text.split("\n");
  const { x, y, isHidden } = screen.cursor;
  // What is highlighted may be a piece of a secret, which only the whole screen gives away.
  const highlights = highlightsOf(screen)
    .slice(0, MAX_HIGHLIGHTS)
    .map((mark) => {
      const words = lines[mark.y]?.includes(mark.text) ? `: ${shorten(mark.text, 80)}` : "";
      return `[highlighted at ${mark.x},${mark.y}${words}]`;
    });
  return [...capped(text), ...highlights, ...(isHidden ? [] : [`[cursor at ${x},${y}]`])];
}

/** The screen of a program that draws one, and of any other the output that has not been shown. */
export async function newsOf(session: Session, program: Program): Promise<string[]> {
  const { both } = program.logs;
  // Masked as a whole, since a secret may have come half before and half after.

  const whole = session.readable(both.text());
  const fresh = session.readable(both.text(program.shown));
  const news = whole.endsWith(fresh) ? fresh : whole;
  program.shown = both.length;
  const { terminal } = program.channel;
  const draws =
    terminal && !program.hasExited && (terminal.isRaw() || (await program.emulator.look()).isAlternate);
  return [...(draws ? await screenLines(session, program) : capped(news)), statusLine(program)];
}
