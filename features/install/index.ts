// What other features may use of this one.
import type { Template } from "./skills/templates.ts";

export { isProject, setupOf } from "./setup/hosts.ts";
export { folderOf, installedAt, type Place } from "./setup/skills.ts";
export { statusOf } from "./setup/status.ts";

/** Loaded late, as they bring in the command table and Playwright with it. */
export const loadTemplates = async (): Promise<Template[]> =>
  (await import("./skills/templates.ts")).loadTemplates();
