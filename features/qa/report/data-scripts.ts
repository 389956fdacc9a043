// The scripts that give regression tests their data in a fresh clone. They never empty a database that was there.
import { dirname } from "node:path";
import { shellWord } from "../../../src/process/shell.ts";
import type { DataSteps } from "./data-steps.ts";

const MADE = '"$PROOFRUN_RUN_DIR/made-database"';

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

export const script = (about: string[], lines: string[]): string =>
  ["#!/bin/sh", ...about.map((line) => `# ${line}`), "set -e", ...lines, ""].join("\n");

/** `way` leads from the scripts' folder to the app's, and `files` are its database. */
export function prepareScript(way: string[], steps: DataSteps, files: string[]): string {
  const { install, create, migrate, seed } = steps;
  const about = [
    "Gives the regression tests their data, before the app starts. Edit it to suit the project.",
  ];
  if (files.length === 0) {
    const unsure = [...create, ...seed].map((line) => `# ${line}`);
    const why =
      "# No database file was found, so a new database cannot be told from one in use. A new one also needs:";
    return script(about, [...way, ...install, ...migrate, ...(unsure.length > 0 ? [why, ...unsure] : [])]);
  }
  const isMissing = files.map((file) => `[ ! -s ${shellWord(file)} ]`).join(" && ");
  const folders = [...new Set(files.map(dirname))].filter((folder) => folder !== ".");
  const anew = [
    `touch ${MADE}`,
    ...folders.map((folder) => `mkdir -p ${shellWord(folder)}`),
    ...create,
    ...migrate,
    ...seed,
  ];
  const otherwise = migrate.length > 0 ? ["else", ...indented(migrate)] : [];
  return script(about, [...way, ...install, `if ${isMissing}; then`, ...indented(anew), ...otherwise, "fi"]);
}

export function cleanUpScript(way: string[], files: string[]): string {
  const all = files.flatMap((file) => (file.endsWith(".json") ? file : [file, `${file}-wal`, `${file}-shm`]));
  return script(
    ["Removes the database if this run made it, so that the next run begins with the same data."],
    [`[ -e ${MADE} ] || exit 0`, ...way.slice(0, 1), `rm -f -- ${all.map(shellWord).join(" ")}`],
  );
}
