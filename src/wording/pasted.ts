/** A text that may have come from a terminal or a word processor, with plain spaces and no colours. */
export const unpasted = (text: string): string => Bun.stripANSI(text).replace(/[\u00a0\u202f\u3000]/g, " ");
