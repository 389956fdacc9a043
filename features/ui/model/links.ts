// Where things are: on the server, or in the folder that `proofrun report` writes.
import type { KeptFile } from "../../../src/workspace/evidence.ts";

export interface Links {
  /** Whether there are projects above the run. */
  isServed: boolean;
  assets: string;
  run: string;
  json: string;
  suite(name: string): string;
  /** With no suite, one of the run's logs. */
  file(file: KeptFile, suite?: string): string;
}

const address = (...parts: string[]): string =>
  parts
    .flatMap((part) => part.split("/"))
    .map((part) => encodeURIComponent(part.toWellFormed()))
    .join("/");

export const projectAddress = (project: string): string => `/projects/${address(project)}`;

export const runAddress = (project: string, id: string): string =>
  `/projects/${address(project, "runs", id)}`;

/** What follows a run's address. */
export const suitePart = (suite: string): string => `/suites/${address(suite)}`;

export const servedLinks = (project: string, id: string): Links => ({
  isServed: true,
  assets: "/assets",
  run: runAddress(project, id),
  json: `/api${runAddress(project, id)}`,
  suite: (name) => runAddress(project, id) + suitePart(name),
  file: ({ name }, suite) =>
    suite === undefined
      ? `/logs/${address(project, id, name)}`
      : `/evidence/${address(project, id, suite, name)}`,
});

export const REPORT_JSON = "proofrun-run.json";
const INERT = /\.(png|jpe?g|gif|webp|txt|log|json|csv|pdf|zip|docx|xlsx|mp4|webm)$/i;

/** Whoever hosts a report sets none of our headers, so a file that a browser might run gets another ending. */
export function placeInReport({ name, kind }: KeptFile, suite?: string): string {
  const place = suite === undefined ? `logs/${name}` : `evidence/${suite}/${name}`;
  return INERT.test(name) ? place : `renamed/${place}.${kind === "text" ? "txt" : "bin"}`;
}

/** `up` leads from the page to the top of the report. */
export const reportLinks = (up: string): Links => ({
  isServed: false,
  assets: `${up}assets`,
  run: `${up}index.html`,
  json: up + REPORT_JSON,
  suite: (name) => `${up}suites/${address(name)}.html`,
  file: (file, suite) => up + address(placeInReport(file, suite)),
});
