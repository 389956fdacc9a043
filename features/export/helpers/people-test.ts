// The fixtures of tests that open their own contexts: for several people, for settings, or for a clock.
import { resolve } from "node:path";
import type { FilledSettings } from "../../../browse/context/options.ts";
import { fromHere } from "./actions.ts";
import { handleDialogs } from "./dialogs.ts";
import { type GroupState, gatherPeople, type People } from "./people.ts";
import { saveState } from "./run.ts";
import { plainTest } from "./test.ts";
import { settled } from "./watch.ts";

export interface SettingsOptions {
  /** What each person's browser starts with. */
  settings: FilledSettings;
  /** The folder that the paths among them start from. */
  settingsFolder: string;
}

/** Credentials go to `origin`, or else to that of the app. */
function withPlaces(settings: FilledSettings, folder: string, baseURL: string | undefined): FilledSettings {
  const address = settings.origin ?? baseURL;
  const filled: FilledSettings = { ...settings, origin: address && new URL(address).origin };
  for (const name of ["ca", "client_certificate", "client_key"])
    filled[name] &&= resolve(folder, filled[name]);
  return filled;
}

export const peopleTest = plainTest.extend<SettingsOptions & { people: People }>({
  settings: [{}, { option: true }],
  settingsFolder: [".", { option: true }],
  people: async ({ browser, settings, settingsFolder, timezoneId, baseURL, inherited }, use) => {
    const complete = (given: FilledSettings): FilledSettings =>
      withPlaces(given, fromHere(settingsFolder), baseURL);
    const people = gatherPeople(browser, { timezone: timezoneId, ...settings }, inherited, complete);
    await use(people);
    await people.close();
  },
  dialogs: ({ people }, use) => handleDialogs(people.events, use),
  handOver: async ({ dialogs: _dialogs, people, values, saveAs }, use, testInfo) => {
    await people.as("main");
    await use(undefined);
    if (saveAs === undefined || testInfo.status !== "passed") return;
    await settled(people.page);
    const state: GroupState = {
      cookies: [],
      origins: [],
      url: "",
      perTab: {},
      values,
      people: await people.states(),
    };
    saveState(saveAs, state);
  },
  context: ({ handOver: _handOver, people }, use) => use(people.context),
  page: ({ handOver: _handOver, people }, use) => use(people.page),
  tabs: ({ handOver: _handOver, people }, use) => use(people.tabs),
});
