import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { badInput } from "../../src/errors/failure.ts";
import { projectOutput } from "../../src/files/places.ts";
import { plural } from "../../src/text/display.ts";
import type { Call } from "../call/call.ts";
import { restoreState, saveState } from "../session/saved-state.ts";
import { readState } from "../session/state-file.ts";
import { defineAction, defineRead } from "./define.ts";

const stateName = z.string().min(1).meta({ value: "NAME|FILE" });

/** A plain name is kept under `.proofrun/`, out of git. Anything else is a path. */
const statePath = (call: Call, name: string): string =>
  /^[\w-]+$/.test(name)
    ? join(projectOutput(call.session.project, "states"), `${name}.json`)
    : call.path(name);

export const stateSave = defineRead({
  name: "state save",
  summary: "Save the login: cookies, storage and the open page",
  args: z.object({ name: stateName }),
  positional: ["name"],
  example: "state save admin",
  async run(call, { name }) {
    const path = statePath(call, name);
    const state = await saveState(call.session, path);
    return {
      text: `saved ${plural(state.cookies.length, "cookie")} and the storage of ${plural(state.origins.length, "site")} to ${path}`,
      data: path,
    };
  },
});

export const stateLoad = defineAction({
  name: "state load",
  summary: "Replace the cookies, storage and tabs with a saved state, or with Playwright's storageState",
  args: z.object({ name: stateName }),
  positional: ["name"],
  example: "state load admin",
  async run(call, { name }) {
    if (call.isRecording)
      throw badInput(
        "A saved state expires and is not committed, so it would not replay. Log in with a suite, and list that under `needs`.",
      );
    const path = statePath(call, name);
    if (!existsSync(path))
      throw badInput(`There is no saved state at ${path}. Make one with: browse state save ${name}`);
    await restoreState(call.session, readState(path));
    return { text: `loaded ${name}` };
  },
});
