import type { Case } from "./case.ts";
import { secondRedesigns } from "./second-redesigns.ts";
import { secondRegressions } from "./second-regressions.ts";
import { shopRedesigns } from "./shop-redesigns.ts";
import { shopRegressions } from "./shop-regressions.ts";
import { todoRedesigns } from "./todomvc-redesigns.ts";
import { todoRegressions } from "./todomvc-regressions.ts";

/** Each batch was written down before any of it was replayed. A case stays, however replay does on it. */
export const BATCHES: Record<string, Case[]> = {
  first: [...shopRegressions, ...todoRegressions, ...shopRedesigns, ...todoRedesigns],
  second: [...secondRegressions, ...secondRedesigns],
};
