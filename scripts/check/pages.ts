import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { renderSkills, type Skill, templatesFor } from "../../features/install/skills/render.ts";
import { loadTemplates, type Template } from "../../features/install/skills/templates.ts";
import { PLUGIN } from "../../hosts/claude-plugin.ts";
import type { Host } from "../../hosts/define.ts";
import { HOSTS } from "../../hosts/index.ts";
import { type Executor, findExecutors, loadExecutor } from "../../src/executor/executor.ts";
import { renderSkill } from "../../src/executor/skill.ts";
import { inPack } from "../../src/files/pack.ts";
import { scratchFolder } from "../../src/files/scratch.ts";
import { pluginSkills } from "../generate/committed.ts";

/** A Markdown file, as its reader gets it. */
export interface Page {
  /** How a problem names it. */
  label: string;
  /** From the root of its skill, or of the pack. */
  path: string;
  text: string;
  exists(path: string): boolean;
  read(path: string): string;
  skill?: { name: string; host?: Host };
}

/** Sizes and paths are judged apart from where this checkout happens to be. */
const PACK = "/home/someone/proofrun";

function skillPages(folder: string, files: Record<string, string>, skill: Page["skill"]): Page[] {
  const exists = (path: string): boolean => path in files;
  const read = (path: string): string => files[path] ?? "";
  return Object.entries(files)
    .filter(([path]) => path.endsWith(".md"))
    .map(([path, text]) => ({ label: join(folder, path), path, text, exists, read, skill }));
}

function hostPages(host: Host, folder: string, skills: Skill[]): Page[] {
  return skills.flatMap(({ name, files }) => skillPages(join(folder, name), files, { name, host }));
}

function installedPages(templates: Template[]): Page[] {
  const forUsers = HOSTS.flatMap((host) => {
    const skills = renderSkills(templatesFor(host, templates), { host, pack: PACK, prefix: "" });
    return hostPages(host, join("dist/skills", host.name), skills);
  });
  return [...forUsers, ...hostPages(PLUGIN.host, PLUGIN.skillsFolder, pluginSkills(templates))];
}

function executorPages(executor: Executor): Page[] {
  const { name, driver } = executor;
  using scratch = scratchFolder("skill");
  const variables = Object.fromEntries(
    Object.keys({ ...executor.variables, ...executor.inputs }).map((key) => [key, "VALUE"]),
  );
  renderSkill(executor, scratch.path, { driver: basename(driver.command), variables });
  const paths = [...new Bun.Glob("**").scanSync(scratch.path)];
  const files = Object.fromEntries(
    paths.map((path) => [path, readFileSync(join(scratch.path, path), "utf8")]),
  );
  return skillPages(join("executors", name, "skill"), files, { name });
}

function manualPages(): Page[] {
  const exists = (path: string): boolean => existsSync(inPack(path));
  const read = (path: string): string => readFileSync(inPack(path), "utf8");
  const paths = ["README.md", "AGENTS.md", ...new Bun.Glob("docs/**/*.md").scanSync(inPack())];
  return paths
    .filter(exists)
    .sort()
    .map((path) => ({ label: path, path, text: read(path), exists, read }));
}

/** Every host's skills, the executors' skills and the manual. */
export function allPages(): Page[] {
  const folders = findExecutors(inPack());
  const executors = [...folders.keys()].map((name) => loadExecutor(name, folders));
  return [...installedPages(loadTemplates()), ...executors.flatMap(executorPages), ...manualPages()];
}
