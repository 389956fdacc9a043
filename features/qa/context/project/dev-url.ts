import { z } from "zod";
import type { Command } from "./command.ts";
import { scriptNames, withoutComments } from "./manifests.ts";
import type { Repo } from "./repo.ts";

export interface DevUrl {
  url: string;
  source: string;
  /** "convention" is a framework's default port, which no file of the project states. */
  basis: Command["basis"];
}

export interface Project {
  folder: string;
  start: Command | null;
  scenario: string | null;
}

/** Only these hosts count: a test config may well point at production. */
const LOCAL_URL =
  /https?:\/\/(?:localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1\]|[\w.-]+\.(?:localhost|test))(?::\d{2,5})?(?![\w:@-]|\.\w)(?:\/[\w./-]*[\w/])?/;
const PORT_FLAG =
  /(?:--port |(?<!\S)-p ?|(?<![\w-])(?:--)?(?:[\w.]+\.)?(?:port|PORT)=(?:\$\{PORT:-)?|(?:runserver|http\.server|--bind|--listen|-[blS]) (?:[\w.]*:)?)(\d{2,5})(?![\w.])/;
const LISTENS =
  /(?:\.listen\(|\(["']PORT["'],|Server\(\(["'][\w.]*["'],|\b(?:port|PORT)\s*[:=])\s*(?:[^\n;,]*?(?:\|\||\?\?)\s*)?["']?(\d{4,5})\b/;

const SERVER_PORT = /\b(?:server|devServer)\s*:\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*?\bport\s*:\s*(\d+)/;
const CONFIGS = [
  { files: ["vite.config", "astro.config", "nuxt.config"].flatMap(scriptNames), setting: SERVER_PORT },
  { files: scriptNames("playwright.config"), setting: /\bbaseURL\s*[:=](.*)/ },
  { files: scriptNames("playwright.config"), setting: /\bwebServer\b[\s\S]*?\b(?:url|port)\s*:\s*([^,\n]*)/ },
  { files: [...scriptNames("cypress.config"), "cypress.json"], setting: /\bbaseUrl"?\s*:(.*)/ },
];

const DEFAULT_PORTS: [RegExp, number][] = [
  [/\b(next|nux[ti]|react-scripts|rails s(erver)?)\b/, 3000],
  [/\b(vite(?! preview| build)|react-router dev)\b/, 5173],
  [/\bastro\b/, 4321],
  [/\bng serve\b/, 4200],
  [/\b(vue-cli-service serve|webpack serve|webpack-dev-server)\b/, 8080],
  [/\b(runserver|uvicorn|fastapi (dev|run)|artisan serve|gatsby develop|http\.server)\b/, 8000],
  [/\bflask\b.* run\b/, 5000],
];

const Scenario = z.record(z.string(), z.object({ base_url: z.string().optional() }).catch({}));

function declared(portOrText: string | undefined, source: string): DevUrl | undefined {
  const text = portOrText?.trim() ?? "";
  const url = /^\d+$/.test(text) ? `http://localhost:${text}` : LOCAL_URL.exec(text)?.[0];
  return url ? { url: url.replace("//0.0.0.0", "//localhost"), source, basis: "declared" } : undefined;
}

function fromFlags(_repo: Repo, { start }: Project): DevUrl | undefined {
  return start?.runs ? declared(PORT_FLAG.exec(start.runs)?.[1], start.source) : undefined;
}

function fromConfig(repo: Repo, { folder }: Project): DevUrl | undefined {
  return CONFIGS.map(({ files, setting }) => {
    const path = repo.first(folder, files);
    return path ? declared(setting.exec(withoutComments(repo.text(path)))?.[1], path) : undefined;
  }).find(Boolean);
}

function fromScenario(repo: Repo, { scenario }: Project): DevUrl | undefined {
  if (!scenario) return undefined;
  const sections = Object.values(repo.data(scenario, "YAML", Scenario) ?? {});
  return sections.map(({ base_url }) => declared(base_url, scenario)).find(Boolean);
}

function fromEntryFile(repo: Repo, { folder, start }: Project): DevUrl | undefined {
  const entry = repo.first(
    folder,
    (start?.runs ?? start?.command)?.match(/[\w./-]+\.([cm]?[jt]s|py)\b/g) ?? [],
  );
  return entry ? declared(LISTENS.exec(withoutComments(repo.text(entry)))?.[1], entry) : undefined;
}

function fromReadme(repo: Repo, { folder }: Project): DevUrl | undefined {
  const path = repo.first(folder, ["README.md", "readme.md", "Readme.md", "README.rst", "README"]);
  return path ? declared(repo.text(path), path) : undefined;
}

function fromFramework(repo: Repo, { start }: Project): DevUrl | undefined {
  const isFlaskScript = start?.source.endsWith(".py") && /\bapp\.run\(/.test(repo.text(start.source));
  const runs = isFlaskScript ? "flask run" : (start?.runs ?? start?.command ?? "");
  const port = DEFAULT_PORTS.find(([tool]) => tool.test(runs))?.[1];
  return start && port
    ? { url: `http://localhost:${port}`, source: start.source, basis: "convention" }
    : undefined;
}

const SOURCES = [fromFlags, fromConfig, fromScenario, fromEntryFile, fromReadme, fromFramework];

export const findDevUrl = (repo: Repo, project: Project): DevUrl | null =>
  SOURCES.map((read) => read(repo, project)).find(Boolean) ?? null;
