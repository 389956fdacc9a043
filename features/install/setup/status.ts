// What is installed, for `--list` and `proofrun doctor`.
import { basename } from "node:path";
import type { Host } from "../../../hosts/define.ts";
import { isFound } from "../../../hosts/locate.ts";
import { plural } from "../../../src/text/display.ts";
import { table } from "../../../src/text/table.ts";
import { callOf } from "../skills/render.ts";
import type { Template } from "../skills/templates.ts";
import { folderOf, installedAt, type Place, planSkills } from "./skills.ts";
import { fromHome } from "./voice.ts";

export interface Status {
  names: string[];
  /** The skills that setup would write or remove. */
  outdated: string[];
  /** Other people's skills, which keep ours of those names out. */
  clashes: string[];
}

export function statusOf(place: Place, templates: Template[]): Status {
  const names = installedAt(place).map(({ name }) => name);
  if (names.length === 0) return { names, outdated: [], clashes: [] };
  const { changes, clashes } = planSkills(place, templates);
  return {
    names,
    outdated: changes.map(({ path }) => basename(path)),
    clashes: clashes.map(({ path }) => path),
  };
}

function cell(place: Place, templates: Template[]): string {
  const { names, outdated } = statusOf(place, templates);
  if (names.length === 0) return "-";
  return `${plural(names.length, "skill")}${outdated.length > 0 ? ", out of date" : ""}`;
}

export function listHosts(hosts: Host[], templates: Template[], project?: string): string[] {
  const rows = hosts.map((host) => [
    host.name,
    host.label,
    isFound(host) ? "yes" : "no",
    callOf(host, "qa"),
    fromHome(folderOf({ host }) ?? ""),
    cell({ host }, templates),
    ...(project === undefined ? [] : [cell({ host, project }, templates)]),
  ]);
  const heads = ["--host", "Agent", "Found", "Call", "Your folder", "Installed"];
  return table([[...heads, ...(project === undefined ? [] : ["In this project"])], ...rows]);
}
