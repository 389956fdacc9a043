import { expect as baseExpect, type FrameLocator, type Page } from "playwright/test";

/** Tabs are numbered from 1 as they open. When the one in use closes, the newest takes its place. */
export interface Tabs {
  readonly page: Page;
  readonly ui: FrameLocator;
  open(): Promise<void>;
  use(number: number): Promise<void>;
  close(number?: number): Promise<void>;
}

/** `all` has the tabs that have had their numbers, and gets the new ones. */
export function followTabs(first: Page, all: Page[] = []): Tabs {
  all.push(first);
  let chosen = first;
  first.context().on("page", (page) => all.push(page));
  const inUse = (): Page => (chosen.isClosed() ? (first.context().pages().at(-1) ?? chosen) : chosen);
  async function numbered(number: number): Promise<Page> {
    await baseExpect.poll(() => all[number - 1]?.isClosed(), `tab ${number} is open`).toBe(false);
    return all[number - 1] as Page;
  }
  return {
    get page() {
      return inUse();
    },
    get ui() {
      return inUse().frameLocator();
    },
    async open() {
      chosen = await first.context().newPage();
    },
    async use(number) {
      chosen = await numbered(number);
      await chosen.bringToFront();
    },
    close: async (number) => (number === undefined ? inUse() : await numbered(number)).close(),
  };
}
