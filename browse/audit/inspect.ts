import { readFileSync } from "node:fs";
import type { Page } from "playwright";
import type { Inspector } from "../page/audit/main.ts";
import { AUDIT_KEY, type Fault, type Violation } from "../page/audit/types.ts";
import { VITALS_KEY, type Vitals } from "../page/types.ts";
import { ask, evaluateIn, runtimeSource } from "../session/runtime.ts";
import { generalized, type Severity, type Sighting, sighting, withinSite } from "./finding.ts";

const PHONE = { width: 375, height: 812 };
/** A fault of accessibility keeps some people out, and so is never critical for all. */
const IMPACTS: Record<string, Severity> = { critical: "high", serious: "medium" };
const POOR_SHIFT = 0.25;
const INSPECTOR = `window[Symbol.for("${AUDIT_KEY}")]`;

let axeSource: string | undefined;

/** Calls the inspector in the page, putting it there first if need be. */
export async function inspect<Name extends keyof Inspector>(
  page: Page,
  name: Name,
  ...args: Parameters<Inspector[Name]>
): Promise<Awaited<ReturnType<Inspector[Name]>>> {
  const call = `(async () => JSON.stringify((await ${INSPECTOR}.${name}(...${JSON.stringify(args)})) ?? null))()`;
  const frame = page.mainFrame();
  const answer =
    (await evaluateIn(frame, `${INSPECTOR} && ${call}`)) ??
    (await evaluateIn(frame, `${await runtimeSource("audit/main.ts")};${call}`));
  return JSON.parse(String(answer));
}

/** Makes findings of the inspector's faults. */
export function fromFaults(page: Page, faults: Fault[]): Sighting[] {
  const { origin } = new URL(page.url());
  return faults.map(({ rule, cause, subject, detail, mark }) =>
    sighting(rule, {
      cause: generalized(cause),
      subject: withinSite(subject, origin),
      evidence: detail,
      mark,
    }),
  );
}

function fromViolation({ id, impact, help, count, examples, mark }: Violation): Sighting {
  const evidence = [`At least ${count} on this page (axe rule ${id}):`, ...examples].join("\n");
  return sighting("accessibility", {
    cause: id,
    subject: help,
    evidence,
    severity: IMPACTS[impact] ?? "low",
    mark,
  });
}

export async function accessibility(page: Page): Promise<Sighting[]> {
  axeSource ??= readFileSync(Bun.resolveSync("axe-core/axe.min.js", import.meta.dir), "utf8");
  // Hiding these keeps axe from registering itself with a module loader that the page may have.
  await evaluateIn(page.mainFrame(), `(function (define, module, exports) { ${axeSource}\n }).call(window)`);
  return (await inspect(page, "accessibility")).map(fromViolation);
}

export async function readVitals(page: Page): Promise<Vitals> {
  const frame = page.mainFrame();
  const read = async (): Promise<Vitals | undefined> =>
    (await evaluateIn(frame, `window[Symbol.for("${VITALS_KEY}")]`)) as Vitals | undefined;
  const known = await read();
  if (known) return known;
  await evaluateIn(frame, await runtimeSource("vitals.ts"));
  // Each vital is reported a frame or an idle moment after the one before it.
  for (let frames = 0; frames < 3; frames++) await ask(frame, "painted");
  return (await read()) ?? {};
}

export const formatVital = (name: string, value: number): string =>
  name === "CLS" ? value.toFixed(3) : `${Math.round(value)} ms`;

const VITAL_WORDS = {
  TTFB: "the server is slow to answer",
  LCP: "the main content appears late",
  CLS: "the layout jumps",
};

export async function poorVitals(page: Page): Promise<Sighting[]> {
  const vitals = await readVitals(page);
  const { pathname } = new URL(page.url());
  return Object.entries(VITAL_WORDS).flatMap(([name, words]) => {
    const vital = vitals[name];
    // A slow server makes everything after it late, and is the one cause.
    if (vital?.rating !== "poor" || (name === "LCP" && vitals.TTFB?.rating === "poor")) return [];
    if (vital.late !== undefined && vital.late <= POOR_SHIFT) return [];
    const evidence = `${name} is ${formatVital(name, vital.value)} on ${pathname}`;
    return [sighting("poor-vital", { cause: name, subject: `${words} (${name})`, evidence })];
  });
}

/** Narrows the window to a phone's for as long as `work` takes. */
async function onPhone<T>(page: Page, work: () => Promise<T>): Promise<T> {
  const original = page.viewportSize() ?? { width: 1280, height: 720 };
  await page.setViewportSize(PHONE);
  try {
    await ask(page.mainFrame(), "painted");
    await ask(page.mainFrame(), "quiet", { limitMs: 700, animations: true });
    return await work();
  } finally {
    await page.setViewportSize(original);
  }
}

/**
 * Everything that can be told from the page as it stands. `seen` gets each batch while the page
 * still looks as it did, so that it can take pictures.
 */
export async function inspectPage(
  page: Page,
  seen: (sightings: Sighting[]) => Promise<void> | void,
): Promise<void> {
  await seen(fromFaults(page, [...(await inspect(page, "content")), ...(await inspect(page, "layout"))]));
  await seen(await accessibility(page));
  await onPhone(page, async () => seen(fromFaults(page, await inspect(page, "phoneLayout"))));
}
