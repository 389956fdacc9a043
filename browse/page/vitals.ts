// Put into a page only when `perf` asks. The browser keeps the entries from before that.
import { type Metric, onCLS, onFCP, onINP, onLCP, onTTFB } from "web-vitals";
import { VITALS_KEY, type Vitals } from "./types.ts";

const key = Symbol.for(VITALS_KEY);

if (!(key in window)) {
  const vitals: Vitals = {};
  const keep = ({ name, value, rating }: Metric): void => {
    vitals[name] = { value, rating };
  };
  for (const watch of [onTTFB, onFCP, onLCP, onCLS, onINP]) watch(keep, { reportAllChanges: true });
  Object.defineProperty(window, key, { value: vitals });
}
