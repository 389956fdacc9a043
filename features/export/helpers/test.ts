import { test as base, type FrameLocator } from "playwright/test";
import { type Dialogs, handleDialogs } from "./dialogs.ts";
import { selectorEngine } from "./locators.ts";
import {
  currentRun,
  readState,
  reopen,
  type State,
  saveState,
  stateOfPage,
  storageOf,
  uniqueValue,
} from "./run.ts";
import { followTabs, type Tabs } from "./tabs.ts";
import { settled, watch } from "./watch.ts";

export interface Options {
  /** The tests whose cookies, storage, page and values this one starts with. */
  needs: string[];
  /** The name under which later tests need this one. */
  saveAs: string | undefined;
  variables: Record<string, string>;
}

interface Fixtures {
  /** The page with all its frames. */
  ui: FrameLocator;
  /** The config's variables, and what this test and its needs have captured. */
  values: Record<string, string>;
  /** The same for all tests of a run. A retry gets a new one, unless one of its needs has used it. */
  unique: string;
  tabs: Tabs;
  dialogs: Dialogs;
  inherited: State[];
  handOver: undefined;
}

export const plainTest = base.extend<Options & Fixtures, { engine: undefined }>({
  needs: [[], { option: true }],
  saveAs: [undefined, { option: true }],
  variables: [{}, { option: true }],
  engine: [
    async ({ playwright }, use) => {
      await playwright.selectors.register("find", { content: selectorEngine() });
      await use(undefined);
    },
    { scope: "worker", auto: true },
  ],
  inherited: ({ needs }, use) => use(needs.map(readState)),
  storageState: ({ inherited, storageState }, use) =>
    use(inherited.length > 0 ? storageOf(inherited) : storageState),
  context: async ({ context }, use) => use(await watch(context)),
  ui: ({ page }, use) => use(page.frameLocator()),
  tabs: ({ page }, use) => use(followTabs(page)),
  dialogs: ({ context }, use) => handleDialogs(context, use),
  values: ({ inherited, variables }, use) =>
    use(Object.assign({}, ...inherited.map((state) => state.values), variables)),
  unique: ({ values }, use, { retry }) => {
    values.unique ??= retry > 0 ? uniqueValue() : currentRun().unique;
    return use(values.unique);
  },
  handOver: [
    async ({ dialogs: _dialogs, tabs, inherited, values, saveAs }, use, testInfo) => {
      await reopen(tabs.page, inherited);
      await use(undefined);
      if (saveAs === undefined || testInfo.status !== "passed") return;
      await settled(tabs.page);
      saveState(saveAs, await stateOfPage(tabs.page, values));
    },
    { auto: true },
  ],
});

/** The proof rule was lifted for this step, and the report says why. */
export function waived(description: string): void {
  base.info().annotations.push({ type: "waiver", description });
}
