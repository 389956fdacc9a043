import { z } from "zod";
import { failed, messageOf } from "../../src/errors/failure.ts";
import { inDependency, inPack } from "../../src/files/pack.ts";
import { formatVital, readVitals } from "../audit/inspect.ts";
import type { Call } from "../call/call.ts";
import { saveTrace, startTrace } from "../session/trace.ts";
import { defineRead } from "./define.ts";
import { outputPath } from "./pictures.ts";

const VITALS = ["TTFB", "FCP", "LCP", "CLS", "INP"];

function loadFigures() {
  const [page] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const resources = performance.getEntriesByType("resource") as PerformanceResourceTiming[];
  return {
    dom_ready_ms: Math.round(page?.domContentLoadedEventEnd ?? 0),
    load_ms: Math.round(page?.loadEventEnd ?? 0),
    requests: resources.length + 1,
    transferred_bytes: resources.reduce((sum, each) => sum + each.transferSize, page?.transferSize ?? 0),
  };
}

export async function measure({ session, timeout }: Call) {
  const { page } = await session.tab();
  if (!/^(https?|file):/.test(page.url())) throw failed("No page is open to measure. Run: browse goto URL");
  await page.waitForLoadState("load", { timeout }).catch(() => undefined);
  return { vitals: await readVitals(page), figures: await page.evaluate(loadFigures) };
}

export const perf = defineRead({
  name: "perf",
  summary: "Print the page's web vitals, load times and weight",
  args: z.object({}),
  example: "perf",
  async run(call) {
    const { vitals, figures } = await measure(call);
    const lines = VITALS.map((name) => {
      const vital = vitals[name];
      if (!vital) return `${name}: ${name === "INP" ? "no slow interaction so far" : "not measured"}`;
      return `${name}: ${formatVital(name, vital.value)} (${vital.rating})`;
    });
    const rest = Object.entries(figures).map(([name, value]) => `${name}: ${value}`);
    return { text: [...lines, ...rest].join("\n"), data: { vitals, ...figures } };
  },
});

export const traceStart = defineRead({
  name: "trace start",
  summary: "Begin a Playwright trace",
  args: z.object({}),
  example: "trace start",
  async run({ session }) {
    await startTrace(await session.context(), { film: true }).catch((error) => {
      throw /already/.test(messageOf(error))
        ? failed("A trace is running already. Run: browse trace stop")
        : error;
    });
    return { text: "tracing" };
  },
});

export const traceStop = defineRead({
  name: "trace stop",
  summary: "Save the trace. It holds passwords and cookies, so only you can read it",
  args: z.object({ file: z.string().min(1).optional() }),
  positional: ["file"],
  example: "trace stop",
  async run(call, { file }) {
    const path = outputPath(call, file, "traces", "trace.zip");
    await saveTrace(await call.session.context(), path).catch((error) => {
      throw /start/i.test(messageOf(error)) ? failed("No trace is running. Run: browse trace start") : error;
    });
    const viewer = `${inPack("bin/bun")} ${inDependency("playwright", "cli.js")} show-trace`;
    return { text: `${path}\nTo open it: ${viewer} ${path}`, data: path };
  },
});
