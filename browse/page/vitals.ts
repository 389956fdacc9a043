// Put into a page only when `perf` asks. The browser keeps the entries from before that.
import { type Metric, onCLS, onFCP, onINP, onLCP, onTTFB } from "web-vitals";
import { VITALS_KEY, type Vitals } from "./types.ts";

const key = Symbol.for(VITALS_KEY);

function lateShift(shifts: LayoutShift[]): number {
  const [page] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  // The frame after the last of the HTML still belongs to it.
  const parsed = (page?.domInteractive || Infinity) + 100;
  return shifts.reduce((sum, shift) => sum + (shift.startTime > parsed ? shift.value : 0), 0);
}

if (!(key in window)) {
  const vitals: Vitals = {};
  const keep = ({ name, value, rating, entries }: Metric): void => {
    vitals[name] = { value, rating, late: name === "CLS" ? lateShift(entries as LayoutShift[]) : undefined };
  };
  for (const watch of [onTTFB, onFCP, onLCP, onCLS, onINP]) watch(keep, { reportAllChanges: true });
  Object.defineProperty(window, key, { value: vitals });
}
