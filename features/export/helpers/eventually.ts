import { setTimeout as pause } from "node:timers/promises";
import type { ExpectMatcherState, Locator, MatcherReturnType, Page } from "playwright/test";
import { pageOf } from "./reading.ts";
import { settled } from "./watch.ts";

export interface Patience {
  timeout?: number;
}

/** Lets the page settle, then looks until the assertion holds. A look that throws fails it, negated or not. */
export async function eventually(
  { isNot, timeout: usual, utils }: ExpectMatcherState,
  subject: Page | Locator,
  { expected, timeout = usual }: { expected: unknown; timeout?: number },
  look: () => Promise<{ pass: boolean; actual: unknown }>,
): Promise<MatcherReturnType> {
  await settled(pageOf(subject), isNot ? { thorough: true, timeout } : {});
  const deadline = Date.now() + timeout;
  for (let round = 1; ; round++) {
    const { pass, actual } = await look().catch((error) => ({ pass: isNot, actual: error }));
    const message = (): string =>
      [
        ...("page" in subject ? [`Locator:  ${subject}`] : []),
        `Expected: ${isNot ? "not " : ""}${utils.printExpected(expected)}`,
        `Received: ${utils.printReceived(typeof actual === "string" ? actual.slice(0, 2000) : actual)}`,
      ].join("\n");
    if (pass !== isNot || Date.now() >= deadline) return { pass, message };
    await pause(Math.min(25 * round, 250));
  }
}
