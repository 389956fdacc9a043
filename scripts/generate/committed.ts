import { join } from "node:path";
import { setupProgram } from "../../features/install/setup/flags.ts";
import { browseReference } from "../../features/install/skills/browse-reference.ts";
import { renderSkills, type Skill } from "../../features/install/skills/render.ts";
import type { Template } from "../../features/install/skills/templates.ts";
import { PLUGIN } from "../../hosts/claude-plugin.ts";
import { flowReference } from "./flow-reference.ts";
import { SCHEMA_FILES } from "./schemas.ts";

/** The files of `skills`, by their paths under `folder`. */
export const filesUnder = (folder: string, skills: Skill[]): Record<string, string> =>
  Object.fromEntries(
    skills.flatMap(({ name, files }) =>
      Object.entries(files).map(([path, text]) => [join(folder, name, path), text]),
    ),
  );

export const pluginSkills = (templates: Template[]): Skill[] =>
  renderSkills(templates, { host: PLUGIN.host, prefix: "" });

/** The generated files that are committed, by path. A host's skills are not: they hold this machine's paths. */
export const committedFiles = (templates: Template[]): Record<string, string> => ({
  "docs/browse-commands.md": browseReference(),
  "docs/flow-actions.md": flowReference(),
  "features/install/setup/usage.txt": setupProgram().configureHelp({ helpWidth: 100 }).helpInformation(),
  ...Object.fromEntries(Object.entries(SCHEMA_FILES).map(([path, make]) => [path, make()])),
  ...Object.fromEntries(
    Object.entries(PLUGIN.manifests).map(([path, manifest]) => [
      path,
      `${JSON.stringify(manifest, null, 2)}\n`,
    ]),
  ),
  ...filesUnder(PLUGIN.skillsFolder, pluginSkills(templates)),
});
