// How the app in a folder is started, and where it then answers.
import { join, relative } from "node:path";
import { projectRoot } from "../../src/files/project-root.ts";
import { shellWord } from "../../src/process/shell.ts";
import {
  type Command,
  findCommands,
  findDevUrl,
  isStaticSite,
  projectFolder,
  Repo,
  STATIC_SITE,
} from "../qa/index.ts";
import type { App } from "./templates.ts";

const LOCAL = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\]|[\w.-]+\.(localhost|test))([:/]|$)/;

export interface Detected extends App {
  /** Where each value came from that was not given. */
  sources: App;
  warnings: string[];
}

export interface Given extends App {
  /** False if the user starts the app. */
  server?: boolean;
}

/** Fills in what `given` leaves open. It only reads. */
export function detectApp(here: string, given: Given): Detected {
  const warnings: string[] = [];
  const repo = new Repo(projectRoot(here), null, (message) => warnings.push(message));
  const folder = projectFolder(repo, relative(repo.root, here) || ".");
  const own = findCommands(repo, folder).start;
  const { command } = given;
  const isOpen = !own && command === undefined && given.url === undefined && given.server !== false;
  if (isOpen && isStaticSite(here)) {
    return { ...STATIC_SITE, sources: { command: "index.html", url: "that command" }, warnings };
  }
  const start: Command | null =
    command === undefined || command === own?.command
      ? own
      : { command, runs: command, cwd: folder, source: "--command", basis: "declared" };
  const found = given.url === undefined ? findDevUrl(repo, { folder, start, scenario: null }) : null;
  const url = given.url ?? found?.url;
  const sources: App = {};
  if (found) sources.url = found.basis === "declared" ? found.source : "its framework's usual port";

  // Starting the local code says nothing about a deployed site.
  const isStarted = given.server !== false && (url === undefined || LOCAL.test(url));
  if (command !== undefined || !own || !isStarted) return { command, url, sources, warnings };
  const way = relative(here, join(repo.root, own.cwd));
  return {
    command: way === "" ? own.command : `cd ${shellWord(way)} && ${own.command}`,
    url,
    sources: { ...sources, command: own.source },
    warnings,
  };
}
