const UNITS = { w: 604_800_000, d: 86_400_000, h: 3_600_000, m: 60_000 };

/** The milliseconds in a span such as `12h` or `30d`. */
export function parseAge(text: string): number | undefined {
  const unit = Object.entries(UNITS).find(([letter]) => text.endsWith(letter));
  return unit && /^\d{1,6}$/.test(text.slice(0, -1)) ? Number(text.slice(0, -1)) * unit[1] : undefined;
}

/** Such as `3h ago`. */
export function ago(time: string): string {
  const passed = Date.now() - Date.parse(time);
  const unit = Object.entries(UNITS).find(([letter, length]) => letter !== "w" && passed >= length);
  return unit ? `${Math.floor(passed / unit[1])}${unit[0]} ago` : "just now";
}
