import { z } from "zod";
import { mismatch } from "../../../src/driver/setback.ts";
import { defineCheck } from "../define.ts";
import { measure } from "../measure.ts";

export const expectPerf = defineCheck({
  name: "expect perf",
  summary: "One of the figures that perf prints is below a limit",
  args: z.object({
    metric: z.enum([
      "TTFB",
      "FCP",
      "LCP",
      "CLS",
      "INP",
      "dom_ready_ms",
      "load_ms",
      "requests",
      "transferred_bytes",
    ]),
    below: z.number().positive(),
  }),
  positional: ["metric", "below"],
  example: "expect perf LCP 2500",
  async run(call, { metric, below }) {
    const value = await call.retry(async () => {
      const { vitals, figures } = await measure(call);
      const all: Record<string, number | undefined> = figures;
      // A page that has not finished loading gives 0 for the time that it took.
      const found = metric.endsWith("_ms")
        ? all[metric] || undefined
        : (all[metric] ?? vitals[metric]?.value);
      if (found !== undefined) return Number(found.toFixed(3));
      throw mismatch(`The page has no ${metric} to measure.`, `below ${below}`, "not measured");
    });
    if (value < below) return { text: `ok: ${metric} is ${value}` };
    throw mismatch(`${metric} is too high.`, `below ${below}`, String(value));
  },
});
